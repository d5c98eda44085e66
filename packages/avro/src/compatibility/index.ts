import type { Findings, SchemaDocument, Sides } from '@serdes-kit/core';
import { parseAvroSchema } from '../schema/parse.ts';
import { avroBreaks } from './breaks.ts';
import { logicalChanges } from './logical-changes.ts';

export { avroBreaks };

export function compareAvro(reader: SchemaDocument, writer: SchemaDocument, sides: Sides): Findings {
  // An earlier version is what it is, even if it has a fault that the new one may not.
  const readerType = parseAvroSchema(reader, { lenient: sides.reader === 'old' });
  const writerType = parseAvroSchema(writer, { lenient: sides.writer === 'old' });
  return { breaks: avroBreaks(readerType, writerType, sides), warnings: logicalChanges(readerType, writerType, sides) };
}
