import { reportAllocation, reportFirstMessage, reportScaling } from './avro-costs.ts';
import { AVRO_MESSAGES, AVRO_SHAPES, type AvroMessage } from './avro-messages.ts';
import { loadBuilt } from './built.ts';
import { type Contender, measure, type Workload } from './harness.ts';
import { OURS_ASYNC, OURS_SYNC, ourContenders, type Registries } from './ours.ts';
import { CONFLUENT, KAFKAJS, registryClients, requirePeer } from './peers.ts';
import { report } from './report.ts';

const AVSC = 'raw avsc';

async function prepare(
  { name, schema, make }: AvroMessage,
  { registry, stub }: Registries,
  withClients: boolean,
): Promise<Workload> {
  const { AvroDeserializer, AvroSerializer } = await loadBuilt('avro');
  const values = Array.from({ length: 32 }, (_, seed) => make(seed));
  const serializer = new AvroSerializer<unknown>({ registry, schema, autoRegister: true });
  const ours = await ourContenders(serializer, new AvroDeserializer({ registry }), `avro/${name}`);
  const type = requirePeer('avsc').Type.forSchema(schema);
  const avsc: Contender = {
    name: AVSC,
    isAsync: false,
    write: (value) => type.toBuffer(value),
    read: (message) => type.fromBuffer(message),
  };
  const bytes = Math.round(Buffer.concat(values.map((value) => type.toBuffer(value))).length / values.length);
  const contenders = withClients
    ? [...ours, avsc, ...registryClients(stub, 'AVRO', schema)]
    : [...ours.filter(({ isAsync }) => !isAsync), avsc];
  return { name: `${name} (${bytes} B)`, values, contenders };
}

export async function run(registries: Registries): Promise<void> {
  const workloads = await Promise.all(AVRO_MESSAGES.map((message) => prepare(message, registries, true)));
  const toAvsc = { label: 'sync to raw avsc', ours: OURS_SYNC, against: [AVSC] };
  report('Avro, validation on', await measure(workloads), [
    { ...toAvsc, target: 2, floor: 1.2 },
    { label: 'async to the fastest client', ours: OURS_ASYNC, against: [KAFKAJS, CONFLUENT], target: 3 },
  ]);
  reportAllocation(workloads);
  reportScaling(workloads.at(-1) as Workload);
  const nested = AVRO_MESSAGES[1] as AvroMessage;
  await reportFirstMessage(registries.registry, nested.schema, nested.make(1) as object);

  const shapes = await Promise.all(AVRO_SHAPES.map((message) => prepare(message, registries, false)));
  report('Avro, other shapes', await measure(shapes), [{ ...toAvsc, target: 1 }]);
}
