import { describeValue, isObject, isPromise, SerializationError, wrongArgument } from '@serdes-kit/core';

/** A `Buffer` on Node, since Kafka's clients take no other bytes. */
export type KafkaBytes = typeof globalThis extends { Buffer: { alloc(size: number): infer Made } } ? Made : Uint8Array;

/** A repeated name may hold an array, and the keys of a `Map` may be bytes. */
export type KafkaHeaders = Readonly<Record<string, unknown>> | ReadonlyMap<unknown, unknown>;

/** What is to be sent. Any other field, such as `partition`, is passed on. */
export interface KafkaInput<Value, Key = string> {
  key?: Key | null | undefined;
  /** Null is a tombstone. */
  value: Value | null;
  headers?: KafkaHeaders | undefined;
}

/** What a client's producer takes. */
export interface KafkaMessage {
  key: KafkaBytes | null;
  value: KafkaBytes | null;
  headers: Record<string, KafkaBytes | string | (KafkaBytes | string)[]>;
}

/** What a client's consumer gives. */
export interface KafkaReceived {
  key?: Uint8Array | string | null | undefined;
  value?: Uint8Array | string | null | undefined;
  headers?: KafkaHeaders | null | undefined;
}

/** What was read. A null `value` is a tombstone. */
export interface KafkaEntry<Value, Key = string> {
  key: Key | null;
  value: Value | null;
}

/** Anything else would seem to have no value, and pass for a tombstone. */
export function checkArguments(topic: unknown, message: unknown): void {
  if (typeof topic !== 'string') throw wrongArgument('the topic as a string', topic);
  if (isObject(message) && ('value' in message || 'key' in message)) return;
  const expected = 'a Kafka message, { key, value, headers }';
  if (!isObject(message) || isPromise(message) || ArrayBuffer.isView(message)) throw wrongArgument(expected, message);
  const fields = describeValue(Object.keys(message).join(', '));
  throw new SerializationError(
    'INVALID_ARGUMENT',
    `Expected ${expected}, but got an object with the fields ${fields}.`,
  );
}

/** Says that an error is about the key. Each call has its own error, so it can be changed. */
export function ofKey(error: unknown, advice = ''): unknown {
  if (!(error instanceof SerializationError) || !Object.isExtensible(error)) return error;
  const message = `In the key: ${error.message}${advice}`;
  return Object.assign(error, { stack: error.stack?.replace(error.message, () => message), message });
}
