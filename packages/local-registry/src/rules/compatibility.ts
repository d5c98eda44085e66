import { parseAvroSchema } from '@serdes-kit/avro/internal';
import { avroBreaks } from '@serdes-kit/avro/internal/compatibility';
import { messageOf, type SchemaDocument } from '@serdes-kit/core';
import { registryDifferences } from '@serdes-kit/json-schema/internal/compatibility';
import { COMPATIBILITY_MODES, type Comparison, comparisonsOf } from '../formats/modes.ts';
import { type Cause, Problem, ruleViolation } from '../problem.ts';
import { readSetting, type Submission, unsupportedType } from './submission.ts';

function avroCauses({ reader, writer, sides }: Comparison<SchemaDocument>): readonly Cause[] {
  try {
    const breaks = avroBreaks(parseAvroSchema(reader), parseAvroSchema(writer), sides);
    return breaks.map(({ field, explanation, location }) => ({
      description: field ?? explanation,
      context: location || '/',
    }));
  } catch (error) {
    throw new Problem(422, 'UnprocessableSchema', `The compatibility rule cannot read a schema. ${messageOf(error)}`);
  }
}

function jsonCauses({ reader, writer }: Comparison<SchemaDocument>): readonly Cause[] {
  try {
    return registryDifferences(reader, writer);
  } catch (error) {
    throw new Problem(500, 'Schema', messageOf(error));
  }
}

export function applyCompatibility({ artifact, document }: Submission, setting: string): void {
  const mode = readSetting(setting, COMPATIBILITY_MODES);
  const { artifactId, artifactType, versions } = artifact;
  // The real server reads the earlier versions with the new one's references, and so misses changes inside them.
  const earlier = [...versions.values()]
    .filter(({ state }) => state !== 'DISABLED')
    .map(({ content }) => ({ text: content.text, references: document.references }));
  const found = comparisonsOf(mode, document, earlier).flatMap((comparison) => {
    if (artifactType === 'AVRO') return avroCauses(comparison);
    if (artifactType === 'JSON') return jsonCauses(comparison);
    throw unsupportedType('COMPATIBILITY', artifactType);
  });
  const causes = [...new Map(found.map((cause) => [JSON.stringify(cause), cause])).values()];
  if (causes.length > 0)
    throw ruleViolation(`Incompatible artifact: ${artifactId} [${artifactType}] breaks ${mode}.`, causes);
}
