// Resolves a writer's schema against a reader's, into a tree of small functions. With no reader's type it skips the
// writer's value. A mismatch becomes a function that throws, so only a message that reaches it fails.

import { codeAt, isObject, setMember } from '@serdes-kit/core';
import { keepIndexesSparse } from '@serdes-kit/core/codec';
import type { Read } from '../binary/input.ts';
import * as input from '../binary/input.ts';
import { sizeOf } from '../binary/sizes.ts';
import { incompatible, within } from '../fault.ts';
import { defaultBytes } from '../json/defaults.ts';
import { resolveAvroLimits } from '../limits.ts';
import { Linker } from '../linker.ts';
import type { Converters } from '../logical/custom.ts';
import { canPromote, matchBranch, matchFields, typesMatch } from '../schema/matching.ts';
import {
  type ArrayType,
  type AvroType,
  branchName,
  type EnumType,
  type Field,
  type MapType,
  type RecordType,
  reachableTypes,
  typeLabel,
  type UnionType,
} from '../schema/model.ts';
import { isWrappedUnion } from '../schema/value-kinds.ts';
import { type Containers, PLAIN_CONTAINERS, type Step } from './containers.ts';
import { copierOf } from './copier.ts';
import { enumReader, readNull, scalarReader, scalarSkipper, skipBytes } from './scalars.ts';

export interface ReaderSettings {
  readonly containers: Containers;
  readonly longsAsBigInt: boolean;
  readonly converterFor: Converters;
  /** What turns a record's plain object into the application's own, if anything. */
  builderFor(record: RecordType): ((fields: unknown) => unknown) | undefined;
}

/** Arrays may nest, so a count alone is trusted with only this much memory. */
const MAX_RESERVED_ITEMS = 1024;
/** Records that double at each level could make billions of values from no bytes; larger ones are counted. */
const MAX_UNCOUNTED_VALUES = 32;

const readEmptyArray: Read = () => [];
const readEmptyMap: Read = () => ({});

function refusal(problem: string): Read {
  return () => {
    throw incompatible(problem);
  };
}

function mismatch(writer: AvroType, reader: AvroType): Read {
  const label = (type: AvroType): string => typeLabel(type) + (type.kind === 'fixed' ? ` of ${type.size} bytes` : '');
  return refusal(`the reader expects ${label(reader)} but the writer wrote ${label(writer)}`);
}

function unionReader(branches: readonly Read[], containers: Containers): Read {
  if (branches.length === 2 && branches[0] === readNull) return containers.optional(branches[1] as Read);
  return (depth) => {
    const index = input.readIndex();
    if (index < 0 || index >= branches.length) throw input.badIndex('union branches', branches.length, index);
    return (branches[index] as Read)(depth);
  };
}

export class Resolution {
  readonly #linker = new Linker<Read>();
  readonly #settings: ReaderSettings;

  constructor(settings: ReaderSettings) {
    this.#settings = settings;
  }

