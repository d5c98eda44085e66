// Generates a schema's writer. In its code `p` is the position, `v` the value, `x` a part of it and `d` the depth.

import { isMap } from '@serdes-kit/core';
import { literal, offsetOf, Program, type Write, writeByte, writeRaw } from '@serdes-kit/core/codec';
import * as output from '../binary/output.ts';
import { tooDeep, unexpected, within } from '../fault.ts';
import { defaultBytes } from '../json/from-json.ts';
import { writeBigDecimal, writeDecimal } from '../logical/decimal.ts';
import { toDays, toMillis, toTicks, writeDuration } from '../logical/time.ts';
import { checkUuid, writeFixedUuid } from '../logical/uuid.ts';
import { decimalFormat, ticksPerMilli } from '../schema/logical-types.ts';
import {
  type ArrayType,
  type AvroType,
  branchName,
  type EnumType,
  type Field,
  type FixedType,
  logicalOf,
  type MapType,
  type PrimitiveType,
  type RecordType,
  type UnionType,
} from '../schema/model.ts';
import { isWrappedUnion, valueKind } from '../schema/value-kinds.ts';
import { holdsProperties, missingField, refuseUnknownFields, shadowingField } from './objects.ts';
import { sizeOf } from './sizes.ts';
import { UnionChoice, wrapperLikeKeys } from './union-choice.ts';

export interface WriterSettings {
  readonly maxDepth: number;
  readonly refuseUnknownFields: boolean;
}

const PRIMITIVE_WRITERS = {
  null: output.writeNull,
  boolean: output.writeBoolean,
  int: output.writeInt,
  long: output.writeLong,
  float: output.writeFloat,
  double: output.writeDouble,
  bytes: output.writeBytes,
  string: output.writeString,
};
/** Beyond this many symbols a hash look-up beats comparing each. */
const MAX_COMPARED_SYMBOLS = 8;
const MAX_SYMBOLS_SHOWN = 12;

class WriterGenerator {
  readonly #program = new Program();
  readonly #settings: WriterSettings;

  constructor(settings: WriterSettings) {
    this.#settings = settings;
  }

  generate(type: AvroType): Write {
    return this.#program.build(this.#standalone(type));
  }

