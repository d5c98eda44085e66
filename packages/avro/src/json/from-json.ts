// Turns Avro JSON into Avro binary. The binary reader does the rest, so both encodings give the same values.

import { isObject } from '@serdes-kit/core';
import { writeByte } from '@serdes-kit/core/codec';
import { encode } from '../binary/message.ts';
import * as output from '../binary/output.ts';
import { Fault, invalid, isMisfit, unexpected, within } from '../fault.ts';
import type { CodecLimits } from '../limits.ts';
import { NON_FINITE } from '../schema/defaults.ts';
import {
  type AvroType,
  branchName,
  type EnumType,
  type Field,
  type RecordType,
  type Scalar,
  typeLabel,
  type UnionType,
} from '../schema/model.ts';
import { isWrappedUnion } from '../schema/value-kinds.ts';
import { underlyingWriter } from '../write/scalars.ts';
import { nearestFloat } from './numbers.ts';

function toNumber(json: unknown): unknown {
  return typeof json === 'number' ? json : typeof json === 'bigint' ? Number(json) : (NON_FINITE.get(json) ?? json);
}

/** A number beyond a float's range is left as it is, to be refused. */
function toFloat(value: unknown): unknown {
  return typeof value === 'number' && Number.isFinite(Math.fround(value)) ? nearestFloat(value) : value;
}

function toBytes(json: unknown): Uint8Array {
  if (typeof json === 'string' && !/[\u0100-\uffff]/.test(json)) {
    const bytes = new Uint8Array(json.length);
    for (let index = 0; index < json.length; index++) bytes[index] = json.charCodeAt(index);
    return bytes;
  }
  throw unexpected('bytes (a string of characters up to U+00FF)', json);
}

const indexes = new WeakMap<EnumType | UnionType, Map<unknown, number>>();

/** The index of an enum's symbol or of a union's branch. */
function indexOf(type: EnumType | UnionType, name: unknown): number | undefined {
  let byName = indexes.get(type);
  if (byName === undefined) {
    const names = type.kind === 'enum' ? type.symbols : type.branches.map(branchName);
    byName = new Map(names.map((known, index) => [known, index]));
    indexes.set(type, byName);
  }
  return byName.get(name);
}

function writeSymbol(type: EnumType, position: number, json: unknown): number {
  const index = indexOf(type, json);
  if (index === undefined) throw unexpected(`a symbol of ${type.fullName}`, json);
  return output.writeIndex(position, index);
}

/** What a parsed JSON value stands for, as a value of the underlying type. */
export function underlyingValue({ kind }: Scalar, json: unknown): unknown {
  if (kind === 'float') return toFloat(toNumber(json));
  if (kind === 'double') return toNumber(json);
  return kind === 'bytes' || kind === 'fixed' ? toBytes(json) : json;
}

export class JsonTranscoder {
  write(type: AvroType, position: number, json: unknown): number {
    switch (type.kind) {
      case 'enum':
        return writeSymbol(type, position, json);
      case 'array':
        return this.#array(type.items, position, json);
      case 'map':
        return this.#map(type.values, position, json);
      case 'record':
        return this.#record(type, position, json);
      case 'union':
        return this.union(type, position, json);
      default:
        return underlyingWriter(type)(position, underlyingValue(type, json), 0);
    }
  }

  #part(key: string | number | undefined, type: AvroType, position: number, json: unknown): number {
    try {
      return this.write(type, position, json);
    } catch (error) {
      throw within(error, key);
    }
  }

  #array(items: AvroType, position: number, json: unknown): number {
    if (!Array.isArray(json)) throw unexpected('an array', json);
    let at = json.length === 0 ? position : output.writeCount(position, json.length, 0);
    for (let index = 0; index < json.length; index++) at = this.#part(index, items, at, json[index]);
    return writeByte(at, 0);
  }

  #map(values: AvroType, position: number, json: unknown): number {
    if (!isObject(json)) throw unexpected('a map (an object)', json);
    const keys = Object.keys(json);
    let at = keys.length === 0 ? position : output.writeCount(position, keys.length, 0);
    for (const key of keys) at = this.#part(key, values, output.writeString(at, key), json[key]);
    return writeByte(at, 0);
  }

  #record(record: RecordType, position: number, json: unknown): number {
    if (!isObject(json)) throw unexpected(`an object (the record ${record.fullName})`, json);
    let at = position;
    for (const field of record.fields) {
      const value = Object.hasOwn(json, field.name) ? json[field.name] : this.missing(field);
      if (value === undefined) {
        throw within(invalid(`expected ${typeLabel(field.type)} but the field is missing`), field.name);
      }
      at = this.#part(field.name, field.type, at, value);
    }
    return at;
  }

  /** As in Java, a message must hold every field of its writer's schema. */
  protected missing(_field: Field): unknown {
    return undefined;
  }

  protected union(union: UnionType, position: number, json: unknown): number {
    const keys = json === null ? ['null'] : isObject(json) ? Object.keys(json) : [];
    const index = keys.length === 1 ? indexOf(union, keys[0]) : undefined;
    if (index === undefined) throw unexpected(`one of ${typeLabel(union)}, as { "<branch>": value },`, json);
    const name = keys[0] as string;
    const at = output.writeIndex(position, index);
    try {
      return this.write(union.branches[index] as AvroType, at, json && (json as Record<string, unknown>)[name]);
    } catch (error) {
      throw within(error, isWrappedUnion(union) ? name : undefined);
    }
  }
}

const messages = new JsonTranscoder();

export function jsonToBinary(type: AvroType, json: unknown, limits: CodecLimits): Uint8Array {
  try {
    return encode((position) => messages.write(type, position, json), json, limits);
  } catch (error) {
    throw isMisfit(error) ? new Fault('MALFORMED_PAYLOAD', error.problem, undefined, error.steps) : error;
  }
}