  readerOf(writer: AvroType, reader: AvroType | undefined): Read {
    return this.#linker.link(writer, reader, () => {
      if (writer.kind === 'union') {
        const branches = writer.branches.map((branch) => this.readerOf(branch, reader));
        return unionReader(branches, this.#settings.containers);
      }
      if (reader === undefined) return this.#match(writer, undefined);
      if (reader.kind === 'union') return this.#intoUnion(writer, reader);
      if (!typesMatch(writer, reader) && !canPromote(writer, reader)) return mismatch(writer, reader);
      const read = this.#match(writer, reader);
      const convert = this.#settings.converterFor(reader);
      return convert === undefined ? read : (depth) => convert(read(depth));
    });
  }

  #match(writer: Exclude<AvroType, UnionType>, reader: AvroType | undefined): Read {
    switch (writer.kind) {
      case 'record':
        return this.#record(writer, reader as RecordType | undefined);
      case 'array':
        return this.#array(writer, reader as ArrayType | undefined);
      case 'map':
        return this.#map(writer, reader as MapType | undefined);
      case 'enum':
        return enumReader(writer, reader as EnumType | undefined);
      default:
        if (reader === undefined) return scalarSkipper(writer);
        return scalarReader(writer, reader as typeof writer, this.#settings.longsAsBigInt) ?? mismatch(writer, reader);
    }
  }

  #intoUnion(writer: AvroType, reader: UnionType): Read {
    const branch = matchBranch(writer, reader);
    if (branch === undefined) return mismatch(writer, reader);
    const read = this.readerOf(writer, branch);
    if (branch.kind === 'null' || !isWrappedUnion(reader)) return read;
    return this.#settings.containers.wrapper(branchName(branch), read);
  }

  #record(writer: RecordType, reader: RecordType | undefined): Read {
    const fields = reader?.fields ?? [];
    const matches = reader === undefined ? new Map<Field, Field>() : matchFields(writer, reader);
    const targets = new Map([...matches].map(([field, written]) => [written, field]));
    const steps: Step[] = writer.fields.map((written) => {
      const field = targets.get(written);
      return {
        name: (field ?? written).name,
        read: this.readerOf(written.type, field?.type),
        isKept: field !== undefined,
      };
    });
    for (const field of fields) {
      if (!matches.has(field)) steps.push({ name: field.name, read: this.#default(field), isKept: true });
    }
    const read = this.#settings.containers.record(
      steps,
      fields.map(({ name }) => name),
    );
    const build = reader && this.#settings.builderFor(reader);
    const readOwn: Read = build === undefined ? read : (depth) => build(read(depth));
    if (sizeOf(writer).emptyValues <= MAX_UNCOUNTED_VALUES) return readOwn;
    return (depth) => {
      input.countEmptyValues(steps.length);
      return readOwn(depth);
    };
  }

  /** Gives each message its own default: a copy of the first if that is plain data, else one that is built anew. */
  #default(field: Field): Read {
    const { type, default: json } = field;
    const { builderFor, converterFor } = this.#settings;
    if (json === undefined) return refusal("the writer has no such field, and the reader's has no default");
    if (json === null && (type.kind === 'union' ? type.branches : [type]).some(({ kind }) => kind === 'null'))
      return readNull;
    if (converterFor(type) === undefined) {
      if (type.kind === 'array' && Array.isArray(json) && json.length === 0) return readEmptyArray;
      if (type.kind === 'map' && isObject(json) && Object.keys(json).length === 0) return readEmptyMap;
    }
    const isPlain = !reachableTypes(type).some(
      (part) => converterFor(part) || (part.kind === 'record' && builderFor(part)),
    );
    const read = this.readerOf(type, type);
    const bytes = defaultBytes(field);
    const limits = resolveAvroLimits();
    let copy: (() => unknown) | undefined;
    return () => {
      if (copy !== undefined) return copy();
      const value = input.decode(read, bytes(), limits);
      if (isPlain) copy = copierOf(value);
      return value;
    };
  }

  #array(writer: ArrayType, reader: ArrayType | undefined): Read {
    const mayNest = ['record', 'array', 'map', 'union'].includes(writer.items.kind);
    return (reader === undefined ? PLAIN_CONTAINERS : this.#settings.containers).array({
      ...sizeOf(writer.items),
      readItem: this.readerOf(writer.items, reader?.items),
      maxReserved: mayNest ? MAX_RESERVED_ITEMS : 2 ** 30 - 1,
      isKept: reader !== undefined,
    });
  }

  #map(writer: MapType, reader: MapType | undefined): Read {
    const leastBytes = 1 + sizeOf(writer.values).leastBytes;
    const readValue = this.readerOf(writer.values, reader?.values);
    return (depth) => {
      input.checkDepth(depth);
      const map: Record<string, unknown> = {};
      let total = 0;
      let isSparse = false;
      for (let count = input.readMapBlock(leastBytes, 0); count !== 0; count = input.readMapBlock(leastBytes, total)) {
        for (total += count; count > 0; count--) {
          if (reader === undefined) {
            skipBytes();
            readValue(depth + 1);
            continue;
          }
          const key = input.readKey();
          let value: unknown;
          try {
            value = readValue(depth + 1);
          } catch (error) {
            throw within(error, key);
          }
          if (!isSparse && key !== '' && codeAt(key, 0) <= 0x39) {
            isSparse = true;
            keepIndexesSparse(map);
          }
          setMember(map, key, value);
        }
      }
      return map;
    };
  }
}
