import type { Deserializer, Serializer } from 'serdes-kit';
import type { Transport } from 'serdes-kit/messaging';
import { loadBuilt } from '../built.ts';

/** How many messages may be unconfirmed or unacknowledged, for both contenders. */
export const WINDOW: number = Number(process.env.BENCH_WINDOW ?? 256);

export interface Serdes {
  readonly serializer: Serializer<object>;
  readonly deserializer: Deserializer<unknown>;
}

/** One way to use a broker: through our layer, or with the client's own calls. */
export interface Client {
  /** Resolves once the broker has confirmed the message. */
  publish(destination: string, value: object): Promise<unknown>;
  /** Starts to read and acknowledge what the broker has kept. Resolves with the way to stop. */
  consume(source: string, handler: (value: unknown) => void): Promise<() => Promise<unknown>>;
}

/** What is published to the destinations in turn is kept for the source. */
export interface Route {
  readonly name: string;
  readonly destinations: readonly string[];
  readonly source: string;
}

export interface Contest {
  readonly ours: Client;
  readonly bare: Client;
  readonly routes: readonly Route[];
  close(): Promise<unknown>;
}

export const MANY_TOPICS: readonly string[] = Array.from({ length: 200 }, (_, shop) => `bench/shops/${shop}/orders`);

const { Publisher, startConsumer } = await loadBuilt('messaging');

export function ourPublish(transport: Transport, { serializer }: Serdes): Client['publish'] {
  const publisher = new Publisher({ transport, serializer, maxInFlight: WINDOW });
  return (destination, value) => publisher.publish(destination, value);
}

export function ourConsume(transport: Transport, { deserializer }: Serdes, prefetch?: number): Client['consume'] {
  return async (source, handler) => {
    const consumer = await startConsumer({ transport, source, deserializer, prefetch, handler });
    return () => consumer.stop();
  };
}
