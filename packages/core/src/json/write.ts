import { checkSize, encode, offsetOf, PayloadOverflow, positionOf, withPrefix, writeByte } from '../bytes/output.ts';
import { describeValue, jsonPointer, showPath } from '../describe.ts';
import { messageOf, SerializationError } from '../errors.ts';
import { isDate, isMap, isPromise, tagOf } from '../kinds.ts';
import { isStackOverflow } from '../stack.ts';
import { MAX_INTEGER_DIGITS, stackExhausted, tooDeep } from './json-limits.ts';
import { writeKey } from './key-cache.ts';
import { parseJson } from './parse.ts';
import { decodeUtf8 } from './utf8.ts';
import { isSafe, setMember } from './values.ts';
import {
  isShortDecimal,
  writeAscii,
  writeJsonBoolean,
  writeJsonNull,
  writeJsonNumber,
  writeJsonString,
  writeJsonText,
} from './write-scalars.ts';

const MAX_INTEGER: bigint = 10n ** BigInt(MAX_INTEGER_DIGITS) - 1n;
const MIN_INTEGER: bigint = -MAX_INTEGER;
/** The longest string that V8 can make. */
const MAX_TEXT_BYTES = 2 ** 29 - 24;
const isRawJson = (JSON as { isRawJSON?: (value: unknown) => value is { rawJSON: string } }).isRawJSON;

/** Stops the writer at a value that JSON cannot hold. The path is added on the way out. */
class Unwritable {
  readonly what: string;

  constructor(what: string) {
    this.what = what;
  }
}

/** A series of measurements, which the engine prints faster in one call than one by one. Gives a copy. */
export function asLongDecimals(items: readonly unknown[]): unknown[] | undefined {
  const sample = items.length < 16 ? undefined : items[items.length >> 1];
  if (typeof sample !== 'number' || Number.isInteger(sample) || isShortDecimal(Math.abs(sample))) return undefined;
  const copy = Array.from(items);
  return copy.every((item) => typeof item === 'number' && isSafe(item)) ? copy : undefined;
}

/** Whether it is a plain object, or an instance of a class, that is written by its own properties. */
export function isOrdinary(value: object): boolean {
  return (
    value.constructor === Object || (Object.prototype.toString.call(value) === '[object Object]' && !isRawJson?.(value))
  );
}

const OPAQUE_TAGS = ['Map', 'Set', 'Promise', 'ArrayBuffer', 'SharedArrayBuffer', 'DataView', 'RegExp'];
const BOXED_TAGS = ['String', 'Number', 'Boolean', 'BigInt'];

/** Whether it keeps its data where `JSON.stringify` does not look, and would be written as `{}`. */
function hidesItsData(value: object): boolean {
  if (isMap(value) || value instanceof Set || isPromise(value) || OPAQUE_TAGS.includes(tagOf(value))) return true;
  return Symbol.iterator in value && !ArrayBuffer.isView(value) && Object.keys(value).length === 0;
}

/**
 * Writes what `JSON.stringify` would, straight to UTF-8, but refuses what that would silently change.
 * Each method returns the value as a reader will get it, or `undefined` for one that JSON leaves out.
 */
export class JsonWriter {
  position: number;
  readonly maxDepth: number;
  /** When false, objects and arrays are returned empty. A copy shares nothing with the value, whose getters ran once. */
  readonly keepsCopy: boolean;
  /** After a failure: the containers and keys from the failing value out to the root. */
  readonly trail: { container: object; key: string | number }[] = [];

  constructor(position: number, maxDepth: number, keepsCopy: boolean) {
    this.position = position;
    this.maxDepth = maxDepth;
    this.keepsCopy = keepsCopy;
  }

  value(value: unknown, key: string | number, depth: number): unknown {
    if (typeof value === 'string') this.position = writeJsonString(this.position, value);
    else if (typeof value === 'number') return this.number(value);
    else if (typeof value === 'boolean') this.position = writeJsonBoolean(this.position, value);
    else if (value === null) this.position = writeJsonNull(this.position);
    else if (typeof value !== 'object') return typeof value === 'bigint' ? this.bigint(value) : undefined;
    else if (typeof (value as { toJSON?: unknown }).toJSON === 'function') return this.converted(value, key, depth);
    else return this.container(value, depth);
    return value;
  }

  converted(source: object, key: string | number, depth: number): unknown {
    const value = (source as { toJSON(key: string): unknown }).toJSON(String(key));
    if (value === null && isDate(source)) throw new Unwritable('an invalid Date');
    return typeof value === 'object' && value !== null ? this.container(value, depth) : this.value(value, key, depth);
  }

  number(value: number): number | bigint {
    if (!Number.isFinite(value)) throw new Unwritable(String(value));
    this.position = writeJsonNumber(this.position, value);
    // Below 1e21 it is written in full, with its shortest digits, which may be another integer than the double is.
    return isSafe(value) || Math.abs(value) >= 1e21 ? value : BigInt(String(value));
  }

