// Builds a schema's writer as a tree of small functions, with no generated code. Each checks its value as it writes it.

import { isMap } from '@serdes-kit/core';
import { MAX_LITERAL_PROPERTIES, offsetOf, type Write, writeByte, writeRaw } from '@serdes-kit/core/codec';
import { checkDepth } from '../binary/message.ts';
import { finishBlock, writeCount, writeString } from '../binary/output.ts';
import { sizeOf } from '../binary/sizes.ts';
import { unexpected, within } from '../fault.ts';
import { defaultBytes } from '../json/defaults.ts';
import { Linker } from '../linker.ts';
import type { ArrayType, AvroType, Field, MapType, RecordType } from '../schema/model.ts';
import { holdsProperties, isShadowing, missingField, refuseUnknownFields, shadowingField } from './objects.ts';
import { enumWriter, scalarWriter } from './scalars.ts';
import type { OwnTypes } from './union-choice.ts';
import { unionWriter } from './unions.ts';

export interface WriterSettings extends OwnTypes {
  readonly refuseUnknownFields: boolean;
}

/** Writes a field that is not given: its default, if it has one. */
export function missingWriter(field: Field): (position: number) => number {
  const bytes = defaultBytes(field);
  return (position) => {
    if (field.default === undefined) throw missingField(field);
    return writeRaw(position, bytes());
  };
}

/** Refuses what is no array, and writes the count of one that is. */
export function startArray(position: number, value: unknown, depth: number, emptyValues: number): number {
  if (!Array.isArray(value)) throw unexpected('an array', value);
  checkDepth(depth);
  return value.length === 0 ? position : writeCount(position, value.length, emptyValues);
}

/** Refuses a value that cannot be this record, before any of its fields is written. */
export function recordCheck(record: RecordType, settings: WriterSettings): (value: unknown, depth: number) => void {
  const names = settings.refuseUnknownFields ? new Set(record.fields.map(({ name }) => name)) : undefined;
  return (value, depth) => {
    if (!holdsProperties(value)) throw unexpected(`an object (the record ${record.fullName})`, value);
    checkDepth(depth);
    if (names !== undefined) refuseUnknownFields(value, record, names);
  };
}

export class WriterCompiler {
  readonly #linker = new Linker<Write>();
  protected readonly settings: WriterSettings;

  constructor(settings: WriterSettings) {
    this.settings = settings;
  }

  writerOf(type: AvroType): Write {
    return this.#linker.link(type, undefined, () => {
      const write = this.#build(type);
      const toAvro = this.settings.converterFor(type);
      return toAvro === undefined ? write : (position, value, depth) => write(position, toAvro(value), depth);
    });
  }

  #build(type: AvroType): Write {
    switch (type.kind) {
      case 'record':
        return this.record(type);
      case 'array':
        return this.array(type);
      case 'map':
        return this.#map(type);
      case 'enum':
        return enumWriter(type);
      case 'union':
        return unionWriter(
          type,
          type.branches.map((branch) => this.writerOf(branch)),
          this.settings,
        );
      default:
        return scalarWriter(type);
    }
  }

  protected record(record: RecordType): Write {
    const check = recordCheck(record, this.settings);
    const names = record.fields.map(({ name }) => name);
    const plainNames = names.map((name) => (isShadowing(name) ? undefined : name));
    const writers = record.fields.map((field) => this.writerOf(field.type));
    const whenMissing = record.fields.map(missingWriter);
    return (position, value, depth) => {
      check(value, depth);
      const object = value as Record<string, unknown>;
      let at = position;
      let index = 0;
      try {
        // Keys mostly come in the schema's order, and `for…in` reads those with no look-up by name.
        // It would have to sort those of a dictionary first.
        if (names.length <= MAX_LITERAL_PROPERTIES) {
          for (const key in object) {
            if (index === names.length || key !== plainNames[index]) break;
            const part = object[key];
            at = ((part === undefined ? whenMissing : writers)[index] as Write)(at, part, depth + 1);
            index++;
          }
        }
        for (; index < names.length; index++) {
          const name = plainNames[index];
          const part = name === undefined ? shadowingField(object, names[index] as string) : object[name];
          at = ((part === undefined ? whenMissing : writers)[index] as Write)(at, part, depth + 1);
        }
      } catch (error) {
        throw within(error, names[index]);
      }
      return at;
    };
  }

  protected array({ items }: ArrayType): Write {
    const writeItem = this.writerOf(items);
    const { emptyValues } = sizeOf(items);
    return (position, value, depth) => {
      let at = startArray(position, value, depth, emptyValues);
      const array = value as unknown[];
      let index = 0;
      try {
        for (const { length } = array; index < length; index++) at = writeItem(at, array[index], depth + 1);
      } catch (error) {
        throw within(error, index);
      }
      return writeByte(at, 0);
    };
  }

  #map({ values }: MapType): Write {
    const writeValue = this.writerOf(values);
    return (position, value, depth) => {
      const isObject = holdsProperties(value);
      if (!isObject && !isMap(value)) throw unexpected('a map (an object or a Map)', value);
      checkDepth(depth);
      const offset = offsetOf(position);
      let at = writeByte(position, 0);
      let count = 0;
      let current: string | undefined;
      try {
        if (isObject) {
          for (const key in value) {
            // biome-ignore lint/suspicious/noPrototypeBuiltins: in `for…in` the engine answers this form without a call.
            if (!Object.prototype.hasOwnProperty.call(value, key)) continue;
            current = key;
            at = writeValue(writeString(at, key), value[key], depth + 1);
            count++;
          }
        } else {
          for (const [key, entry] of value as Map<unknown, unknown>) {
            current = typeof key === 'string' ? key : undefined;
            if (current === undefined) throw unexpected('a string as the key of a Map', key);
            at = writeValue(writeString(at, key), entry, depth + 1);
            count++;
          }
        }
      } catch (error) {
        throw within(error, current);
      }
      return finishBlock(at, offset, count);
    };
  }
}
