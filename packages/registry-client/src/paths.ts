import { isObject, parseSchemaId, quote } from '@serdes-kit/core';
import { invalidArgument } from './errors.ts';
import type { ArtifactKey, Int64, VersionKey } from './types.ts';

export const DEFAULT_GROUP = 'default';

function show(value: unknown): string {
  if (typeof value === 'string') return quote(value, 80);
  if (value === undefined) return 'missing';
  return typeof value === 'object' && value !== null ? 'an object' : `the ${typeof value} ${String(value)}`;
}

function checked(value: unknown, pattern: RegExp, what: string, expected: string): string {
  if (typeof value !== 'string' || !pattern.test(value)) {
    throw invalidArgument(`The ${what} must be ${expected}, but is ${show(value)}.`);
  }
  // Servers and proxies resolve these in a path, however they are escaped, and the call would reach another resource.
  if (value === '.' || value === '..') throw invalidArgument(`The ${what} cannot be "${value}".`);
  return value;
}

export function checkId(id: unknown, what: string): string {
  return checked(
    id,
    /^[^%\n\r\u0080-\uffff]{1,512}$/,
    what,
    '1 to 512 ASCII characters other than "%" and line breaks',
  );
}

/** Checks the name of a version or a branch. */
export function checkName(name: unknown, what: string): string {
  return checked(name, /^[\w.+-]{1,256}$/, what, '1 to 256 letters, digits, ".", "_", "+" or "-"');
}

/** The server leaves the default group out of its answers, and finds it only in lower case. */
export function checkGroupId(groupId: unknown): string {
  const id = checkId(groupId ?? DEFAULT_GROUP, 'groupId');
  return id.toLowerCase() === DEFAULT_GROUP ? DEFAULT_GROUP : id;
}

/** The id in decimal. One beyond int64 would get the same 404 as a wrong URL. */
export function checkInt64(id: Int64, what: string): string {
  const parsed = parseSchemaId(id);
  if (parsed !== undefined) return `${parsed}`;
  throw invalidArgument(`The ${what} must be an exact whole number from 0 to 2^63-1, but is ${show(id)}.`);
}

/** Any other text as one segment of a path. */
export function segment(text: unknown, what: string): string {
  return encodeURIComponent(checked(text, /^\P{Surrogate}+$/u, what, 'a non-empty string'));
}

export function groupPath(groupId: string | undefined): string {
  return `/groups/${encodeURIComponent(checkGroupId(groupId))}`;
}

export function artifactPath(artifact: ArtifactKey): string {
  if (!isObject(artifact)) throw invalidArgument(`Expected { groupId, artifactId }, but got ${show(artifact)}.`);
  return `${groupPath(artifact.groupId)}/artifacts/${encodeURIComponent(checkId(artifact.artifactId, 'artifactId'))}`;
}

export function versionPath(key: VersionKey): string {
  const versions = `${artifactPath(key)}/versions`;
  const version = key.version ?? 'branch=latest';
  const branch = typeof version === 'string' ? /^branch=(.*)$/s.exec(version)?.[1] : undefined;
  return branch === undefined
    ? `${versions}/${encodeURIComponent(checkName(version, 'version'))}`
    : `${versions}/branch=${encodeURIComponent(checkName(branch, 'branch'))}`;
}
