import { basename } from 'node:path';
import type { SchemaSerializerOptions } from 'serdes-kit';
import { FORMATS, loadSchemaFile, parseRecord, readRecords, schemaOptions } from '../../cli/src/internal.ts';
import { exchange, showRefusal } from './exchange.ts';

/** Exchanges each record of the user's file under the user's schema. Gives whether all of them got through. */
export async function runOwnFiles(
  options: SchemaSerializerOptions,
  schemaFile: string,
  dataFile: string,
): Promise<boolean> {
  const loaded = await loadSchemaFile(schemaFile);
  const { format, schema } = loaded;
  const { registry } = options;
  const { title, names } = FORMATS[format.artifactType];
  const codec = format.codec(schema);
  const endpoints = {
    // The topic is also the artifact id, which must be ASCII.
    topic: `demo/${names[0]}/${basename(schemaFile).replace(/[^\w.-]/g, '_')}`,
    producer: format.serializer('', { ...options, ...schemaOptions(loaded) }, {}),
    consumer: format.deserializer({ registry }),
  };
  await endpoints.producer.preload(endpoints.topic);
  console.log(`${title}, on ${endpoints.topic}`);

  let exchanged = 0;
  let refused = 0;
  for await (const record of readRecords(dataFile, { splitArrays: !codec.takesArrays })) {
    console.log(`\nRecord ${exchanged + refused + 1}, on line ${record.line}`);
    try {
      await exchange(endpoints, parseRecord(record, codec.toValue));
      exchanged++;
    } catch (error) {
      showRefusal(error);
      refused++;
    }
  }
  if (exchanged + refused === 0) throw new Error(`${dataFile} has no records.`);
  console.log(`\n${exchanged} exchanged, ${refused} refused.`);
  return refused === 0;
}
