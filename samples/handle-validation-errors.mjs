// Two ways to deal with a value that breaks its JSON Schema. Run: node samples/handle-validation-errors.mjs
import { JsonSchemaDeserializer, JsonSchemaSerializer, JsonSchemaValidationError } from 'serdes-kit/json-schema';
import { startLocalRegistry } from 'serdes-kit/local-registry';

const local = await startLocalRegistry();
const registry = { url: local.url };

// A producer with a handler: returning nothing lets the value through, and returning an error throws it.
const serializer = new JsonSchemaSerializer({
  registry,
  schemaLocation: new URL('schemas/customer.json', import.meta.url),
  autoRegister: true,
  onValidationError: ({ errors }) => console.log(`Sent with ${errors.length} faults.`),
});
const message = await serializer.serialize('shop/customers', { email: 'front desk' });

// A consumer without one: the error lists each fault.
try {
  await new JsonSchemaDeserializer({ registry }).deserialize(message);
} catch (error) {
  if (!(error instanceof JsonSchemaValidationError)) throw error;
  for (const fault of error.errors) console.log(`Refused ${fault.path} (${fault.rule}): ${fault.message}`);
}

await local.close();
