import { AvroDeserializer, AvroSerializer } from '@serdes-kit/avro';
import { closing, setUp as setUpRegistry } from '../../../schema-resolver/test/support.ts';

export { closing, failureOf, record, user, userBytes, userV1 } from '../../../schema-resolver/test/support.ts';

export const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');
export const idBytes = (id, size) => hex(id.toString(16).padStart(2 * size, '0'));
export const prefixed = (id, body, size = 4) => Buffer.concat([hex('00'), idBytes(id, size), Buffer.from(body)]);

/** A local registry in which no contentId equals its globalId, with both its APIs. */
export async function setUp() {
  const scene = await setUpRegistry();
  const confluent = {
    ...scene.registry,
    url: scene.registry.url.replace('/registry/v3', '/ccompat/v7'),
    api: 'confluent',
  };
  return {
    ...scene,
    confluent,
    writer: (more) => closing(new AvroSerializer({ registry: confluent, ...more })),
    reader: (more) => closing(new AvroDeserializer({ registry: confluent, ...more })),
  };
}