  bigint(value: bigint): number | bigint {
    if (value > MAX_INTEGER || value < MIN_INTEGER) {
      throw new SerializationError('LIMIT_EXCEEDED', `A bigint has more than ${MAX_INTEGER_DIGITS} digits.`);
    }
    this.position = writeAscii(this.position, `${value}`);
    return isSafe(Number(value)) ? Number(value) : value;
  }

  container(value: object, depth: number): unknown {
    if (Array.isArray(value)) return this.array(value, depth);
    return isOrdinary(value) ? this.object(value, depth) : this.instance(value, depth);
  }

  instance(value: object, depth: number): unknown {
    if (isRawJson?.(value)) {
      this.position = writeJsonText(this.position, value.rawJSON);
      return parseJson(value.rawJSON, 1);
    }
    if (BOXED_TAGS.includes(tagOf(value)) && typeof value.valueOf() !== 'object')
      return this.value(value.valueOf(), '', depth);
    if (hidesItsData(value)) throw new Unwritable(describeValue(value));
    return this.object(value, depth);
  }

  array(items: readonly unknown[], depth: number): unknown[] {
    if (depth > this.maxDepth) throw tooDeep(this.maxDepth);
    const { length } = items;
    checkSize(offsetOf(this.position) + length);
    const decimals = asLongDecimals(items);
    if (decimals !== undefined) {
      this.position = writeJsonText(this.position, JSON.stringify(decimals));
      return decimals;
    }
    const copy: unknown[] = new Array(this.keepsCopy ? length : 0);
    let index = 0;
    try {
      this.position = writeByte(this.position, 0x5b);
      for (; index < length; index++) {
        if (index > 0) this.position = writeByte(this.position, 0x2c);
        const item = this.value(items[index], index, depth + 1);
        if (item === undefined) this.position = writeJsonNull(this.position);
        if (this.keepsCopy) copy[index] = item ?? null;
      }
      this.position = writeByte(this.position, 0x5d);
    } catch (error) {
      this.trail.push({ container: items, key: index });
      throw error;
    }
    return copy;
  }

  object(object: object, depth: number): object {
    if (depth > this.maxDepth) throw tooDeep(this.maxDepth);
    const copy: Record<string, unknown> = {};
    let current = '';
    try {
      const first = offsetOf(this.position);
      for (const key in object) {
        // biome-ignore lint/suspicious/noPrototypeBuiltins: in this form V8 folds the check into the loop.
        if (!Object.prototype.hasOwnProperty.call(object, key)) continue;
        current = key;
        const start = offsetOf(this.position);
        this.position = writeKey(this.position, start === first ? 0x7b : 0x2c, key);
        const member = this.value((object as Record<string, unknown>)[key], key, depth + 1);
        if (member === undefined) this.position = positionOf(start);
        else if (this.keepsCopy) setMember(copy, key, member);
      }
      if (offsetOf(this.position) === first) this.position = writeByte(this.position, 0x7b);
      this.position = writeByte(this.position, 0x7d);
    } catch (error) {
      this.trail.push({ container: object, key: current });
      throw error;
    }
    return copy;
  }
}

function invalidValue(keys: readonly (string | number)[], problem: string, cause?: unknown): SerializationError {
  const path = jsonPointer(keys);
  const where = path === '' ? 'The value' : `The value at ${showPath(path)}`;
  return new SerializationError('INVALID_VALUE', `${where} ${problem}`, { path, cause });
}

function explain(error: unknown, trail: JsonWriter['trail']): SerializationError {
  const keys: (string | number)[] = [];
  const ancestors = new Set<object>();
  // A cycle shows itself by running into the depth or size limit, which keeps the search off the fast path.
  for (const { container, key } of trail.reverse()) {
    if (ancestors.has(container)) return invalidValue(keys, 'is circular: it contains itself.');
    ancestors.add(container);
    keys.push(key);
  }
  if (error instanceof SerializationError) return error;
  if (error instanceof PayloadOverflow) {
    return new SerializationError('LIMIT_EXCEEDED', `The payload exceeds limits.maxPayloadBytes (${error.maxBytes}).`);
  }
  if (error instanceof Unwritable) return invalidValue(keys, `is ${error.what}, which JSON cannot hold.`);
  if (isStackOverflow(error)) return stackExhausted(error);
  return invalidValue(keys, `could not be read: ${messageOf(error)}`, error);
}

/** Makes a function that writes a value as UTF-8 JSON, after `prefix`. A bigint is exact; NaN, a `Map` or a cycle is `INVALID_VALUE`. */
export function jsonEncoder(maxDepth: number, maxBytes: number, prefix?: Uint8Array): (value: unknown) => Uint8Array {
  const write = withPrefix(prefix, (position, value) => {
    const writer = new JsonWriter(position, maxDepth, false);
    try {
      if (writer.value(value, '', 1) === undefined) throw new Unwritable(describeValue(value));
      checkSize(offsetOf(writer.position));
      return writer.position;
    } catch (error) {
      throw explain(error, writer.trail);
    }
  });
  return (value) => encode(write, value, maxBytes);
}

/** The same, but to text. */
export function stringifyJson(value: unknown, maxDepth: number): string {
  return decodeUtf8(jsonEncoder(maxDepth, MAX_TEXT_BYTES)(value));
}
