// What the calls that send or fetch a schema's text have in common.

import {
  isObject,
  mustBeBoolean,
  mustBeListOf,
  mustBeOneOf,
  mustBeRecordOf,
  mustBeString,
  mustBeText,
  mustHaveShape,
  type OptionRule,
  optionRule,
} from '@serdes-kit/core';
import { checkArgument, type Rules } from '../call-options.ts';
import { invalidArgument } from '../errors.ts';
import type { Request } from '../http/request.ts';
import { checkGroupId, checkId, checkName } from '../paths.ts';
import type { CallOptions, NewContent, NewVersion } from '../types.ts';

export interface ContentOptions extends CallOptions {
  /**
   * Asks the server to inline references or to rewrite them as links. It fails at both for many valid schemas, so
   * prefer to follow the references yourself.
   * @default 'PRESERVE'
   */
  references?: 'PRESERVE' | 'DEREFERENCE' | 'REWRITE' | undefined;
}

export interface ReferencesOptions extends CallOptions {
  /** `INBOUND` lists the versions that refer to this one. @default 'OUTBOUND' */
  refType?: 'OUTBOUND' | 'INBOUND' | undefined;
}

export interface DryRunOptions extends CallOptions {
  /** Runs the rules and changes nothing. The ids in the result are not usable. @default false */
  dryRun?: boolean | undefined;
}

export const contentRules: Rules = { references: mustBeOneOf('PRESERVE', 'DEREFERENCE', 'REWRITE') };
export const referencesRules: Rules = { refType: mustBeOneOf('OUTBOUND', 'INBOUND') };
export const dryRunRules: Rules = { dryRun: mustBeBoolean };

/** `references` is always sent, since a later server may be set to another default. */
export function contentRequest(
  path: string,
  references: ContentOptions['references'] = 'PRESERVE',
  query?: Request['query'],
): Request {
  return { method: 'GET', path, query: { references, ...query }, readsSchema: references !== 'PRESERVE' };
}

export const groupDetailRules: Rules = { description: mustBeString, labels: mustBeRecordOf(mustBeString) };
export const detailRules: Rules = { ...groupDetailRules, name: mustBeString };

const mustBeContent = mustHaveShape(
  { content: mustBeText, contentType: mustBeText, references: mustBeListOf(optionRule('an object', isObject)) },
  ['content'],
);
export const mustBeNewVersion: OptionRule = mustHaveShape(
  {
    ...detailRules,
    version: mustBeText,
    content: mustBeContent,
    branches: mustBeListOf(mustBeText),
    isDraft: mustBeBoolean,
  },
  ['content'],
);

export function contentBody(given: NewContent): object {
  checkArgument(given, mustBeContent, 'content');
  // The server answers 500 to a reference with no name or version.
  const references = given.references?.map(({ groupId, artifactId, version, name }) => {
    if (typeof name !== 'string' || name === '') throw invalidArgument('Each reference needs a name.');
    return {
      groupId: checkGroupId(groupId),
      artifactId: checkId(artifactId, `artifactId of the reference "${name}"`),
      version: checkName(version, `version of the reference "${name}"`),
      name,
    };
  });
  return { content: given.content, contentType: given.contentType ?? 'application/json', references };
}

export function versionBody(given: NewVersion): object {
  checkArgument(given, mustBeNewVersion, 'body');
  if (given.version !== undefined) checkName(given.version, 'version');
  for (const branch of given.branches ?? []) checkName(branch, 'branch');
  return { ...given, content: contentBody(given.content) };
}
