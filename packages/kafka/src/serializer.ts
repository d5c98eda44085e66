import {
  type CallOptions,
  checkOptions,
  mustBeSerializer,
  SerializationError,
  type Serialized,
  type Serializer,
  throwIfAborted,
} from '@serdes-kit/core';
import { StringSerializer } from '@serdes-kit/generic';
import { FOR_KEYS } from '@serdes-kit/schema-resolver/internal';
import { toKafkaBytes } from './bytes.ts';
import { addOwnHeaders, callersHeaders } from './headers.ts';
import { checkArguments, type KafkaInput, type KafkaMessage, ofKey } from './message.ts';

export interface KafkaSerializerOptions<Value, Key = string> {
  value: Serializer<Value>;
  /** By default a key is UTF-8 text. */
  key?: Serializer<Key> | undefined;
}

type Sent<Input> = Omit<Input, keyof KafkaMessage> & KafkaMessage;

/** Writes a key and a value in the shape that Kafka's clients send. */
export class KafkaSerializer<Value, Key = string> implements AsyncDisposable {
  readonly #value: Serializer<Value>;
  readonly #givenKey: Serializer<Key>;
  readonly #key: Serializer<Key>;
  /** Which parts have a schema. Others may be bytes that are passed on, and need the headers that they came with. */
  readonly #reframed: { key: boolean; value: boolean };

  constructor(options: KafkaSerializerOptions<Value, Key>) {
    checkOptions(options, { value: mustBeSerializer, key: mustBeSerializer }, ['value']);
    const { value, key = new StringSerializer() as Serializer<unknown> } = options;
    this.#value = value;
    this.#givenKey = key;
    this.#key = Reflect.get(key, FOR_KEYS)?.() ?? key;
    this.#reframed = { key: FOR_KEYS in key, value: FOR_KEYS in value };
  }

  /** A null value is a tombstone, for which no schema is looked up. */
  async serialize<Input extends KafkaInput<Value, Key>>(
    topic: string,
    message: Input,
    call?: CallOptions,
  ): Promise<Sent<Input>> {
    throwIfAborted(call);
    const sent = this.#begin(topic, message);
    const { key, value } = message;
    // Both start now, so that each is written before the caller can change it.
    const [ofValue, written] = await Promise.all([
      value === null ? undefined : this.#value.serialize(topic, value, call),
      key === null || key === undefined ? undefined : this.#writeKey(topic, key, call),
    ]);
    return finish(sent, ofValue, written);
  }

  serializeSync<Input extends KafkaInput<Value, Key>>(topic: string, message: Input): Sent<Input> {
    const sent = this.#begin(topic, message);
    const { key, value } = message;
    const ofValue = value === null ? undefined : this.#value.serializeSync(topic, value);
    let written: Serialized | undefined;
    try {
      if (key !== null && key !== undefined) written = this.#key.serializeSync(topic, key);
    } catch (error) {
      throw ofKey(error);
    }
    return finish(sent, ofValue, written);
  }

  /** Loads the topic's schemas, so that `serializeSync` works for it. */
  async preload(topic: string, call?: CallOptions): Promise<void> {
    await Promise.all([this.#value.preload(topic, call), this.#key.preload(topic, call)]);
  }

  /** Closes the serializers of the key and the value. */
  async close(): Promise<void> {
    await Promise.all([this.#value.close(), this.#givenKey.close()]);
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  #begin<Input extends KafkaInput<Value, Key>>(topic: string, message: Input): Sent<Input> {
    checkArguments(topic, message);
    if (message.value === undefined) {
      const problem = 'The message has no value. For a tombstone, which deletes its key, give null.';
      throw new SerializationError('INVALID_VALUE', problem, { path: '', destination: topic });
    }
    return { ...message, key: null, value: null, headers: callersHeaders(message.headers, this.#reframed) };
  }

  async #writeKey(topic: string, key: Key, call: CallOptions | undefined): Promise<Serialized> {
    try {
      return await this.#key.serialize(topic, key, call);
    } catch (error) {
      throw ofKey(error);
    }
  }
}

function finish<Message extends KafkaMessage>(sent: Message, value?: Serialized, key?: Serialized): Message {
  if (key !== undefined) sent.key = toKafkaBytes(key.payload);
  if (value !== undefined) sent.value = toKafkaBytes(value.payload);
  addOwnHeaders(sent.headers, value?.headers, key?.headers);
  return sent;
}
