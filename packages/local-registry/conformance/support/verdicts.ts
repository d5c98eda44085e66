import type { ArtifactType } from '@serdes-kit/core';
import { readData } from './report.ts';

export interface Verdict {
  name: string;
  type: ArtifactType;
  original: unknown;
  updated: unknown;
  backward: boolean;
  forward: boolean;
}

interface UpstreamCase {
  id: string;
  original: unknown;
  updated: unknown;
  compatibility: 'backward' | 'both' | 'none';
}

function upstream(type: ArtifactType, file: string): Verdict[] {
  return readData<{ tests: UpstreamCase[] }>(file).tests.map(({ id, original, updated, compatibility }, index) => ({
    name: `${type} ${index} (${id})`,
    type,
    original,
    updated,
    backward: compatibility !== 'none',
    forward: compatibility === 'both',
  }));
}

/** The upstream project's verdicts, and those recorded from a running server. */
export function readVerdicts(): Verdict[] {
  return [
    ...upstream('AVRO', 'apicurio-3.0.6-avro-compatibility-test-data.json'),
    ...upstream('JSON', 'apicurio-3.0.6-jsonschema-compatibility-test-data.json'),
    ...readData<Verdict[]>('recorded-compatibility.json').map((pair, index) => ({
      ...pair,
      name: `recorded ${index}`,
    })),
  ];
}
