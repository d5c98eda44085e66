import { tryParseSchemaText } from '@serdes-kit/core';
import type { ApicurioRules } from '@serdes-kit/core/format';
import { avroBreaks } from '../compatibility/index.ts';
import { scanNames } from '../schema/names.ts';
import { parseAvroSchema } from '../schema/parse.ts';
import { renderWhole } from '../schema/render.ts';
import { canonicalAvro } from './canonical.ts';

export const apicurio: ApicurioRules = {
  claims: (text) => parseAvroSchema({ text, references: [] }) !== undefined,
  canonical: canonicalAvro,
  checkSyntax: (schema) => void parseAvroSchema(schema),
  incompatibilities: (reader, writer, sides) =>
    avroBreaks(parseAvroSchema(reader), parseAvroSchema(writer), sides).map(({ field, explanation, location }) => ({
      description: field ?? explanation,
      context: location || '/',
    })),
  unreadable: () => ({ status: 422, name: 'UnprocessableSchema' }),
  unmappedNames(text, referenceNames) {
    // A text that is not JSON is the validity rule's business.
    const { definitions, uses } = scanNames(tryParseSchemaText(text));
    const known = new Set([...definitions.map(({ name }) => name.fullName), ...referenceNames]);
    return uses.filter((candidates) => !candidates.some((name) => known.has(name))).map(([name = '']) => name);
  },
  // An Avro schema holds names, not links, so there is nothing to rewrite.
  withReferences: (schema, handling) => (handling === 'REWRITE' ? schema : renderWhole(parseAvroSchema(schema))).text,
};
