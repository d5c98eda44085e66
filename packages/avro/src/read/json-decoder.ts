// The fast path for Avro's JSON encoding. It reads values straight from the payload's bytes, and never decodes a field's
// name. It expects what encoders write: exactly the schema's fields, in its order. At anything else it gives up, and
// `from-json.ts` decides.
import {
  enter,
  expectByte,
  hasMore,
  miss,
  NameTable,
  peek,
  scan,
  scanBoolean,
  scanKey,
  scanNull,
  scanNumber,
  scanner,
  scanString,
  setEntry,
  Token,
} from '@serdes-kit/core/codec';
import { decode, MAX_MAP_ENTRIES, type Read } from '../binary/input.ts';
import { encode } from '../binary/message.ts';
import { underlyingValue } from '../json/from-json.ts';
import { nearestFloat } from '../json/numbers.ts';
import { CLOSE_ARRAY, CLOSE_OBJECT, COLON, OPEN_ARRAY, OPEN_OBJECT, QUOTE } from '../json/punctuation.ts';
import type { CodecLimits } from '../limits.ts';
import { isLong, NON_FINITE } from '../schema/defaults.ts';
import { branchName, type UnionType } from '../schema/model.ts';
import { underlyingWriter } from '../write/scalars.ts';
import type { Containers, Items } from './containers.ts';
import type { Decoder, Primitives } from './decoder.ts';

/** The items of the current message. */
const tally = { items: 0, maxItems: 0 };

function countItem(): void {
  if (++tally.items > tally.maxItems) miss();
}

function scanDouble(): number {
  return peek() === QUOTE ? (NON_FINITE.get(scanString()) ?? miss()) : Number(scanNumber());
}

const JSON_PRIMITIVES: Primitives = {
  null: scanNull,
  boolean: scanBoolean,
  int() {
    const value = scanNumber();
    return typeof value === 'number' && (value | 0) === value ? value | 0 : miss();
  },
  long() {
    const value = scanNumber();
    // Binary has no negative zero.
    return value === 0 ? 0 : isLong(value) ? value : miss();
  },
  float() {
    const value = scanDouble();
    return Number.isFinite(Math.fround(value)) ? nearestFloat(value) : miss();
  },
  double: scanDouble,
  string: scanString,
  skipString: scanString,
};

/** Passes a brace or a comma, the name and a colon, four bytes at a time unless there is space between them. */
function fieldReader(lead: '{' | ',', name: string, read: Read): Read {
  const { bytes, size } = new Token(`${lead}${JSON.stringify(name)}:`);
  const expected = new DataView(bytes.buffer);
  const last = size - 4;
  const lastWord = expected.getInt32(last, true);
  return (depth) => {
    const { view, position } = scanner;
    let at = 0;
    while (at < last && view.getInt32(position + at, true) === expected.getInt32(at, true)) at += 4;
    if (at >= last && view.getInt32(position + last, true) === lastWord) scanner.position = position + size;
    else scanName(lead, name);
    return read(depth);
  };
}

function scanName(lead: string, name: string): void {
  expectByte(lead.charCodeAt(0));
  if (scanKey() !== name) miss();
  expectByte(COLON);
}

function checkDepth(depth: number): void {
  if (depth > scanner.maxDepth) miss();
}

function enterEmptyRecord(depth: number): void {
  checkDepth(depth);
  expectByte(OPEN_OBJECT);
}

function arrayReader({ readItem, emptyValues }: Items): Read {
  return (depth) => {
    const items: unknown[] = [];
    if (!enter(OPEN_ARRAY, depth)) return items;
    if (emptyValues > 0) miss();
    do {
      countItem();
      items.push(readItem(depth + 1));
    } while (hasMore(CLOSE_ARRAY));
    return items;
  };
}

function mapReader(readValue: Read): Read {
  return (depth) => {
    const map = {};
    for (let isOpen = enter(OPEN_OBJECT, depth); isOpen; isOpen = hasMore(CLOSE_OBJECT)) {
      countItem();
      const key = scanKey();
      expectByte(COLON);
      setEntry(map, key, readValue(depth + 1));
    }
    return map;
  };
}

function unionReader(writer: UnionType, branches: readonly Read[]): Read {
  const names = new NameTable(writer.branches.map(branchName));
  const readNull = branches[writer.branches.findIndex(({ kind }) => kind === 'null')] ?? miss;
  return (depth) => {
    if (peek() !== OPEN_OBJECT) return readNull(depth);
    scanner.position++;
    const index = names.find();
    if (index < 0) miss();
    expectByte(COLON);
    const value = (branches[index] as Read)(depth);
    expectByte(CLOSE_OBJECT);
    return value;
  };
}

export function jsonDecoder(containers: Containers, limits: CodecLimits): Decoder {
  return {
    primitives: JSON_PRIMITIVES,
    bytes(writer, read) {
      const write = underlyingWriter(writer);
      return () => decode(read, encode(write, underlyingValue(writer, scanString()), limits), limits);
    },
    symbol(symbols) {
      const names = new NameTable(symbols);
      return () => {
        const index = names.find();
        return index < 0 ? miss() : (symbols[index] as string);
      };
    },
    record({ fields }, steps, names) {
      const named = steps.map((step, index) => {
        const field = fields[index];
        return field ? { ...step, read: fieldReader(index === 0 ? '{' : ',', field.name, step.read) } : step;
      });
      const read = containers.record(named, names, fields.length === 0 ? enterEmptyRecord : checkDepth);
      return (depth) => {
        const record = read(depth);
        expectByte(CLOSE_OBJECT);
        return record;
      };
    },
    array: arrayReader,
    map: (_, readValue) => mapReader(readValue),
    union: unionReader,
    wrapper: containers.wrapper,
    countEmptyValues: miss,
  };
}

/** Runs a reader that was made with `jsonDecoder`. It gives `MISSED` when it is in any doubt. */
export function jsonScanner(read: Read, limits: CodecLimits): (payload: Uint8Array) => unknown {
  const readMessage: Read = (depth) => {
    tally.items = 0;
    tally.maxItems = Math.min(limits.maxItems, MAX_MAP_ENTRIES);
    return read(depth);
  };
  return (payload) => scan(readMessage, payload, limits.maxDepth);
}
