// What the calls that send or fetch a schema's text have in common.
import { checkArgument, type Rules } from '../call-options.ts';
import { invalidArgument } from '../errors.ts';
import {
  hasShape,
  isBoolean,
  isListOf,
  isObject,
  isOneOf,
  isRecordOf,
  isText,
  type OptionRule,
  optionRule,
} from '../option-rules.ts';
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

export const contentRules: Rules = { references: isOneOf('PRESERVE', 'DEREFERENCE', 'REWRITE') };
export const referencesRules: Rules = { refType: isOneOf('OUTBOUND', 'INBOUND') };
export const dryRunRules: Rules = { dryRun: isBoolean };

export const isString: OptionRule = optionRule('a string', (value) => typeof value === 'string');
export const groupDetailRules: Rules = { description: isString, labels: isRecordOf(isString) };
export const detailRules: Rules = { ...groupDetailRules, name: isString };

const isContent = hasShape(
  { content: isText, contentType: isText, references: isListOf(optionRule('an object', isObject)) },
  ['content'],
);
export const isNewVersion: OptionRule = hasShape(
  { ...detailRules, version: isText, content: isContent, branches: isListOf(isText), isDraft: isBoolean },
  ['content'],
);

export function contentBody(given: NewContent): object {
  checkArgument(given, isContent, 'content');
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
  checkArgument(given, isNewVersion, 'body');
  if (given.version !== undefined) checkName(given.version, 'version');
  for (const branch of given.branches ?? []) checkName(branch, 'branch');
  return { ...given, content: contentBody(given.content) };
}
