import { loadBuilt } from './built.ts';
import { type Contender, measure, type Workload } from './harness.ts';
import { JSON_MESSAGES } from './json-messages.ts';
import { OURS_ASYNC, OURS_SYNC, ourContenders, type Registries } from './ours.ts';
import { CONFLUENT, KAFKAJS, registryClients } from './peers.ts';
import { report } from './report.ts';

const bare: Contender = {
  name: 'bare JSON',
  isAsync: false,
  write: (value) => Buffer.from(JSON.stringify(value)),
  read: (message: Buffer) => JSON.parse(message.toString()),
};

export async function run({ registry, stub }: Registries): Promise<void> {
  const { JsonSchemaDeserializer, JsonSchemaSerializer } = await loadBuilt('json-schema');
  const workloads: Workload[] = [];
  for (const { name, schema, make } of JSON_MESSAGES) {
    const values = Array.from({ length: 32 }, (_, seed) => make(seed));
    const serializer = new JsonSchemaSerializer({ registry, schema, autoRegister: true });
    const ours = await ourContenders(serializer, new JsonSchemaDeserializer({ registry }), `json/${name}`);
    const bytes = Math.round(Buffer.byteLength(JSON.stringify(values)) / values.length) - 1;
    const contenders = [...ours, bare, ...registryClients(stub, 'JSON', schema)];
    workloads.push({ name: `${name} (${bytes} B)`, values, contenders });
  }
  report('JSON Schema, validation on', await measure(workloads), [
    { label: 'sync to bare JSON', ours: OURS_SYNC, against: [bare.name], target: 0.85 },
    { label: 'async to the fastest client', ours: OURS_ASYNC, against: [KAFKAJS, CONFLUENT], target: 1.15 },
  ]);
}
