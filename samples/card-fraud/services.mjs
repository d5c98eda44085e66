// Each service scores one side of a payment. In production each would be a process of its own.
import { AvroDeserializer, AvroSerializer } from 'serdes-kit/avro';
import { startResponder } from 'serdes-kit/messaging';

const HOME_COUNTRY = 'CA';
const usesByCard = new Map();

const rules = {
  amount: ({ cents }) => (cents > 100_000 ? { points: 60, reason: 'a large amount' } : { points: 0 }),
  location: ({ country }) => (country === HOME_COUNTRY ? { points: 0 } : { points: 50, reason: 'a foreign country' }),
  velocity({ card }) {
    usesByCard.set(card, (usesByCard.get(card) ?? 0) + 1);
    return usesByCard.get(card) > 3 ? { points: 100, reason: 'too many payments' } : { points: 0 };
  },
};

/**
 * @param {import('serdes-kit/messaging').Transport} transport
 * @param {{ url: string }} registry
 */
export function startServices(transport, registry) {
  const schemaLocation = new URL('schemas/risk.avsc', import.meta.url);
  const common = {
    transport,
    deserializer: new AvroDeserializer({ registry }),
    serializer: new AvroSerializer({ registry, schemaLocation, autoRegister: true }),
    replySchemaTopic: 'fraud/risk',
  };
  return Promise.all(
    Object.entries(rules).map(([name, handler]) =>
      startResponder({ ...common, source: `fraud/check/${name}`, handler }),
    ),
  );
}
