import {
  type CallOptions,
  checkOptions,
  type Deserializer,
  mustBeDeserializer,
  type Received,
  throwIfAborted,
} from '@serdes-kit/core';
import { StringDeserializer } from '@serdes-kit/generic';
import { headersForKey, receivedHeaders } from './headers.ts';
import { checkArguments, type KafkaEntry, type KafkaReceived, ofKey } from './message.ts';

export interface KafkaDeserializerOptions<Value, Key = string> {
  value: Deserializer<Value>;
  /** By default a key is UTF-8 text. */
  key?: Deserializer<Key> | undefined;
}

/** Reads the key and the value of a message as a Kafka client gives it. */
export class KafkaDeserializer<Value, Key = string> implements AsyncDisposable {
  readonly #value: Deserializer<Value>;
  readonly #key: Deserializer<Key>;
  readonly #keyAdvice: string;

  constructor(options: KafkaDeserializerOptions<Value, Key>) {
    checkOptions(options, { value: mustBeDeserializer, key: mustBeDeserializer }, ['value']);
    this.#value = options.value;
    this.#key = options.key ?? (new StringDeserializer() as Deserializer<unknown> as Deserializer<Key>);
    this.#keyAdvice = options.key ? '' : ' For a key that is not text, give a deserializer as the option "key".';
  }

  /** A tombstone gives a null value, and no schema is looked up for it. */
  async deserialize(topic: string, message: KafkaReceived, call?: CallOptions): Promise<KafkaEntry<Value, Key>> {
    throwIfAborted(call);
    const parts = partsOf(topic, message);
    const [value, key] = await Promise.all([
      parts.value && this.#value.deserialize(parts.value, call),
      parts.key && this.#readKey(parts.key, call),
    ]);
    return { key, value };
  }

  deserializeSync(topic: string, message: KafkaReceived): KafkaEntry<Value, Key> {
    const parts = partsOf(topic, message);
    const value = parts.value && this.#value.deserializeSync(parts.value);
    try {
      return { key: parts.key && this.#key.deserializeSync(parts.key), value };
    } catch (error) {
      throw ofKey(error, this.#keyAdvice);
    }
  }

  /** Closes the deserializers of the key and the value. */
  async close(): Promise<void> {
    await Promise.all([this.#value.close(), this.#key.close()]);
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  async #readKey(key: Received, call: CallOptions | undefined): Promise<Key> {
    try {
      return await this.#key.deserialize(key, call);
    } catch (error) {
      throw ofKey(error, this.#keyAdvice);
    }
  }
}

function partsOf(destination: string, message: KafkaReceived): KafkaEntry<Received, Received> {
  checkArguments(destination, message);
  const { key = null, value = null } = message;
  const headers = receivedHeaders(message.headers);
  return {
    key: key === null ? null : { payload: key, headers: headersForKey(headers), destination },
    value: value === null ? null : { payload: value, headers, destination },
  };
}