  #standalone(type: AvroType): string {
    return this.#program.define([type, 'standalone'], 'p, x, d', () => `return ${this.#write(type, 'p', 'd')};`);
  }

  /** An expression that writes `x` at the position `at`, and gives the next position. */
  #write(type: AvroType, at: string, depth: string): string {
    const viaFunction = (body: () => string): string =>
      `${this.#program.define([type, 'body'], 'p, v, d', body)}(${at}, x, ${depth})`;
    switch (type.kind) {
      case 'record':
        return viaFunction(() => this.#record(type));
      case 'array':
        return viaFunction(() => this.#array(type));
      case 'map':
        return viaFunction(() => this.#map(type));
      case 'enum':
        return viaFunction(() => this.#enum(type));
      case 'union':
        return this.#union(type, depth);
      default:
        return this.#scalar(type, at);
    }
  }

  #scalar(type: PrimitiveType | FixedType, at: string): string {
    const program = this.#program;
    const name = type.logical?.name;
    if (name === 'decimal') return program.call(writeDecimal, at, 'x', program.use(decimalFormat(type)));
    if (name === 'big-decimal') return program.call(writeBigDecimal, at, 'x');
    if (name === 'duration') return program.call(writeDuration, at, 'x');
    if (type.kind === 'fixed') {
      return name === 'uuid'
        ? program.call(writeFixedUuid, at, 'x')
        : program.call(output.writeFixed, at, 'x', type.size);
    }
    let raw = 'x';
    if (name === 'uuid') raw = program.call(checkUuid, 'x');
    else if (name === 'date') raw = program.call(toDays, 'x');
    else if (name === 'timestamp-millis') raw = program.call(toMillis, 'x');
    else if (name?.includes('timestamp')) raw = program.call(toTicks, 'x', ticksPerMilli(name));
    return program.call(PRIMITIVE_WRITERS[type.kind], at, raw);
  }

  #index(index: number): string {
    const program = this.#program;
    return index < 64 ? program.call(writeByte, 'p', 2 * index) : program.call(output.writeIndex, 'p', index);
  }

  #refuse(expected: string, value = 'v'): string {
    return `throw ${this.#program.call(unexpected, literal(expected), value)};`;
  }

  #checkDepth(): string {
    const { maxDepth } = this.#settings;
    return `if (d > ${maxDepth}) throw ${this.#program.call(tooDeep, maxDepth)};`;
  }

  #holdsProperties(value: string): string {
    const isPlain = `${value}.constructor === Object`;
    return `(typeof ${value} === "object" && ${value} !== null && (${isPlain} || ${this.#program.call(holdsProperties, value)}))`;
  }

  #enum({ symbols, fullName }: EnumType): string {
    const shown = symbols.slice(0, MAX_SYMBOLS_SHOWN).join(', ') + (symbols.length > MAX_SYMBOLS_SHOWN ? ', …' : '');
    const refuse = this.#refuse(`a symbol of ${fullName} (${shown})`);
    if (symbols.length <= MAX_COMPARED_SYMBOLS) {
      const cases = symbols.map((symbol, index) => `case ${literal(symbol)}: i = ${2 * index}; break;`);
      return `let i; switch (v) { ${cases.join('\n')} default: ${refuse} }
        return ${this.#program.call(writeByte, 'p', 'i')};`;
    }
    return `const i = ${this.#program.use(new Map(symbols.map((symbol, index) => [symbol, index])))}.get(v);
      if (i === undefined) ${refuse}
      return ${this.#program.call(output.writeIndex, 'p', 'i')};`;
  }

  #record(record: RecordType): string {
    const program = this.#program;
    const names = record.fields.map((field) => field.name);
    const checkUnknown = this.#settings.refuseUnknownFields
      ? program.call(refuseUnknownFields, 'v', program.use(record), program.use(new Set(names)))
      : '';
    return `if (!${this.#holdsProperties('v')}) ${this.#refuse(`an object (the record ${record.fullName})`)}
      ${this.#checkDepth()}
      ${checkUnknown};
      let i = 0, x;
      try {
        ${record.fields.map((field, index) => `i = ${index}; ${this.#field(field)}`).join('\n')}
      } catch (e) { throw ${program.call(within, 'e', `${program.use(names)}[i]`)}; }
      return p;`;
  }

  #field(field: Field): string {
    const program = this.#program;
    const name = literal(field.name);
    const get = field.name in Object.prototype ? program.call(shadowingField, 'v', name) : `v[${name}]`;
    const whenMissing =
      field.default === undefined
        ? `throw ${program.call(missingField, program.use(field))}`
        : `p = ${program.call(writeRaw, 'p', program.call(defaultBytes(field)))}`;
    return `x = ${get}; if (x === undefined) ${whenMissing}; else p = ${this.#write(field.type, 'p', 'd + 1')};`;
  }

  #array({ items }: ArrayType): string {
    const program = this.#program;
    return `if (!Array.isArray(v)) ${this.#refuse('an array')}
      ${this.#checkDepth()}
      const n = v.length;
      if (n > 0) {
        p = ${program.call(output.writeCount, 'p', 'n', sizeOf(items).emptyValues)};
        let i = 0;
        try {
          for (; i < n; i++) { const x = v[i]; p = ${this.#write(items, 'p', 'd + 1')}; }
        } catch (e) { throw ${program.call(within, 'e', 'i')}; }
      }
      return ${this.#index(0)};`;
  }

  #map({ values }: MapType): string {
    const program = this.#program;
    const entry = `p = ${program.call(output.writeString, 'p', 'k')}; p = ${this.#write(values, 'p', 'd + 1')}; n++;`;
    return `const isObject = ${this.#holdsProperties('v')};
      if (!isObject && !${program.call(isMap, 'v')}) ${this.#refuse('a map (an object or a Map)')}
      ${this.#checkDepth()}
      const offset = ${program.call(offsetOf, 'p')};
      p = ${this.#index(0)};
      let n = 0, key;
      try {
        if (isObject) {
          for (const k in v) {
            if (!Object.prototype.hasOwnProperty.call(v, k)) continue;
            key = k; const x = v[k]; ${entry}
          }
        } else {
          for (const [k, x] of v) {
            key = typeof k === "string" ? k : undefined;
            if (key === undefined) ${this.#refuse('a string as the key of a Map', 'k')}
            ${entry}
          }
        }
      } catch (e) { throw ${program.call(within, 'e', 'key')}; }
      return ${program.call(output.finishMap, 'p', 'offset', 'n')};`;
  }

  #union(union: UnionType, depth: string): string {
    const program = this.#program;
    const choose = program.define([union, 'choice'], 'p, v, d', () => {
      const choice = program.use(new UnionChoice(union));
      const writers = union.branches.map((branch) => this.#standalone(branch));
      return `${isWrappedUnion(union) ? this.#unwrap(union) : ''}
        if (${choice}.writers.length === 0) ${choice}.writers = [${writers.join(', ')}];
        return ${choice}.write(p, v, d);`;
    });
    const isWrapped = isWrappedUnion(union);
    const shortcuts = union.branches.map((branch, index) => {
      if (branch.kind === 'null') return `x === null ? ${this.#index(index)} : `;
      const test = isWrapped ? undefined : this.#sureTest(branch, union);
      return test === undefined ? '' : `${test} ? ${this.#write(branch, this.#index(index), depth)} : `;
    });
    return `(${shortcuts.join('')}${choose}(p, x, ${depth}))`;
  }

  /** Writes `v` if it is a plain wrapper, the usual form of such a union's value. */
  #unwrap({ branches }: UnionType): string {
    const cases = branches.map(
      (branch, index) => `case ${literal(branchName(branch))}: return ${this.#write(branch, this.#index(index), 'd')};`,
    );
    return `if (typeof v === "object" && v !== null && v.constructor === Object) {
      let key, x, n = 0;
      for (const k in v) {
        if (!Object.prototype.hasOwnProperty.call(v, k)) continue;
        if (++n > 1) break;
        key = k; x = v[k];
      }
      try {
        if (n === 1) switch (key) { ${cases.join('\n')} }
      } catch (e) { throw ${this.#program.call(within, 'e', 'key')}; }
    }`;
  }

  /** A test that passes only when `x` can be meant for no other branch. */
  #sureTest(branch: AvroType, union: UnionType): string | undefined {
    // Logical types also take values of other kinds, which this branch may refuse.
    const isContested = union.branches.some((other) => other !== branch && logicalOf(other) !== undefined);
    const isOnlyOption = union.branches.every((other) => other === branch || other.kind === 'null');
    if (isOnlyOption && logicalOf(branch) !== undefined) return 'typeof x !== "object" || x instanceof Date';
    switch (valueKind(branch)) {
      case 'boolean':
        return 'typeof x === "boolean"';
      case 'string':
        return isContested && (branch.kind !== 'string' || branch.logical) ? undefined : 'typeof x === "string"';
      case 'number':
        return isContested ? undefined : 'typeof x === "number" || typeof x === "bigint"';
      case 'bytes':
        return 'x instanceof Uint8Array';
      case 'date':
        return 'x instanceof Date';
      case 'array':
        return 'Array.isArray(x)';
      default: {
        const notWrappers = [...wrapperLikeKeys(union)].map((key) => `x[${literal(key)}] === undefined`);
        return [this.#holdsProperties('x'), ...notWrappers].join(' && ');
      }
    }
  }
}

export function generateWriter(type: AvroType, settings: WriterSettings): Write {
  return new WriterGenerator(settings).generate(type);
}
