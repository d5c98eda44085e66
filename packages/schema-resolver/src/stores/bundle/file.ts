// The file that `serdes-kit bundle` writes. Every release must read every earlier format.
import {
  type ContractRule,
  isObject,
  messageOf,
  mustBeListOf,
  mustBeOneOf,
  mustBeString,
  mustBeText,
  mustHaveShape,
  type OptionRule,
  optionRule,
  parseGuid,
  parseSchemaId,
  type SerializationError,
  sortedJson,
  wrongOption,
} from '@serdes-kit/core';
import { sha256 } from '@serdes-kit/core/platform';

const FORMAT = 'serdes-kit-bundle';
const FORMAT_VERSION = 1;

/** Ids are decimal text, as a JSON number would round a large one. */
export interface BundleContents {
  readonly artifacts: readonly BundledArtifact[];
  /** Those of the versions, and all that they refer to. */
  readonly schemas: readonly BundledSchema[];
}

export interface BundledArtifact {
  readonly groupId: string;
  readonly artifactId: string;
  readonly artifactType: string;
  /** The version that the registry called the latest, if any. */
  readonly latest?: string | undefined;
  /** Oldest first. */
  readonly versions: readonly BundledVersion[];
}

interface BundledVersion {
  readonly version: string;
  readonly contentId: string;
  readonly globalId?: string | undefined;
  readonly state: string;
}

export interface BundledSchema {
  readonly contentId: string;
  readonly text: string;
  readonly references: readonly { readonly name: string; readonly contentId: string }[];
  readonly guid?: string | undefined;
  /** Without these, a bundle would let a serializer skip a rule that encrypts. */
  readonly rules?: readonly ContractRule[] | undefined;
}

/** Of the values and not of the file's bytes, so that a formatter or a change of line endings does no harm. */
function checksumOf({ artifacts, schemas }: BundleContents): string {
  return sha256(sortedJson({ artifacts, schemas }));
}

export function writeBundle(contents: BundleContents): string {
  // The round trip drops what is undefined.
  const plain: BundleContents = JSON.parse(JSON.stringify(contents));
  const file = { format: FORMAT, formatVersion: FORMAT_VERSION, sha256: checksumOf(plain), ...plain };
  return `${JSON.stringify(file, null, 2)}\n`;
}

export function damagedBundle(why: string): SerializationError {
  return wrongOption('bundle', `is damaged: ${why} Write it again with "serdes-kit bundle".`);
}

function listOf(required: Record<string, OptionRule>, optional: Record<string, OptionRule> = {}): OptionRule {
  return mustBeListOf(mustHaveShape({ ...required, ...optional }, Object.keys(required)));
}

function checkShape({ artifacts, schemas }: Record<string, unknown>): BundleContents {
  const contentId = optionRule('an id as text', (id) => typeof id === 'string' && parseSchemaId(id) !== undefined);
  const guid = optionRule('a GUID', (value) => parseGuid(value) !== undefined);
  const rules = listOf({ name: mustBeString, type: mustBeString, on: mustBeOneOf('write', 'read', 'both') });
  const versions = listOf({ version: mustBeText, contentId, state: mustBeText }, { globalId: contentId });
  const artifact = { groupId: mustBeText, artifactId: mustBeText, artifactType: mustBeText, versions };
  const problem =
    listOf(artifact, { latest: mustBeText })(artifacts, 'artifacts') ??
    listOf({ contentId, text: mustBeString, references: listOf({ name: mustBeString, contentId }) }, { guid, rules })(
      schemas,
      'schemas',
    );
  if (problem !== undefined) throw damagedBundle(`"${problem.option}" ${problem.reason ?? 'is no part of a bundle.'}`);
  return { artifacts, schemas } as BundleContents;
}

function parse(text: string): unknown {
  const json = text.trim();
  if (!json.startsWith('{')) throw wrongOption('bundle', "must be the file's JSON or its text, and not a path.");
  try {
    return JSON.parse(json);
  } catch (error) {
    throw damagedBundle(`it is not JSON, and may have been cut short (${messageOf(error)}).`);
  }
}

/** Takes the file's JSON, or its text. Throws `INVALID_OPTION` with the cause. */
export function readBundle(given: object | string): BundleContents {
  const file = typeof given === 'string' ? parse(given) : given;
  if (!isObject(file) || file.format !== FORMAT) {
    const hint = Object(file).default?.format === FORMAT ? ' Give the module\'s "default".' : '';
    throw wrongOption('bundle', `is not what "serdes-kit bundle" writes: it lacks "format": "${FORMAT}".${hint}`);
  }
  const { formatVersion } = file;
  if (typeof formatVersion === 'number' && formatVersion > FORMAT_VERSION) {
    const known = `this release reads version ${FORMAT_VERSION}`;
    throw wrongOption('bundle', `has the newer format version ${formatVersion}, and ${known}. Upgrade serdes-kit.`);
  }
  if (formatVersion !== FORMAT_VERSION) throw damagedBundle('it has no format version.');
  const contents = checkShape(file);
  if (file.sha256 !== checksumOf(contents))
    throw damagedBundle('it was edited or cut, as its checksum does not match.');
  return contents;
}
