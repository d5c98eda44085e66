import { inspect } from 'node:util';
import { type Deserializer, SerializationError, type Serializer } from 'serdes-kit';

export interface Endpoints {
  readonly topic: string;
  readonly producer: Serializer<unknown>;
  readonly consumer: Deserializer<unknown>;
}

const BYTES_SHOWN = 32;

export function show(label: string, text: string): void {
  console.log(`  ${label.padEnd(9)} ${text}`);
}

function showValue(label: string, value: unknown): void {
  show(label, inspect(value, { breakLength: Number.POSITIVE_INFINITY, compact: true, depth: 8 }));
}

/** Sends a value from the producer to the consumer, and prints each step. */
export async function exchange({ topic, producer, consumer }: Endpoints, value: unknown): Promise<void> {
  showValue('sent', value);
  const message = await producer.serialize(topic, value);
  const { length } = message.payload;
  const hex = Buffer.from(message.payload.subarray(0, BYTES_SHOWN)).toString('hex');
  showValue('headers', message.headers);
  show('payload', `${length} ${length === 1 ? 'byte' : 'bytes'}: ${hex}${length > BYTES_SHOWN ? '…' : ''}`);
  showValue('received', await consumer.deserialize({ ...message, destination: topic }));
}

/** Prints why a value was refused. A fault that is not the value's, such as a registry that is down, is thrown again. */
export function showRefusal(error: unknown): void {
  if (!(error instanceof SerializationError) || error.retryable) throw error;
  show('refused', `${error.code}${error.path ? ` at ${error.path}` : ''}: ${error.message}`);
}
