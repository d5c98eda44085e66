// Generates the reader of a writer's and a reader's schema; with no reader's type it skips the writer's value.
// A mismatch becomes code that throws, so only a message that reaches it fails. In the code `d` is the depth.

import { isObject, quote, setMember } from '@serdes-kit/core';
import { keepIndexesSparse, literal, Program, propertyKey } from '@serdes-kit/core/codec';
import * as input from '../binary/input.ts';
import { incompatible, tooDeep, within } from '../fault.ts';
import { defaultBytes } from '../json/from-json.ts';
import { resolveAvroLimits } from '../limits.ts';
import { canPromote, matchBranch, matchFields, typesMatch } from '../schema/matching.ts';
import {
  type ArrayType,
  type AvroType,
  branchName,
  type EnumType,
  type Field,
  type MapType,
  namedTypes,
  type RecordType,
  typeLabel,
  type UnionType,
} from '../schema/model.ts';
import { isWrappedUnion } from '../schema/value-kinds.ts';
import { copierOf } from './copier.ts';
import { readScalar, skipScalar } from './scalar-reader.ts';
import { sizeOf } from './sizes.ts';

export interface ReaderSettings {
  readonly maxDepth: number;
  readonly longsAsBigInt: boolean;
  /** What turns a record's plain object into the application's own, if anything. */
  builderFor(record: RecordType): ((fields: Record<string, unknown>) => unknown) | undefined;
}

/** Arrays may nest, so a count alone is trusted with only this much memory. */
const MAX_RESERVED_ITEMS = 1024;
/** Records that double at each level could make billions of values from no bytes; larger ones are counted. */
const MAX_UNCOUNTED_VALUES = 32;

function refuse(problem: string): never {
  throw incompatible(problem);
}

/** Gives each message its own default: a copy of the first if that is plain data, else one that is built anew. */
function defaultReader(field: Field, isPlain: boolean): (read: input.Read) => unknown {
  const bytes = defaultBytes(field);
  const limits = resolveAvroLimits();
  let copy: (() => unknown) | undefined;
  return (read) => {
    if (copy !== undefined) return copy();
    const value = input.decode(read, bytes(), limits);
    if (isPlain) copy = copierOf(value);
    return value;
  };
}

class ReaderGenerator {
  readonly #program = new Program();
  readonly #settings: ReaderSettings;

  constructor(settings: ReaderSettings) {
    this.#settings = settings;
  }

