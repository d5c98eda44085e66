import type { SchemaDeserializerOptions, SchemaSerializerOptions } from 'serdes-kit';
import { loadBuilt } from './built.ts';
import type { Arrival, Contender } from './harness.ts';
import type { Format } from './shapes.ts';
import type { Traffic } from './traffic.ts';

type Received = Arrival & { readonly headers: Record<string, unknown> };

export const OURS_SYNC = 'ours, sync';
export const OURS_ASYNC = 'ours, async';

/** The classes of a format, with the options that only the traffic decides. */
async function classesOf(format: Format, { encoding, evolution }: Traffic) {
  if (format === 'json') {
    const { JsonSchemaDeserializer, JsonSchemaSerializer } = await loadBuilt('json-schema');
    return {
      serializer: (options: SchemaSerializerOptions) => new JsonSchemaSerializer<unknown>(options),
      deserializer: (options: SchemaDeserializerOptions) => new JsonSchemaDeserializer<unknown>(options),
    };
  }
  const { AvroDeserializer, AvroSerializer } = await loadBuilt('avro');
  return {
    serializer: (options: SchemaSerializerOptions) => new AvroSerializer<unknown>({ ...options, encoding }),
    deserializer: (options: SchemaDeserializerOptions) =>
      new AvroDeserializer<unknown>({ ...options, readerSchema: evolution?.schema }),
  };
}

/**
 * Our sync and async calls: one serializer and one deserializer for all the kinds, with their schemas loaded. A kind's
 * topics start with its root, and the serializer finds the schema from that.
 */
export async function ourContenders(
  format: Format,
  traffic: Traffic,
  roots: readonly string[],
  url: string,
  { schemaIdHeader, framing }: Pick<SchemaSerializerOptions, 'schemaIdHeader' | 'framing'>,
): Promise<Contender[]> {
  const classes = await classesOf(format, traffic);
  const registry = { url };
  for (const [index, { schema }] of traffic.kinds.entries()) {
    const registrar = classes.serializer({ registry, schema, autoRegister: true });
    await registrar.preload(roots[index] as string);
    await registrar.close();
  }
  const { topicId, topicProfile } = await loadBuilt('avro');
  const mappings = roots.map((root) => ({ expression: `${root}/>`, artifactId: root }));
  const strategy = traffic.topics === undefined ? topicId() : topicProfile(mappings);
  const serializer = classes.serializer({ registry, strategy, schemaIdHeader, framing });
  const deserializer = classes.deserializer({ registry, framing });
  for (const root of roots) {
    await serializer.preload(traffic.topics === undefined ? root : `${root}/first`);
    await deserializer.preload({ artifactId: root });
  }
  return [
    {
      name: OURS_SYNC,
      isAsync: false,
      write: ({ topic, value }) => serializer.serializeSync(topic, value),
      read: (arrival) => deserializer.deserializeSync(arrival as Received),
    },
    {
      name: OURS_ASYNC,
      isAsync: true,
      write: ({ topic, value }) => serializer.serialize(topic, value),
      read: (arrival) => deserializer.deserialize(arrival as Received),
    },
  ];
}
