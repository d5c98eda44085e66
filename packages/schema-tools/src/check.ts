import { type CompatibilityMode, distinct, type Finding, SerializationError } from '@serdes-kit/core';
import { type NamedSchema, naming } from './load-schema.ts';
import { comparisonsOf } from './modes.ts';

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
  /** Changes that no mode refuses, such as those of Avro logical types. */
  readonly warnings: readonly CompatibilityWarning[];
}

/**
 * Whether `proposed` may follow the `earlier` versions (oldest first) in this mode. Unlike the registry's rule, it reads
 * each side with its own references, knows every JSON Schema draft, and calls nothing compatible that it cannot show
 * to be. Throws `INVALID_SCHEMA` or `MISSING_REFERENCE` for a schema that it cannot read.
 */
export function compareSchemas(
  mode: CompatibilityMode,
  proposed: NamedSchema,
  earlier: readonly NamedSchema[],
): CompatibilityReport {
  const { name, format } = proposed;
  const breaks: CompatibilityBreak[] = [];
  const warnings = new Map<number, Finding[]>();
  for (const { reader, writer, sides, against } of comparisonsOf(mode, proposed, earlier)) {
    const direction = sides.reader === 'new' ? 'backward' : 'forward';
    const old = earlier[against] as NamedSchema;
    if (old.format.artifactType !== format.artifactType) {
      const problem = `${name} is of type ${format.artifactType}, but ${old.name} is of type ${old.format.artifactType}.`;
      throw new SerializationError('WRONG_SCHEMA_FORMAT', problem);
    }
    const found = naming(old.name, () => format.compare(reader.schema, writer.schema, sides));
    for (const { path, explanation } of distinct(found.breaks)) breaks.push({ path, direction, against, explanation });
    warnings.set(against, distinct([...(warnings.get(against) ?? []), ...(found.warnings ?? [])]));
  }
  return {
    compatible: breaks.length === 0,
    breaks,
    warnings: [...warnings].flatMap(([against, list]) => list.map((warning) => ({ ...warning, against }))),
  };
}