  generate(writer: AvroType, reader: AvroType): input.Read {
    return this.#program.build(
      this.#program.define([writer, 'root'], 'd', () => `return ${this.#read(writer, reader, 'd')};`),
    );
  }

  #read(writer: AvroType, reader: AvroType | undefined, depth: string): string {
    const program = this.#program;
    const viaFunction = (body: () => string): string => `${program.define([writer, reader], 'd', body)}(${depth})`;
    if (writer.kind === 'union') return viaFunction(() => this.#union(writer, reader));
    if (reader?.kind === 'union') return this.#intoUnion(writer, reader, depth);
    if (reader && !typesMatch(writer, reader) && !canPromote(writer, reader)) return this.#mismatch(writer, reader);
    switch (writer.kind) {
      case 'record':
        return viaFunction(() => this.#record(writer, reader as RecordType | undefined));
      case 'array':
        return viaFunction(() => this.#array(writer, reader as ArrayType | undefined));
      case 'map':
        return viaFunction(() => this.#map(writer, reader as MapType | undefined));
      case 'enum': {
        const symbol = program.call(input.readSymbol, program.use(writer.symbols));
        return reader === undefined || reader === writer ? symbol : this.#intoEnum(symbol, writer, reader as EnumType);
      }
      default:
        if (reader === undefined) return skipScalar(program, writer);
        return (
          readScalar(program, writer, reader as typeof writer, this.#settings.longsAsBigInt) ??
          this.#mismatch(writer, reader)
        );
    }
  }

  #mismatch(writer: AvroType, reader: AvroType): string {
    const label = (type: AvroType): string => typeLabel(type) + (type.kind === 'fixed' ? ` of ${type.size} bytes` : '');
    return this.#program.call(
      refuse,
      literal(`the reader expects ${label(reader)} but the writer wrote ${label(writer)}`),
    );
  }

  #union(writer: UnionType, reader: AvroType | undefined): string {
    const cases = writer.branches.map((branch, index) => `case ${index}: return ${this.#read(branch, reader, 'd')};`);
    return `const i = ${this.#program.call(input.readInt)};
      switch (i) { ${cases.join('\n')} }
      throw ${this.#program.call(input.badIndex, '"union branches"', cases.length, 'i')};`;
  }

  #intoUnion(writer: AvroType, reader: UnionType, depth: string): string {
    const branch = matchBranch(writer, reader);
    if (branch === undefined) return this.#mismatch(writer, reader);
    if (branch.kind === 'null' || !isWrappedUnion(reader)) return this.#read(writer, branch, depth);
    const name = branchName(branch);
    const wrap = (): string => `try { return { ${propertyKey(name)}: ${this.#read(writer, branch, 'd')} }; }
      ${this.#addToPath(literal(name))}`;
    return `${this.#program.define([writer, reader], 'd', wrap)}(${depth})`;
  }

  #intoEnum(symbol: string, writer: EnumType, reader: EnumType): string {
    const known = new Set(reader.symbols);
    if (writer.symbols.every((name) => known.has(name))) return symbol;
    const resolve = (name: string): string =>
      known.has(name)
        ? name
        : (reader.default ??
          refuse(`the reader's ${reader.fullName} has neither the symbol ${quote(name)} nor a default`));
    return this.#program.call(resolve, symbol);
  }

  #checkDepth(): string {
    const { maxDepth } = this.#settings;
    return `if (d > ${maxDepth}) throw ${this.#program.call(tooDeep, maxDepth)};`;
  }

  #addToPath(key: string): string {
    return `catch (e) { throw ${this.#program.call(within, 'e', key)}; }`;
  }

  #record(writer: RecordType, reader: RecordType | undefined): string {
    const program = this.#program;
    const fields = reader?.fields ?? [];
    const matches = reader === undefined ? new Map<Field, Field>() : matchFields(writer, reader);
    const targets = new Map([...matches].map(([field, written]) => [written, field]));
    const steps = [
      ...writer.fields.map((written) => {
        const field = targets.get(written);
        return { field: field ?? written, code: this.#read(written.type, field?.type, 'd + 1') };
      }),
      ...fields.filter((field) => !matches.has(field)).map((field) => ({ field, code: this.#default(field) })),
    ];
    const slots = new Map(steps.map(({ field }, index) => [field, `x${index}`]));
    const object = `{ ${fields.map((field) => `${propertyKey(field.name)}: ${slots.get(field)}`).join(', ')} }`;
    const build = reader && this.#settings.builderFor(reader);
    const { emptyValues } = sizeOf(writer);
    return `${this.#checkDepth()}
      ${emptyValues > MAX_UNCOUNTED_VALUES ? program.call(input.countEmptyValues, steps.length) : ''};
      let ${['i = 0', ...slots.values()].join(', ')};
      try {
        ${steps.map(({ code }, index) => `i = ${index}; x${index} = ${code};`).join('\n')}
      } ${this.#addToPath(`${program.use(steps.map(({ field }) => field.name))}[i]`)}
      return ${reader === undefined ? 'null' : build === undefined ? object : program.call(build, object)};`;
  }

  #default(field: Field): string {
    const program = this.#program;
    const { type, default: json } = field;
    if (json === undefined) {
      return program.call(refuse, literal("the writer has no such field, and the reader's has no default"));
    }
    if (json === null && (type.kind === 'union' ? type.branches : [type]).some(({ kind }) => kind === 'null'))
      return 'null';
    if (type.kind === 'array' && Array.isArray(json) && json.length === 0) return '[]';
    if (type.kind === 'map' && isObject(json) && Object.keys(json).length === 0) return '{}';
    const isPlain = !namedTypes(type).some((named) => named.kind === 'record' && this.#settings.builderFor(named));
    const read = program.define([field, 'default'], 'd', () => `return ${this.#read(type, type, 'd')};`);
    return program.call(defaultReader(field, isPlain), read);
  }

  #array(writer: ArrayType, reader: ArrayType | undefined): string {
    const { leastBytes, emptyValues } = sizeOf(writer.items);
    const nextBlock = this.#program.call(input.readBlock, leastBytes, emptyValues);
    const item = this.#read(writer.items, reader?.items, 'd + 1');
    const mayNest = ['record', 'array', 'map', 'union'].includes(writer.items.kind);
    const reserved = mayNest ? `n > ${MAX_RESERVED_ITEMS} ? ${MAX_RESERVED_ITEMS} : n` : 'n';
    return `${this.#checkDepth()}
      let n = ${nextBlock}, i = 0;
      if (n === 0) return [];
      const a = ${reader === undefined ? 'null' : `new Array(${reserved})`};
      do {
        try {
          for (n += i; i < n; i++) ${reader === undefined ? item : `a[i] = ${item}`};
        } ${this.#addToPath('i')}
      } while ((n = ${nextBlock}) !== 0);
      return a;`;
  }

  #map(writer: MapType, reader: MapType | undefined): string {
    const program = this.#program;
    const nextBlock = program.call(input.readMapBlock, 1 + sizeOf(writer.values).leastBytes, 'total');
    const store = `if (k === "__proto__") ${program.call(setMember, 'm', 'k', 'x')};
      else {
        if (!isSparse && k !== "" && k.charCodeAt(0) <= 0x39) { isSparse = true; ${program.call(keepIndexesSparse, 'm')}; }
        m[k] = x;
      }`;
    return `${this.#checkDepth()}
      const m = {};
      let n, total = 0, isSparse = false;
      while ((n = ${nextBlock}) !== 0) {
        for (total += n; n > 0; n--) {
          const k = ${program.call(input.readKey)};
          let x;
          try { x = ${this.#read(writer.values, reader?.values, 'd + 1')}; } ${this.#addToPath('k')}
          ${reader === undefined ? '' : store}
        }
      }
      return m;`;
  }
}

export function generateReader(writer: AvroType, reader: AvroType, settings: ReaderSettings): input.Read {
  return new ReaderGenerator(settings).generate(writer, reader);
}
