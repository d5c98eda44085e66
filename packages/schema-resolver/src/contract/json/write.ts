import { types } from 'node:util';
import { describeValue, jsonPointer } from '../describe.ts';
import { messageOf, SerializationError } from '../errors.ts';
import { isStackOverflow, MOST_INTEGER_DIGITS, stackExhausted, tooDeep } from './json-limits.ts';
import { isShortDecimal, JsonOutput } from './output.ts';

export interface EncodedJson {
  readonly bytes: Uint8Array;
  /** True when the value is what reading `bytes` gives: no `Date`, `toJSON`, class instance or hidden property. */
  readonly isPlain: boolean;
}

const LARGEST_INTEGER: bigint = 10n ** BigInt(MOST_INTEGER_DIGITS) - 1n;
const SMALLEST_INTEGER: bigint = -LARGEST_INTEGER;
const isRawJson = (JSON as { isRawJSON?: (value: unknown) => value is { rawJSON: string } }).isRawJSON;

/** Stops the writer at a value that JSON cannot hold. The path is added on the way out. */
class Unwritable {
  readonly what: string;

  constructor(what: string) {
    this.what = what;
  }
}

/** A series of measurements: the engine prints those faster in one call than one by one. */
function areLongDecimals(items: readonly unknown[]): boolean {
  const sample = items[items.length >> 1];
  if (typeof sample !== 'number' || Number.isInteger(sample) || isShortDecimal(Math.abs(sample))) return false;
  for (const item of items) if (typeof item !== 'number' || !(Math.abs(item) <= Number.MAX_SAFE_INTEGER)) return false;
  return !('toJSON' in items);
}

/** Writes what `JSON.stringify` would, straight to UTF-8, but refuses what that would silently change. */
class JsonWriter extends JsonOutput {
  isPlain = true;
  maxDepth = 0;
  /** After a failure: the containers and keys from the failing value out to the root. */
  readonly trail: { container: object; key: string | number }[] = [];

  /** False when JSON leaves the value out, as it does `undefined`. */
  value(value: unknown, key: string | number, depth: number): boolean {
    if (typeof value === 'string') this.string(value);
    else if (typeof value === 'number') this.number(value);
    else if (typeof value === 'boolean') this.ascii(value ? 'true' : 'false');
    else if (value === null) this.ascii('null');
    else if (typeof value === 'object') {
      if (typeof (value as { toJSON?: unknown }).toJSON === 'function') return this.converted(value, key, depth);
      this.container(value, depth);
    } else if (typeof value === 'bigint') this.bigint(value);
    else {
      this.isPlain = false;
      return false;
    }
    return true;
  }

  converted(source: object, key: string | number, depth: number): boolean {
    this.isPlain = false;
    const value = (source as { toJSON(key: string): unknown }).toJSON(String(key));
    if (value === null && types.isDate(source)) throw new Unwritable('an invalid Date');
    if (typeof value !== 'object' || value === null) return this.value(value, key, depth);
    this.container(value, depth);
    return true;
  }

  number(value: number): void {
    if (!(Math.abs(value) <= Number.MAX_SAFE_INTEGER)) {
      if (!Number.isFinite(value)) throw new Unwritable(String(value));
      // Its shortest digits may be another integer than the double's exact value.
      this.isPlain = false;
    }
    this.finite(value);
  }

  bigint(value: bigint): void {
    if (value > LARGEST_INTEGER || value < SMALLEST_INTEGER) {
      throw new SerializationError('LIMIT_EXCEEDED', `A bigint has more than ${MOST_INTEGER_DIGITS} digits.`);
    }
    if (Number.isSafeInteger(Number(value))) this.isPlain = false;
    this.ascii(`${value}`);
  }

  container(value: object, depth: number): void {
    if (Array.isArray(value)) this.array(value, depth);
    else if (Object.getPrototypeOf(value) === Object.prototype) this.object(value, depth);
    else this.instance(value, depth);
  }

  instance(value: object, depth: number): void {
    this.isPlain = false;
    if (types.isMap(value) || types.isSet(value) || types.isPromise(value)) throw new Unwritable(describeValue(value));
    if (isRawJson?.(value)) this.utf8(value.rawJSON);
    else if (types.isBoxedPrimitive(value) && !types.isSymbolObject(value)) this.value(value.valueOf(), '', depth);
    else this.object(value, depth);
  }

  array(items: readonly unknown[], depth: number): void {
    if (depth > this.maxDepth) throw tooDeep(this.maxDepth);
    if (items.length >= 16 && areLongDecimals(items)) {
      this.checkSize(items.length);
      this.utf8(JSON.stringify(items));
      return;
    }
    let index = 0;
    try {
      this.byte(0x5b);
      for (const length = items.length; index < length; index++) {
        if (index > 0) this.byte(0x2c);
        if (!this.value(items[index], index, depth + 1)) this.ascii('null');
      }
      this.byte(0x5d);
    } catch (error) {
      this.trail.push({ container: items, key: index });
      throw error;
    }
  }

  object(object: object, depth: number): void {
    if (depth > this.maxDepth) throw tooDeep(this.maxDepth);
    let current = '';
    let written = 0;
    try {
      this.byte(0x7b);
      for (const key in object) {
        // biome-ignore lint/suspicious/noPrototypeBuiltins: in this form V8 folds the check into the loop.
        if (!Object.prototype.hasOwnProperty.call(object, key)) continue;
        current = key;
        const start = this.length;
        if (written > 0) this.byte(0x2c);
        this.key(key);
        if (this.value((object as Record<string, unknown>)[key], key, depth + 1)) written++;
        else this.length = start;
      }
      this.byte(0x7d);
    } catch (error) {
      this.trail.push({ container: object, key: current });
      throw error;
    }
    if (this.isPlain && Object.getOwnPropertyNames(object).length !== written) this.isPlain = false;
  }
}

function invalidValue(keys: readonly (string | number)[], problem: string, cause?: unknown): SerializationError {
  const path = jsonPointer(keys);
  const where = path === '' ? 'The value' : `The value at ${path.length > 200 ? `${path.slice(0, 200)}…` : path}`;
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
  if (error instanceof Unwritable) return invalidValue(keys, `is ${error.what}, which JSON cannot hold.`);
  if (isStackOverflow(error)) return stackExhausted(error);
  return invalidValue(keys, `could not be read: ${messageOf(error)}`, error);
}

let idleWriter: JsonWriter | undefined;

/** A value as UTF-8 JSON. A bigint is exact; NaN, Infinity, a `Map`, a `Set` and a cycle are `INVALID_VALUE`. */
export function encodeJson(value: unknown, maxDepth: number, maxPayloadBytes: number): EncodedJson {
  // Taken while in use, since a `toJSON` or a getter may itself serialize.
  const writer = idleWriter ?? new JsonWriter();
  idleWriter = undefined;
  writer.isPlain = true;
  writer.maxDepth = maxDepth;
  writer.maxBytes = maxPayloadBytes;
  try {
    if (!writer.value(value, '', 1)) throw new Unwritable(describeValue(value));
    return { bytes: writer.copy(), isPlain: writer.isPlain };
  } catch (error) {
    throw explain(error, writer.trail.splice(0));
  } finally {
    writer.reset();
    idleWriter = writer;
  }
}

/** As `encodeJson`, but to text. */
export function stringifyJson(value: unknown, maxDepth: number): string {
  return (encodeJson(value, maxDepth, 2 ** 28).bytes as Buffer).toString();
}
