// The fast path from Avro JSON to Avro binary. It goes from bytes to bytes, and builds neither text nor objects. It expects
// what encoders write: exactly the schema's fields, in its order. At anything else it gives up, and `from-json.ts` decides.
import {
  enter,
  expectByte,
  hasMore,
  MISSED,
  miss,
  NameTable,
  nextSpecial,
  offsetOf,
  out,
  peek,
  positionOf,
  reserve,
  scan,
  scanNull,
  scanner,
  scanString,
  scanValue,
  writeByte,
} from '@serdes-kit/core/codec';
import { encode } from '../binary/message.ts';
import { finishBlock, writeIndex, writeString } from '../binary/output.ts';
import type { CodecLimits } from '../limits.ts';
import { Linker } from '../linker.ts';
import { type AvroType, branchName } from '../schema/model.ts';
import { underlyingWriter } from '../write/scalars.ts';
import { underlyingValue } from './from-json.ts';

/** Scans one value, writes it as binary, and gives the next position. */
type Transcoder = (position: number, depth: number) => number;

const [OPEN_OBJECT, CLOSE_OBJECT, OPEN_ARRAY, COLON, QUOTE] = [0x7b, 0x7d, 0x5b, 0x3a, 0x22];

/** Plain ASCII is copied as it is. Anything else is decoded, which checks it. */
function transcodeString(position: number): number {
  if (peek() !== QUOTE) miss();
  const start = scanner.position + 1;
  const length = nextSpecial(start) - start;
  const source = scanner.view;
  const offset = offsetOf(position);
  const at = reserve(writeIndex(position, length), length + 4);
  const { view } = out;
  let seen = 0;
  for (let index = 0; index < length; index += 4) {
    const word = source.getInt32(start + index, true);
    view.setInt32(at + index, word, true);
    seen |= word;
  }
  if ((seen & 0x80808080) !== 0 || source.getUint8(start + length) !== QUOTE)
    return writeString(positionOf(offset), scanString());
  scanner.position = start + length + 1;
  return at + length;
}

/** An array or a map, whose closing bracket is two above `bracket`. */
function itemsTranscoder(bracket: number, transcodeItem: Transcoder): Transcoder {
  return (position, depth) => {
    const offset = offsetOf(position);
    let at = writeByte(position, 0);
    let count = 0;
    for (let isOpen = enter(bracket, depth); isOpen; isOpen = hasMore(bracket + 2)) {
      at = transcodeItem(at, depth + 1);
      count++;
    }
    return finishBlock(at, offset, count);
  };
}

function build(type: AvroType, transcoderOf: (type: AvroType) => Transcoder): Transcoder {
  switch (type.kind) {
    case 'string':
      return transcodeString;
    case 'enum': {
      const symbols = new NameTable(type.symbols);
      return (position) => {
        const index = symbols.find();
        return index < 0 ? miss() : writeIndex(position, index);
      };
    }
    case 'array':
      return itemsTranscoder(OPEN_ARRAY, transcoderOf(type.items));
    case 'map': {
      const transcodeValue = transcoderOf(type.values);
      return itemsTranscoder(OPEN_OBJECT, (position, depth) => {
        const at = transcodeString(position);
        expectByte(COLON);
        return transcodeValue(at, depth);
      });
    }
    case 'record': {
      const keys = new NameTable(type.fields.map(({ name }) => name));
      const fields = type.fields.map((field) => transcoderOf(field.type));
      return (position, depth) => {
        let at = position;
        let index = 0;
        for (let isOpen = enter(OPEN_OBJECT, depth); isOpen; isOpen = hasMore(CLOSE_OBJECT)) {
          if (keys.find() !== index) miss();
          expectByte(COLON);
          at = (fields[index++] as Transcoder)(at, depth + 1);
        }
        return index === fields.length ? at : miss();
      };
    }
    case 'union': {
      const names = new NameTable(type.branches.map(branchName));
      const branches = type.branches.map(transcoderOf);
      const nullIndex = names.names.indexOf('null');
      return (position, depth) => {
        if (peek() !== OPEN_OBJECT) return scanNull() ?? (nullIndex < 0 ? miss() : writeIndex(position, nullIndex));
        const index = enter(OPEN_OBJECT, depth) ? names.find() : -1;
        if (index < 0) miss();
        expectByte(COLON);
        const end = (branches[index] as Transcoder)(writeIndex(position, index), depth + 1);
        expectByte(CLOSE_OBJECT);
        return end;
      };
    }
    default: {
      const write = underlyingWriter(type);
      return (position, depth) => write(position, underlyingValue(type, scanValue(depth)), depth);
    }
  }
}

/** Makes a function that gives a JSON payload as binary, or `undefined` when it is in any doubt. */
export function jsonScanner(root: AvroType, limits: CodecLimits): (payload: Uint8Array) => Uint8Array | undefined {
  const linker = new Linker<Transcoder>();
  const transcoderOf = (type: AvroType): Transcoder => linker.link(type, undefined, () => build(type, transcoderOf));
  const transcode = transcoderOf(root);
  const write = (position: number): number => transcode(position, 1);
  const run = (): Uint8Array => encode(write, undefined, limits);
  return (payload) => {
    const binary = scan(run, payload, limits.maxDepth);
    return binary === MISSED ? undefined : binary;
  };
}
