import { checkOptions, decodeUtf8, mustBeText, type OptionRules } from '@serdes-kit/core';
import type { Properties } from '@serdes-kit/schema-resolver/contract';
import { constructFrom, PropertyReader } from '@serdes-kit/schema-resolver/internal/properties';
import { type Charset, charsetNamed, type StringEncoding } from './encodings.ts';
import {
  type GenericOptions,
  genericRules,
  SchemalessDeserializer,
  SchemalessSerializer,
  wrongValue,
} from './schemaless.ts';

export interface StringOptions extends GenericOptions {
  /**
   * `UTF-16` is Java's: big-endian after a byte-order mark. `Unicode` is .NET's: little-endian with no mark.
   * @default 'UTF-8'
   */
  encoding?: StringEncoding | undefined;
}

const stringRules: OptionRules<StringOptions> = { ...genericRules, encoding: mustBeText };

/** Writes a string. A character that the encoding cannot hold is an error, never a `?`. */
export class StringSerializer extends SchemalessSerializer<string> {
  readonly #charset: Charset;

  constructor(options: StringOptions = {}) {
    checkOptions(options, stringRules);
    super({ limits: options.limits });
    this.#charset = charsetNamed(options.encoding);
  }

  static fromProperties(properties: Properties, overrides?: StringOptions): StringSerializer {
    const key = 'solace.serializer.string.encoding';
    const read = { encoding: new PropertyReader(properties).text(key) };
    return constructFrom(read, overrides, (options: StringOptions) => new StringSerializer(options), { encoding: key });
  }

  protected write(value: string): Uint8Array {
    if (typeof value !== 'string') throw wrongValue('a string', value);
    return this.#charset.encode(value);
  }
}

/** Reads a string. Malformed bytes are an error, never a U+FFFD. A text payload is already decoded, and stays as it is. */
export class StringDeserializer extends SchemalessDeserializer<string> {
  readonly #charset: Charset;

  constructor(options: StringOptions = {}) {
    checkOptions(options, stringRules);
    super({ limits: options.limits });
    this.#charset = charsetNamed(options.encoding);
  }

  static fromProperties(properties: Properties, overrides?: StringOptions): StringDeserializer {
    const key = 'solace.deserializer.string.encoding';
    const read = { encoding: new PropertyReader(properties).text(key) };
    return constructFrom(read, overrides, (options: StringOptions) => new StringDeserializer(options), {
      encoding: key,
    });
  }

  protected read(payload: Uint8Array, wasText: boolean): string {
    return wasText ? decodeUtf8(payload) : this.#charset.decode(payload);
  }
}
