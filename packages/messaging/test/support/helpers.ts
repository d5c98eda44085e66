import { once } from 'node:events';
import { JsonDeserializer, JsonSerializer, StringSerializer } from '@serdes-kit/generic';
import { SerializationError } from '@serdes-kit/schema-resolver/contract';
import { onTestFinished, vi } from 'vitest';

export const json = { serializer: new JsonSerializer(), deserializer: new JsonDeserializer() };
export const rawText = new StringSerializer();
export const quickRetry = { backoffMs: 2, maxBackoffMs: 10 };

export const eventually = (check, timeout = 20_000) => vi.waitFor(check, { timeout, interval: 5 });
export const range = (length, from = 0) => Array.from({ length }, (_, index) => from + index);
export const ascending = (numbers) => [...numbers].sort((a, b) => a - b);
export const textOf = (payload) => Buffer.from(payload).toString();
export const outage = () => new SerializationError('REGISTRY_UNAVAILABLE', 'The registry is down.');

/** A promise, and the way to resolve it. */
export function gate() {
  let open: (value?: unknown) => void;
  const opened = new Promise((resolve) => {
    open = resolve;
  });
  return { open, opened };
}

/** A JSON deserializer whose registry is down until `down` is cleared. */
export function deserializerInOutage() {
  return {
    down: true,
    async deserialize(message) {
      if (this.down) throw outage();
      return json.deserializer.deserialize(message);
    },
  };
}

/** Listens on a free loopback port until the test ends. */
export async function listen(server) {
  const sockets = new Set();
  server.on('connection', (socket) => sockets.add(socket));
  if (!server.listening) await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  return server.address().port;
}
