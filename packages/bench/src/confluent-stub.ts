import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';

export interface ConfluentStub {
  readonly url: string;
  /** Stores a schema as the only version of a new subject. */
  add(schemaType: 'AVRO' | 'JSON', schema: object): { id: number; subject: string };
  close(): Promise<void>;
}

/** As much of Confluent's registry API, on loopback, as the peers need to fill their caches. */
export async function startConfluentStub(): Promise<ConfluentStub> {
  const answers = new Map<string, string>();
  const server = createServer((request, response) => {
    const answer = answers.get(new URL(request.url ?? '', 'http://stub').pathname);
    response.writeHead(answer === undefined ? 404 : 200, { 'content-type': 'application/json' });
    response.end(answer ?? '{"error_code":40401,"message":"Not found"}');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  let lastId = 0;
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    add(schemaType, schema) {
      const id = ++lastId;
      const subject = `topic-${id}-value`;
      const answer = JSON.stringify({ id, subject, version: 1, schemaType, schema: JSON.stringify(schema) });
      answers.set(`/schemas/ids/${id}`, answer).set(`/subjects/${subject}/versions/latest`, answer);
      return { id, subject };
    },
    async close() {
      server.closeAllConnections();
      await once(server.close(), 'close');
    },
  };
}
