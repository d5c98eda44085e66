// Turns a value into a payload and headers, ready for any messaging client. Run: node samples/produce.mjs
import { AvroSerializer } from 'serdes-kit/avro';
import { startLocalRegistry } from 'serdes-kit/local-registry';

const local = await startLocalRegistry(); // In production, leave this out and use your registry's URL.

const serializer = new AvroSerializer({
  registry: { url: local.url },
  schemaLocation: new URL('schemas/order.avsc', import.meta.url),
  autoRegister: true,
});

const order = { id: 'A-17', total: '42.50', placedAt: new Date('2030-01-02T03:04:05Z') };
const { payload, headers } = await serializer.serialize('shop/orders', order);
console.log(Buffer.from(payload).toString('hex'), headers);

await serializer.close();
await local.close();
