// What several commands make of their flags.

import type { ArtifactType, SchemaDocument } from '@serdes-kit/core';
import type { VersionKey } from '@serdes-kit/registry-client';
import type { Arguments } from '../arguments.ts';
import type { Output } from '../output.ts';
import { sourceName } from '../records/text-stream.ts';
import type { CodecOptions, RecordCodec } from '../schemas/format.ts';
import { formatOf } from '../schemas/formats.ts';
import { artifactTypeNamed } from '../schemas/schema-file.ts';

export function givenType(args: Arguments): ArtifactType | undefined {
  return artifactTypeNamed(args.get('format'));
}

export function versionKey(args: Arguments, artifactId: string): VersionKey {
  return { groupId: args.get('group'), artifactId, version: args.get('version') };
}

export function codecOptions(args: Arguments): CodecOptions {
  return {
    bytes: args.get('bytes'),
    unknownFields: args.get('unknown-fields'),
    encoding: args.get('encoding'),
    validate: args.has('no-validate') ? false : undefined,
  };
}

export function splitsArrays(args: Arguments, codec: RecordCodec): boolean {
  return args.has('arrays') ? args.get('arrays') === 'list' : !codec.takesArrays;
}

/** Nearly any JSON object is a valid JSON Schema, so a record given in its place would let everything pass. */
export async function warnIfNoSchema(
  output: Output,
  source: string,
  { artifactType, schema }: { readonly artifactType: ArtifactType; readonly schema: SchemaDocument },
): Promise<void> {
  if ((await formatOf(artifactType)).seemsToBeData(schema))
    output.warn(`${sourceName(source)} has no schema keyword, so it allows any value. Is it data, and not a schema?`);
}

/** Standard input can serve only once. */
export function checkSingleStdin(args: Arguments, sources: readonly (string | undefined)[]): void {
  if (sources.filter((source) => source === '-').length > 1) throw args.wrong('Only one input can be standard input.');
}
