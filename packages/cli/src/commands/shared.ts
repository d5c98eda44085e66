// What several commands make of their flags.

import type { ArtifactType } from '@serdes-kit/core';
import type { CodecOptions, RecordCodec } from '@serdes-kit/core/format';
import type { VersionKey } from '@serdes-kit/registry-client';
import { artifactTypeNamed } from '@serdes-kit/schema-tools/internal/formats';
import type { Arguments } from '../arguments.ts';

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

/** Standard input can serve only once. */
export function checkSingleStdin(args: Arguments, sources: readonly (string | undefined)[]): void {
  if (sources.filter((source) => source === '-').length > 1) throw args.wrong('Only one input can be standard input.');
}
