// Readers of successful answers. Each gives `undefined` for one that is not the registry's, such as a login page.

import { isObject } from '@serdes-kit/core';
import { readUtf8 } from '@serdes-kit/core/platform';
import type { Answer } from './http/request.ts';
import { DEFAULT_GROUP } from './paths.ts';
import type { Artifact, Group, Reference, Version } from './types.ts';

export type AnswerReader<T> = (answer: Answer) => T | undefined;
export type Shape<T> = (value: unknown) => T | undefined;

// Inside a JSON string every quote is escaped, so this matches keys only.
const ID_FIELD = /("(?:globalId|contentId)"\s*:\s*)(\d+)/g;

function decode(body: Uint8Array): string | undefined {
  return readUtf8(body, 0, body.length);
}

/** The JSON in a body, or `undefined`. Ids come as text, since a number would round them. */
export function parseBody(body: Uint8Array): unknown {
  try {
    return JSON.parse((decode(body) ?? '').trimStart().replace(ID_FIELD, '$1"$2"'));
  } catch {
    return undefined;
  }
}

export function json<T>(shape: Shape<T>): AnswerReader<T> {
  return ({ body }) => shape(parseBody(body));
}

/** A schema's text. Its content type says little: the registry sends whichever was stored, or none. */
export function schemaText({ body, headers }: Answer): string | undefined {
  const text = decode(body);
  if (text === undefined || text.trim() === '') return undefined;
  const isPage = /html/i.test(`${headers['content-type']}`)
    ? parseBody(body) === undefined
    : /^\s*<(!doctype\s+html|html|head|body)\b/i.test(text);
  return isPage ? undefined : text;
}

export function noContent({ body }: Answer): true | undefined {
  return body.length === 0 || undefined;
}

/** An object that has text under each of these keys. */
export function objectWith<T>(...keys: (keyof T & string)[]): Shape<T> {
  return (value) => (isObject(value) && keys.every((key) => typeof value[key] === 'string') ? (value as T) : undefined);
}

export function listOf<T>(shape: Shape<T>): Shape<T[]> {
  return (value) => {
    const items = Array.isArray(value) ? value.map(shape) : [undefined];
    return items.includes(undefined) ? undefined : (items as T[]);
  };
}

function inGroup<T extends { groupId: string }>(shape: Shape<T>): Shape<T> {
  return (value) => {
    const item = shape(value);
    return item && { ...item, groupId: item.groupId ?? DEFAULT_GROUP };
  };
}

export const asGroup: Shape<Group> = objectWith('groupId');
export const asArtifact: Shape<Artifact> = inGroup(objectWith<Artifact>('artifactId'));
export const asReferences: Shape<Reference[]> = listOf(inGroup(objectWith<Reference>('artifactId', 'name')));

const asRawVersion = inGroup(objectWith<Version>('version', 'globalId', 'contentId'));

export const asVersion: Shape<Version> = (value) => {
  const raw = asRawVersion(value);
  if (raw === undefined || !/^\d+ \d+$/.test(`${raw.globalId} ${raw.contentId}`)) return undefined;
  return { ...raw, globalId: BigInt(raw.globalId), contentId: BigInt(raw.contentId), state: raw.state ?? 'ENABLED' };
};
