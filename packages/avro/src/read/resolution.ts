// Resolves a writer's schema against a reader's, into a tree of small functions. With no reader's type it skips the
// writer's value. A mismatch becomes a function that throws, so only a message that reaches it fails.

import { isObject } from '@serdes-kit/core';
import { decode, type Read } from '../binary/input.ts';
import { sizeOf } from '../binary/sizes.ts';
import { incompatible } from '../fault.ts';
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
  type Scalar,
  typeLabel,
  type UnionType,
} from '../schema/model.ts';
import { isWrappedUnion } from '../schema/value-kinds.ts';
import type { Step } from './containers.ts';
import { copierOf } from './copier.ts';
import type { Decoder } from './decoder.ts';
import { BINARY_PRIMITIVES, enumReader, readNull, scalarReader, scalarSkipper } from './scalars.ts';

export interface ReaderSettings {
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

export class Resolution {
  readonly #linker = new Linker<Read>();
  readonly #settings: ReaderSettings;
  readonly #decoder: Decoder;
  readonly #binary: Resolution;

  /** Defaults are kept in binary, so a resolution for another encoding needs one for that too. */
  constructor(settings: ReaderSettings, decoder: Decoder, binary?: Resolution) {
    this.#settings = settings;
    this.#decoder = decoder;
    this.#binary = binary ?? this;
  }

  readerOf(writer: AvroType, reader: AvroType | undefined): Read {
    return this.#linker.link(writer, reader, () => {
      if (writer.kind === 'union') {
        const branches = writer.branches.map((branch) => this.readerOf(branch, reader));
        return this.#decoder.union(writer, branches);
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
      case 'map': {
        const readValue = this.readerOf(writer.values, (reader as MapType | undefined)?.values);
        return this.#decoder.map(writer.values, readValue, reader !== undefined);
      }
      case 'enum':
        return enumReader(writer, reader as EnumType | undefined, this.#decoder.symbol(writer.symbols));
      default:
        return this.#scalar(writer, reader as Scalar | undefined);
    }
  }

  #scalar(writer: Scalar, reader: Scalar | undefined): Read {
    const isOfBytes = writer.kind === 'bytes' || writer.kind === 'fixed' || reader?.kind === 'bytes';
    const primitives = isOfBytes ? BINARY_PRIMITIVES : this.#decoder.primitives;
    const read =
      reader === undefined
        ? scalarSkipper(writer, primitives)
        : scalarReader(writer, reader, this.#settings.longsAsBigInt, primitives);
    if (read === undefined) return mismatch(writer, reader as Scalar);
    return isOfBytes ? this.#decoder.bytes(writer, read) : read;
  }

  #intoUnion(writer: AvroType, reader: UnionType): Read {
    const branch = matchBranch(writer, reader);
    if (branch === undefined) return mismatch(writer, reader);
    const read = this.readerOf(writer, branch);
    if (branch.kind === 'null' || !isWrappedUnion(reader)) return read;
    return this.#decoder.wrapper(branchName(branch), read);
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
    const read = this.#decoder.record(
      writer,
      steps,
      fields.map(({ name }) => name),
    );
    const build = reader && this.#settings.builderFor(reader);
    const readOwn: Read = build === undefined ? read : (depth) => build(read(depth));
    if (sizeOf(writer).emptyValues <= MAX_UNCOUNTED_VALUES) return readOwn;
    return (depth) => {
      this.#decoder.countEmptyValues(steps.length);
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
    const read = this.#binary.readerOf(type, type);
    const bytes = defaultBytes(field);
    const limits = resolveAvroLimits();
    let copy: (() => unknown) | undefined;
    return () => {
      if (copy !== undefined) return copy();
      const value = decode(read, bytes(), limits);
      if (isPlain) copy = copierOf(value);
      return value;
    };
  }

  #array(writer: ArrayType, reader: ArrayType | undefined): Read {
    const mayNest = ['record', 'array', 'map', 'union'].includes(writer.items.kind);
    return this.#decoder.array({
      ...sizeOf(writer.items),
      readItem: this.readerOf(writer.items, reader?.items),
      maxReserved: mayNest ? MAX_RESERVED_ITEMS : 2 ** 30 - 1,
      isKept: reader !== undefined,
    });
  }
}
