// Takes a payment over HTTP, asks every service at once, and answers with a decision.
import { createServer } from 'node:http';
import { AvroDeserializer, AvroSerializer } from 'serdes-kit/avro';
import { JsonSchemaDeserializer, JsonSchemaSerializer } from 'serdes-kit/json-schema';
import { Requester } from 'serdes-kit/messaging';
import { createRestResponder } from 'serdes-kit/messaging/rest';

const SERVICES = ['amount', 'location', 'velocity'];
const POINTS_TO_DECLINE = 100;

/**
 * @param {import('serdes-kit/messaging').Transport} transport
 * @param {{ url: string }} registry
 */
export function createGateway(transport, registry) {
  /** @param {string} file */
  const writing = (file) => ({ registry, schemaLocation: new URL(file, import.meta.url), autoRegister: true });
  const checks = new Requester({
    transport,
    serializer: new AvroSerializer(writing('schemas/check.avsc')),
    deserializer: new AvroDeserializer({ registry }),
    schemaTopic: 'fraud/check',
    timeoutMs: 10_000,
  });
  const responder = createRestResponder({
    deserializer: new JsonSchemaDeserializer({ registry }),
    serializer: new JsonSchemaSerializer(writing('schemas/decision.json')),
    replySchemaTopic: 'payments/decision',
    concurrency: 100,
    // A service that does not answer is a retryable failure, so the caller gets 503 and no decision.
    async handler(payment) {
      const risks = await Promise.all(SERVICES.map((name) => checks.request(`fraud/check/${name}`, payment)));
      const points = risks.reduce((sum, risk) => sum + risk.points, 0);
      return { approved: points < POINTS_TO_DECLINE, reasons: risks.flatMap(({ reason }) => reason ?? []) };
    },
  });
  return createServer(responder.listener);
}
