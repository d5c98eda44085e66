import { describeValue, SerializationError } from '@serdes-kit/core';
import { type BytesForm, type CodecOptions, readBytesText } from '@serdes-kit/core/format';
import { compileReader, compileWriter } from '../../codec.ts';
import { invalid, toError, within } from '../../fault.ts';
import { type AvroType, branchName, logicalOf, type UnionType } from '../../schema/model.ts';
import { isWrappedUnion, valueKind } from '../../schema/value-kinds.ts';
import { readBytesList } from './bytes.ts';
import { Numeral } from './numerals.ts';
import { readTimeText } from './time-text.ts';
import { bareBranches, isJsonObject, NON_FINITE, namedBranch } from './union-readings.ts';

interface Reading {
  readonly branch: AvroType;
  readonly json: unknown;
}

type Writer = (value: unknown) => Uint8Array;

function cached<Key, Value>(cache: Map<Key, Value>, key: Key, make: () => Value): Value {
  if (!cache.has(key)) cache.set(key, make());
  return cache.get(key) as Value;
}

function sharedFields({ branch, json }: Reading): number {
  if (branch.kind !== 'record' || !isJsonObject(json)) return 0;
  return branch.fields.filter(({ name }) => Object.hasOwn(json, name)).length;
}

/** Turns JSON into the values that the Avro writer takes. What is simply wrong passes, for the writer to name. */
export class AvroValueReader {
  readonly #bytes: BytesForm;
  readonly #strictness: readonly ('error' | 'ignore')[];
  readonly #writers = { error: new Map<AvroType, Writer>(), ignore: new Map<AvroType, Writer>() };
  readonly #readers = new Map<AvroType, (payload: Uint8Array) => unknown>();
  /** Without this memory, unions within unions would take exponential time. */
  readonly #choices = new Map<UnionType, Map<unknown, Reading[]>>();
  #keys: (string | number)[] = [];

  constructor({ bytes = 'base64', unknownFields = 'error' }: CodecOptions = {}) {
    this.#bytes = bytes;
    this.#strictness = unknownFields === 'error' ? ['error'] : ['error', 'ignore'];
  }

  read(type: AvroType, json: unknown): unknown {
    this.#keys = [];
    this.#choices.clear();
    return this.#value(type, json);
  }

  #value(type: AvroType, given: unknown): unknown {
    if (type.kind === 'union') return this.#union(type, given);
    const isDecimal = logicalOf(type)?.name.endsWith('decimal');
    const json = given instanceof Numeral ? (isDecimal ? given.text : Number(given.text)) : given;
    switch (type.kind) {
      case 'record': {
        if (!isJsonObject(json)) return json;
        const record = { ...json };
        for (const { name, type: fieldType } of type.fields) {
          if (Object.hasOwn(json, name)) record[name] = this.#part(name, fieldType, json[name]);
        }
        return record;
      }
      case 'map':
        if (!isJsonObject(json)) return json;
        return Object.fromEntries(Object.entries(json).map(([key, item]) => [key, this.#part(key, type.values, item)]));
      case 'array':
        return Array.isArray(json) ? json.map((item, index) => this.#part(index, type.items, item)) : json;
      case 'float':
      case 'double':
        return typeof json === 'bigint' || NON_FINITE.has(json) ? Number(json) : json;
      case 'int':
      case 'long':
        return typeof json === 'string' ? this.#integerText(type, json) : json;
      default:
        return valueKind(type) === 'bytes' ? this.#toBytes(json) : json;
    }
  }

  #part(key: string | number, type: AvroType, json: unknown): unknown {
    this.#keys.push(key);
    try {
      return this.#value(type, json);
    } finally {
      this.#keys.pop();
    }
  }

  #refuse(problem: string): SerializationError {
    return toError(this.#keys.reduceRight(within, invalid(problem)), 'write');
  }

  #integerText(type: AvroType, text: string): unknown {
    // Tools whose numbers are doubles put longs in quotes.
    if (type.kind === 'long' && /^(0|-?[1-9]\d{0,18})$/.test(text)) return BigInt(text);
    const logical = logicalOf(type)?.name ?? '';
    if (!logical.includes('time') || logical === 'timestamp-millis') return text;
    const ticks = readTimeText(text, logical);
    if (ticks !== undefined) return type.kind === 'int' ? Number(ticks) : ticks;
    const example = logical.startsWith('time-')
      ? '13:45:00'
      : `2024-01-31T13:45:00${logical.startsWith('local-') ? '' : 'Z'}`;
    throw this.#refuse(
      `expected a ${logical} (a number, or text such as "${example}" and no finer than its unit) but got ${describeValue(text)}`,
    );
  }

