// The fast path for writing Avro's JSON encoding. Usual values go straight to text, with names as ready-made words. Any
// other part is written by the binary writer, which has the rules, and then turned into JSON where it lies.
// The generated code has the variables of `generator.ts`.

import {
  offsetOf,
  out,
  Program,
  positionOf,
  type Token,
  type Write,
  writeByte,
  writeJsonBoolean,
  writeJsonNull,
  writeJsonNumber,
  writeJsonString,
  writeToken,
} from '@serdes-kit/core/codec';
import { decodeCopy } from '../binary/input.ts';
import { checkDepth, countItems, message } from '../binary/message.ts';
import { writeString } from '../binary/output.ts';
import { sizeOf } from '../binary/sizes.ts';
import { writeJavaDouble } from '../json/numbers.ts';
import { CLOSE_ARRAY, CLOSE_OBJECT, COLON, COMMA, OPEN_ARRAY, OPEN_OBJECT, QUOTE } from '../json/punctuation.ts';
import { branchKeys, type Formatter, formatString, jsonFormatters, keyOf, symbolToken } from '../json/to-json.ts';
import { Linker } from '../linker.ts';
import {
  type ArrayType,
  type AvroType,
  branchName,
  type EnumType,
  type Field,
  logicalOf,
  type MapType,
  type RecordType,
  type UnionType,
} from '../schema/model.ts';
import { isWrappedUnion } from '../schema/value-kinds.ts';
import { missingWriter, type WriterCompiler, type WriterSettings } from './compiler.ts';
import { recordCode, shortcutsCode } from './generator.ts';
import { holdsProperties } from './objects.ts';
import { wrapperWriter } from './unions.ts';

/** Longer text is too likely to have an escape, and to be written twice. */
const MAX_TRIED_LENGTH = 100;

function viaBinary(write: Write, format: Formatter): Write {
  return (position, value, depth) => {
    const offset = offsetOf(position);
    const end = write(position, value, depth);
    const start = positionOf(offset);
    return decodeCopy(() => format(start), out.bytes, start, end, message.limits);
  };
}

const writeAnyText: Write = viaBinary(writeString, formatString);

/** Java's encoder and `JSON.stringify` agree on plain ASCII. */
function writeText(position: number, value: unknown): number {
  if (typeof value !== 'string' || value.length > MAX_TRIED_LENGTH) return writeAnyText(position, value, 0);
  const offset = offsetOf(position);
  const end = writeJsonString(position, value);
  return offsetOf(end) - offset === value.length + 2 ? end : writeAnyText(positionOf(offset), value, 0);
}

/** For a kind of type: a test of `x`, and what writes a value that passes it. */
const USUAL_SCALARS: Partial<Record<AvroType['kind'], [test: string, write: (position: number, x: never) => number]>> =
  {
    null: ['x === null', writeJsonNull],
    boolean: ['typeof x === "boolean"', writeJsonBoolean],
    int: ['typeof x === "number" && (x | 0) === x', writeJsonNumber],
    long: ['Number.isSafeInteger(x)', writeJsonNumber],
    double: ['typeof x === "number"', writeJavaDouble],
    string: ['typeof x === "string"', writeText],
  };

export class JsonGenerator {
  readonly #linker = new Linker<Write>();
  readonly #formatterOf = jsonFormatters();
  readonly #binary: WriterCompiler;
  readonly #settings: WriterSettings;

  constructor(binary: WriterCompiler, settings: WriterSettings) {
    this.#binary = binary;
    this.#settings = settings;
  }

  writerOf(type: AvroType): Write {
    if (type.kind === 'record') return this.#linked(type);
    const program = new Program();
    return program.buildFunction('p, x, d', `return ${this.#part(program, type, 'd')};`);
  }

