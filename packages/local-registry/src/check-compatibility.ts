import { compareAvro } from '@serdes-kit/avro/internal/compatibility';
import { type ArtifactType, distinct, type Finding, type SchemaDocument } from '@serdes-kit/core';
import { compareJson } from '@serdes-kit/json-schema/internal/compatibility';
import { type CompatibilityMode, comparisonsOf } from './formats/modes.ts';

export interface CompatibilityWarning extends Finding {
  /** The index of the earlier schema that this is about. */
  readonly against: number;
}

export interface CompatibilityBreak extends CompatibilityWarning {
  /** `backward`: the new schema cannot read old data. `forward`: the old schema cannot read new data. */
  readonly direction: 'backward' | 'forward';
}

export interface CompatibilityReport {
  readonly compatible: boolean;
  readonly breaks: readonly CompatibilityBreak[];
  /** Changes of Avro logical types, which no mode refuses. */
  readonly warnings: readonly CompatibilityWarning[];
}

/**
 * Whether `proposed` may follow the `earlier` versions (oldest first) in this mode. Unlike the registry's rule, it reads
 * each side with its own references, knows every JSON Schema draft, and calls nothing compatible that it cannot show
 * to be. Throws `INVALID_SCHEMA` or `MISSING_REFERENCE` for a schema that it cannot read.
 */
export function checkCompatibility(
  format: ArtifactType,
  mode: CompatibilityMode,
  proposed: SchemaDocument,
  earlier: readonly SchemaDocument[],
): CompatibilityReport {
  const breaks: CompatibilityBreak[] = [];
  const warnings = new Map<number, Finding[]>();
  for (const { reader, writer, sides, against } of comparisonsOf(mode, proposed, earlier)) {
    const direction = sides.reader === 'new' ? 'backward' : 'forward';
    const found = (format === 'AVRO' ? compareAvro : compareJson)(reader, writer, sides);
    for (const { path, explanation } of distinct(found.breaks)) breaks.push({ path, direction, against, explanation });
    warnings.set(against, distinct([...(warnings.get(against) ?? []), ...(found.warnings ?? [])]));
  }
  return {
    compatible: breaks.length === 0,
    breaks,
    warnings: [...warnings].flatMap(([against, list]) => list.map((warning) => ({ ...warning, against }))),
  };
}
