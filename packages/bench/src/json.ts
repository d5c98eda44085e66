import { loadBuilt } from './built.ts';
import { type Contender, measure, type Workload } from './harness.ts';
import { DEMANDING_JSON_MESSAGES, JSON_MESSAGES, type JsonMessage } from './json-messages.ts';
import { OURS_ASYNC, OURS_SYNC, ourContenders, type Registries } from './ours.ts';
import { CONFLUENT, KAFKAJS, registryClients } from './peers.ts';
import { report } from './report.ts';

const bare: Contender = {
  name: 'bare JSON',
  isAsync: false,
  write: (value) => Buffer.from(JSON.stringify(value)),
  read: (message: Buffer) => JSON.parse(message.toString()),
};

async function workloadsOf(
  messages: readonly JsonMessage[],
  topic: string,
  registry: Registries['registry'],
  peersFor: (schema: object) => Contender[],
): Promise<Workload[]> {
  const { JsonSchemaDeserializer, JsonSchemaSerializer } = await loadBuilt('json-schema');
  const workloads: Workload[] = [];
  for (const { name, schema, make } of messages) {
    const values = Array.from({ length: 32 }, (_, seed) => make(seed));
    const serializer = new JsonSchemaSerializer({ registry, schema, autoRegister: true });
    const ours = await ourContenders(serializer, new JsonSchemaDeserializer({ registry }), `${topic}/${name}`);
    const bytes = Math.round(Buffer.byteLength(JSON.stringify(values)) / values.length) - 1;
    workloads.push({ name: `${name} (${bytes} B)`, values, contenders: [...ours, bare, ...peersFor(schema)] });
  }
  return workloads;
}

export async function run({ registry, stub }: Registries): Promise<void> {
  const toBare = { label: 'sync to bare JSON', ours: OURS_SYNC, against: [bare.name], target: 0.85 };
  const usual = await workloadsOf(JSON_MESSAGES, 'json', registry, (schema) => registryClients(stub, 'JSON', schema));
  report('JSON Schema, validation on', await measure(usual), [
    toBare,
    { label: 'async to the fastest client', ours: OURS_ASYNC, against: [KAFKAJS, CONFLUENT], target: 1.15 },
  ]);
  const demanding = await workloadsOf(DEMANDING_JSON_MESSAGES, 'json-formats', registry, () => []);
  report('JSON Schema with formats, references and text that is not ASCII', await measure(demanding), [toBare]);
}