  #linked(type: AvroType): Write {
    return this.#linker.link(type, undefined, () => this.#build(type));
  }

  /** An expression that writes `x`, and gives the next position. */
  #part(program: Program, type: AvroType, depth: string): string {
    const write = program.call(this.#linked(type), 'p', 'x', depth);
    if (this.#settings.converterFor(type) !== undefined || logicalOf(type) !== undefined) return write;
    const usual = USUAL_SCALARS[type.kind];
    if (usual !== undefined) return `(${usual[0]} ? ${program.call(usual[1], 'p', 'x')} : ${write})`;
    if (type.kind !== 'union') return write;
    const branchCode = (branch: AvroType): string => {
      if (branch.kind === 'null') return program.call(writeJsonNull, 'p');
      const open = program.call(writeToken, 'p', OPEN_OBJECT, program.use(keyOf(branchName(branch))));
      return `(p = ${open}, ${program.call(writeByte, this.#part(program, branch, depth), CLOSE_OBJECT)})`;
    };
    return `(${shortcutsCode(type, this.#settings, branchCode)}${write})`;
  }

  #build(type: AvroType): Write {
    const general = viaBinary(this.#binary.writerOf(type), this.#formatterOf(type));
    if (this.#settings.converterFor(type) !== undefined) return general;
    switch (type.kind) {
      case 'record':
        return type.fields.length === 0 ? general : this.#record(type);
      case 'array':
        return this.#array(type, general);
      case 'map':
        return this.#map(type, general);
      case 'union':
        return isWrappedUnion(type) ? this.#wrappedUnion(type, general) : general;
      case 'enum':
        return enumWriter(type, general);
      default:
        return general;
    }
  }

  #record(record: RecordType): Write {
    const program = new Program();
    const fieldCode = (field: Field, index: number): string => {
      const writeDefault = viaBinary(missingWriter(field), this.#formatterOf(field.type));
      return `p = ${program.call(writeToken, 'p', index === 0 ? OPEN_OBJECT : COMMA, program.use(keyOf(field.name)))};
        p = x === undefined ? ${program.call(writeDefault, 'p')} : ${this.#part(program, field.type, 'd + 1')};`;
    };
    return program.buildFunction(
      'p, v, d',
      `${recordCode(program, record, this.#settings, fieldCode)} return ${program.call(writeByte, 'p', CLOSE_OBJECT)};`,
    );
  }

  #array({ items }: ArrayType, general: Write): Write {
    const program = new Program();
    return program.buildFunction(
      'p, v, d',
      `if (!Array.isArray(v) || v.length === 0) return ${program.call(general, 'p', 'v', 'd')};
      ${program.call(checkDepth, 'd')};
      ${program.call(countItems, 'v.length', sizeOf(items).emptyValues)};
      for (let i = 0, n = v.length; i < n; i++) {
        const x = v[i];
        p = ${program.call(writeByte, 'p', `i === 0 ? ${OPEN_ARRAY} : ${COMMA}`)};
        p = ${this.#part(program, items, 'd + 1')};
      }
      return ${program.call(writeByte, 'p', CLOSE_ARRAY)};`,
    );
  }

  #wrappedUnion(union: UnionType, general: Write): Write {
    const keys = branchKeys(union);
    const writers = union.branches.map((branch): Write => {
      const write = this.writerOf(branch);
      if (branch.kind === 'null') return write;
      return (position, value, depth) => writeByte(write(position, value, depth), CLOSE_OBJECT);
    });
    const open = (position: number, index: number): number => {
      const key = keys[index];
      return key === undefined ? position : writeToken(position, OPEN_OBJECT, key);
    };
    return wrapperWriter(union, open, writers, general);
  }

  #map({ values }: MapType, general: Write): Write {
    const writeValue = this.writerOf(values);
    return (position, value, depth) => {
      if (!holdsProperties(value)) return general(position, value, depth);
      checkDepth(depth);
      let at = writeByte(position, OPEN_OBJECT);
      let count = 0;
      for (const key in value) {
        // biome-ignore lint/suspicious/noPrototypeBuiltins: in `for…in` the engine answers this form without a call.
        if (!Object.prototype.hasOwnProperty.call(value, key)) continue;
        if (count++ > 0) at = writeByte(at, COMMA);
        at = writeValue(writeByte(writeText(at, key), COLON), value[key], depth + 1);
      }
      countItems(count, 0);
      return writeByte(at, CLOSE_OBJECT);
    };
  }
}

function enumWriter({ symbols }: EnumType, general: Write): Write {
  const tokens = new Map<unknown, Token>(symbols.map((symbol) => [symbol, symbolToken(symbol)]));
  return (position, value, depth) => {
    const token = tokens.get(value);
    return token === undefined ? general(position, value, depth) : writeToken(position, QUOTE, token);
  };
}
