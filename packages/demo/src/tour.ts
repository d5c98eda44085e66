import type { SchemaSerializerOptions } from 'serdes-kit';
import { AvroDeserializer, AvroSerializer } from 'serdes-kit/avro';
import { StringDeserializer, StringSerializer } from 'serdes-kit/generic';
import { JsonSchemaDeserializer, JsonSchemaSerializer } from 'serdes-kit/json-schema';
import { exchange, show, showRefusal } from './exchange.ts';

const schemaFile = (name: string): URL => new URL(`../../../samples/schemas/${name}`, import.meta.url);

/** One message of each format, then an invalid one. */
export async function runTour(options: SchemaSerializerOptions): Promise<void> {
  const { registry } = options;

  console.log('\nAvro, on shop/orders');
  await exchange(
    {
      topic: 'shop/orders',
      producer: new AvroSerializer({ ...options, schemaLocation: schemaFile('order.avsc') }),
      consumer: new AvroDeserializer({ registry }),
    },
    { id: 'A-17', total: '42.50', placedAt: new Date('2030-01-02T03:04:05Z') },
  );

  console.log('\nJSON Schema, on shop/customers');
  const customers = {
    topic: 'shop/customers',
    producer: new JsonSchemaSerializer({
      ...options,
      schemaLocation: schemaFile('customer.json'),
      onValidationError({ errors, error }) {
        for (const { path, rule } of errors)
          show('handler', `caught the field ${path}, which breaks the rule "${rule}"`);
        return error;
      },
    }),
    consumer: new JsonSchemaDeserializer({ registry }),
  };
  await exchange(customers, { id: 7, email: 'desk@example.org' });

  console.log('\nA string, on shop/notes');
  const notes = { topic: 'shop/notes', producer: new StringSerializer(), consumer: new StringDeserializer() };
  await exchange(notes, 'Café opens at 9');

  console.log('\nAn invalid value, on shop/customers');
  await exchange(customers, { id: 8, email: 'front desk' }).catch(showRefusal);

  console.log('\nNow try your own: npm start -- --schema FILE --data FILE');
}
