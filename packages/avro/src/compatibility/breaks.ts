// The reader and writer check of Apache Avro. Logical types play no part in it.

import { type Finding, Goals, SerializationError, type Sides, within } from '@serdes-kit/core';
import { canPromote, matchBranch, namesMatch } from '../schema/matching.ts';
import {
  type AvroType,
  type EnumType,
  type Field,
  isNamed,
  type NamedType,
  type RecordType,
  typeLabel,
  type UnionType,
} from '../schema/model.ts';

export interface AvroBreak extends Finding {
  /** A JSON Pointer into the reader's schema. */
  readonly location: string;
  /** The name of a field that lacks a default. */
  readonly field?: string;
}

function at(location: string, breaks: readonly AvroBreak[]): AvroBreak[] {
  return breaks.map((found) => ({ ...found, location: location + found.location }));
}

function broken(location: string, explanation: string): AvroBreak[] {
  return [{ path: '', location, explanation }];
}

function writtenAs(field: Field, writer: RecordType): Field | undefined {
  const names = [field.name, ...new Set(field.aliases)];
  const matches = names.flatMap((name) => writer.fields.filter((written) => written.name === name));
  if (matches.length <= 1) return matches[0];
  const found = matches.map(({ name }) => `"${name}"`).join(' and ');
  const problem = `The field "${field.name}" and its aliases match both ${found} of ${writer.fullName}.`;
  throw new SerializationError('INVALID_SCHEMA', problem);
}

class AvroCheck {
  readonly #goals = new Goals<AvroBreak>();
  readonly #reader: string;
  readonly #writer: string;

  constructor(sides: Sides) {
    this.#reader = `the ${sides.reader} schema`;
    this.#writer = `the ${sides.writer} schema`;
  }

  breaks(reader: AvroType, writer: AvroType): readonly AvroBreak[] {
    return this.#goals.settle(this.#goals.keyOf(reader, writer), () => this.#compare(reader, writer));
  }

  #compare(reader: AvroType, writer: AvroType): readonly AvroBreak[] {
    if (writer.kind === 'union') return writer.branches.flatMap((branch) => this.breaks(reader, branch));
    if (reader.kind === 'union') return this.#union(reader, writer);
    if (reader.kind !== writer.kind) return canPromote(writer, reader) ? [] : this.#unreadable(reader, writer);
    if (reader.kind === 'array' && writer.kind === 'array') {
      return at('/items', within('*', this.breaks(reader.items, writer.items)));
    }
    if (reader.kind === 'map' && writer.kind === 'map') {
      return at('/values', within('*', this.breaks(reader.values, writer.values)));
    }
    if (!isNamed(reader) || !isNamed(writer)) return [];
    return [...this.#name(reader, writer), ...this.#definition(reader, writer)];
  }

  #unreadable(reader: AvroType, writer: AvroType): AvroBreak[] {
    const written = `A value of type ${typeLabel(writer)}, which ${this.#writer} may write,`;
    return broken('', `${written} cannot be read as ${typeLabel(reader)}, the type in ${this.#reader}.`);
  }

  #union(reader: UnionType, writer: AvroType): AvroBreak[] {
    if (reader.branches.some((branch) => this.breaks(branch, writer).length === 0)) return [];
    // The branch that was meant to fit says more than the union as a whole.
    const meant = matchBranch(writer, reader);
    if (meant === undefined) return this.#unreadable(reader, writer);
    return at(`/${reader.branches.indexOf(meant)}`, this.breaks(meant, writer));
  }

  #name(reader: NamedType, writer: NamedType): AvroBreak[] {
    if (namesMatch(writer, reader)) return [];
    const names = `${reader.fullName} in ${this.#reader} and ${writer.fullName} in ${this.#writer}`;
    return broken('/name', `The ${reader.kind} is called ${names}, and ${this.#reader} has no alias for that name.`);
  }

  #definition(reader: NamedType, writer: NamedType): AvroBreak[] {
    if (reader.kind === 'record' && writer.kind === 'record') return this.#fields(reader, writer);
    if (reader.kind === 'enum' && writer.kind === 'enum') return this.#symbols(reader, writer);
    if (reader.kind !== 'fixed' || writer.kind !== 'fixed' || reader.size === writer.size) return [];
    return broken('/size', `The size is ${reader.size} in ${this.#reader} and ${writer.size} in ${this.#writer}.`);
  }

  #symbols(reader: EnumType, writer: EnumType): AvroBreak[] {
    const missing = writer.symbols.filter((symbol) => !reader.symbols.includes(symbol));
    if (missing.length === 0 || reader.default !== undefined) return [];
    const lack = `The enum in ${this.#reader} lacks ${missing.join(', ')}, which ${this.#writer} may write`;
    return broken('/symbols', `${lack}, and has no default to use instead.`);
  }

  #fields(reader: RecordType, writer: RecordType): AvroBreak[] {
    return reader.fields.flatMap((field, index) => {
      const written = writtenAs(field, writer);
      if (written) return at(`/fields/${index}/type`, within(field.name, this.breaks(field.type, written.type)));
      if (field.default !== undefined) return [];
      const explanation = `The field "${field.name}" has no default in ${this.#reader}, and ${this.#writer} does not write it.`;
      return within(field.name, [{ path: '', location: `/fields/${index}`, field: field.name, explanation }]);
    });
  }
}

/** Why `reader` cannot read everything that `writer` may write; nothing when it can. */
export function avroBreaks(reader: AvroType, writer: AvroType, sides: Sides): readonly AvroBreak[] {
  return new AvroCheck(sides).breaks(reader, writer);
}
