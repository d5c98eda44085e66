import { parseAvroSchema } from '@serdes-kit/avro/internal';
import { type ArtifactType, type SchemaDocument, SerializationError } from '@serdes-kit/core';
import { checkSchema } from '@serdes-kit/json-schema/internal';
import { isSameDocument } from '@serdes-kit/schema-resolver/internal';
import { avroBreaks } from './formats/avro/compatibility.ts';
import { logicalChanges } from './formats/avro/logical-changes.ts';
import { distinct, type Finding } from './formats/finding.ts';
import { inclusionBreaks } from './formats/json/inclusion/inclusion.ts';
import { Place } from './formats/json/place.ts';
import { registryDifferences } from './formats/json/registry-rule/differences.ts';
import { type Comparison, type CompatibilityMode, comparisonsOf } from './formats/modes.ts';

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

interface Findings {
  readonly breaks: readonly Finding[];
  readonly warnings?: readonly Finding[];
}

function compareAvro({ reader, writer, sides }: Comparison<SchemaDocument>): Findings {
  // An earlier version is what it is, even if it has a fault that the new one may not.
  const readerType = parseAvroSchema(reader, { lenient: sides.reader === 'old' });
  const writerType = parseAvroSchema(writer, { lenient: sides.writer === 'old' });
  return { breaks: avroBreaks(readerType, writerType, sides), warnings: logicalChanges(readerType, writerType, sides) };
}

/** A change that harms no data, but that the registry would refuse all the same. */
function registryRefusals({ reader, writer, sides }: Comparison<SchemaDocument>): Finding[] {
  try {
    return registryDifferences(reader, writer).map(({ description, context }) => ({
      path: [...context.replace(/\/\[ref [^\]]*\]/g, '').matchAll(/\/(?:properties|items)(\/[^/]*)|\/allItemSchema/g)]
        .map(([, field]) => field ?? '/*')
        .join(''),
      explanation: `The ${sides.reader} schema accepts the data, but the registry's rule refuses this change (${description}).`,
    }));
  } catch (error) {
    // The registry has no verdict on drafts after 7.
    if (error instanceof SerializationError) return [];
    throw error;
  }
}

function compareJson(comparison: Comparison<SchemaDocument>): Findings {
  const { reader, writer, sides } = comparison;
  checkSchema(reader);
  checkSchema(writer);
  if (isSameDocument(reader, writer)) return { breaks: [] };
  const breaks = inclusionBreaks(Place.root(reader), Place.root(writer), sides);
  return { breaks: breaks.length > 0 ? breaks : registryRefusals(comparison) };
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
  for (const comparison of comparisonsOf(mode, proposed, earlier)) {
    const { against, sides } = comparison;
    const direction = sides.reader === 'new' ? 'backward' : 'forward';
    const found = format === 'AVRO' ? compareAvro(comparison) : compareJson(comparison);
    for (const { path, explanation } of distinct(found.breaks)) breaks.push({ path, direction, against, explanation });
    warnings.set(against, distinct([...(warnings.get(against) ?? []), ...(found.warnings ?? [])]));
  }
  return {
    compatible: breaks.length === 0,
    breaks,
    warnings: [...warnings].flatMap(([against, list]) => list.map((warning) => ({ ...warning, against }))),
  };
}
