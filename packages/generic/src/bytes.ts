import { isBytes } from '@serdes-kit/core';
import type { Properties } from '@serdes-kit/schema-resolver/contract';
import {
  type GenericOptions,
  genericOptionsFrom,
  SchemalessDeserializer,
  SchemalessSerializer,
  wrongValue,
} from './schemaless.ts';

/** Sends bytes as they are. The payload is a copy, so the caller may reuse its buffer. */
export class BytesSerializer extends SchemalessSerializer<Uint8Array> {
  static fromProperties(properties: Properties, overrides?: GenericOptions): BytesSerializer {
    return new BytesSerializer(genericOptionsFrom(properties, overrides));
  }

  protected write(value: Uint8Array): Uint8Array {
    if (!isBytes(value)) throw wrongValue('a Uint8Array', value);
    return new Uint8Array(value);
  }
}

/** Gives a copy of the payload, which stays valid when a transport reuses its buffer. */
export class BytesDeserializer extends SchemalessDeserializer<Uint8Array> {
  static fromProperties(properties: Properties, overrides?: GenericOptions): BytesDeserializer {
    return new BytesDeserializer(genericOptionsFrom(properties, overrides));
  }

  protected read(payload: Uint8Array): Uint8Array {
    return new Uint8Array(payload);
  }
}