  #toBytes(json: unknown): unknown {
    if (typeof json !== 'string') return readBytesList(json) ?? json;
    const bytes = readBytesText(json, this.#bytes);
    if (bytes !== undefined) return bytes;
    throw this.#refuse(`expected bytes as ${this.#bytes} text, or a list of numbers, but got ${describeValue(json)}`);
  }

  #union(union: UnionType, json: unknown): unknown {
    if (json === null) return null;
    const named = namedBranch(union, json);
    const wrapper = named && { branch: named, json: Object.values(json as object)[0] };
    const bare = bareBranches(union, json).map((branch) => ({ branch, json }));
    const [first, second] = wrapper === undefined ? bare : [wrapper, ...bare];
    if (first === undefined) return json instanceof Numeral ? Number(json.text) : json;
    const { branch, json: inner } = second === undefined ? first : this.#choose(union, json, wrapper, bare);
    const value = this.#value(branch, inner);
    if (isWrappedUnion(union)) return { [branchName(branch)]: value };
    const hasRival = union.branches.some((other) => other !== branch && other.kind !== 'null');
    return hasRival && logicalOf(branch) !== undefined ? this.#asRead(branch, value) : value;
  }

  /** A logical type also takes strings and numbers, which the writer would give to a rival. The form that is read is its alone. */
  #asRead(branch: AvroType, value: unknown): unknown {
    const payload = this.#tryWrite(branch, () => value, 'error');
    return payload === undefined ? value : cached(this.#readers, branch, () => compileReader(branch))(payload);
  }

  #choose(union: UnionType, json: unknown, wrapper: Reading | undefined, bare: Reading[]): Reading {
    const known = cached(this.#choices, union, () => new Map<unknown, Reading[]>());
    const fitting = cached(known, json, () => this.#fitting(wrapper, bare));
    if (fitting.length > 1 && isJsonObject(json)) {
      const names = fitting.map(({ branch }) => JSON.stringify(branchName(branch)));
      throw this.#refuse(`the object fits the branches ${names.join(' and ')}; name one, as in { ${names[0]}: … }`);
    }
    // When nothing fits, the likeliest branch has the most useful complaint.
    return fitting[0] ?? wrapper ?? (bare.toSorted((a, b) => sharedFields(b) - sharedFields(a))[0] as Reading);
  }

  #fitting(wrapper: Reading | undefined, bare: Reading[]): Reading[] {
    for (const unknownFields of this.#strictness) {
      if (wrapper !== undefined && this.#fits(wrapper, unknownFields)) return [wrapper];
      const fitting = bare.filter((reading) => this.#fits(reading, unknownFields));
      if (fitting.length > 0) return fitting;
    }
    return [];
  }

  #fits({ branch, json }: Reading, unknownFields: 'error' | 'ignore'): boolean {
    return this.#tryWrite(branch, () => this.#value(branch, json), unknownFields) !== undefined;
  }

  #tryWrite(type: AvroType, makeValue: () => unknown, unknownFields: 'error' | 'ignore'): Uint8Array | undefined {
    const write = cached(this.#writers[unknownFields], type, () => compileWriter(type, { unknownFields }));
    try {
      return write(makeValue());
    } catch (error) {
      if (error instanceof SerializationError && error.code === 'INVALID_VALUE') return undefined;
      throw error;
    }
  }
}
