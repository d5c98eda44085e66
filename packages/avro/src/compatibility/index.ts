import { distinct, type Findings, type SchemaDocument, type Sides } from '@serdes-kit/core';
import type { AvroType } from '../schema/model.ts';
import { parseAvroSchema } from '../schema/parse.ts';
import { type AvroBreak, AvroCheck, MEANING_LOCATION, type Rules } from './breaks.ts';
import { APACHE_RULES, READER_RULES, WARNING_RULES } from './rules.ts';

/** The registry's verdict. */
export function avroBreaks(reader: AvroType, writer: AvroType, sides: Sides): readonly AvroBreak[] {
  return new AvroCheck(sides, APACHE_RULES).breaks(reader, writer);
}

/** A break is what the registry or the deserializer would refuse. */
export function compareAvro(reader: SchemaDocument, writer: SchemaDocument, sides: Sides): Findings {
  // A version that a registry holds is what it is. The caller checks one that is new.
  const readerType = parseAvroSchema(reader, { lenient: true });
  const writerType = parseAvroSchema(writer, { lenient: true });
  const under = (rules: Rules): readonly AvroBreak[] => new AvroCheck(sides, rules).breaks(readerType, writerType);
  return {
    breaks: distinct([APACHE_RULES, READER_RULES].flatMap(under)),
    warnings: under(WARNING_RULES)
      .filter(({ location }) => location.endsWith(MEANING_LOCATION))
      .map(({ path, explanation }) => ({ path, explanation })),
  };
}
