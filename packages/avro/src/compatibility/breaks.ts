// Walks a reader's and a writer's schema side by side, as schema resolution does.

import { type Finding, Goals, type Sides, within } from '@serdes-kit/core';
import { canPromote, matchBranch, namesMatch } from '../schema/matching.ts';
import {
  type AvroType,
  type EnumType,
  type Field,
  isNamed,
  type NamedType,
  type RecordType,
  type Scalar,
  typeLabel,
  type UnionType,
} from '../schema/model.ts';

export interface AvroBreak extends Finding {
  /** A JSON Pointer into the reader's schema. */
  readonly location: string;
  /** The name of a field that lacks a default. */
  readonly field?: string;
}

/** How the location of what `scalarProblem` or `shapeProblem` found ends. */
export const MEANING_LOCATION = '/logicalType';

function at(location: string, breaks: readonly AvroBreak[]): AvroBreak[] {
  return breaks.map((found) => ({ ...found, location: location + found.location }));
}

function broken(location: string, explanation: string): AvroBreak[] {
  return [{ path: '', location, explanation }];
}

/** The choices in which Apache Avro's check and our own reader differ. */
export interface Rules {
  /** The branches of which one must read the writer's type. */
  branches(writer: AvroType, reader: UnionType): readonly AvroType[];
  /** The writer's field for each of the reader's that has one. */
  fields(writer: RecordType, reader: RecordType): ReadonlyMap<Field, Field | undefined>;
  /** What stands against two types that match or promote. */
  scalarProblem?(writer: Scalar, reader: Scalar, sides: Sides): string | undefined;
  /** What stands against the two types of one place, taken whole, unions included. */
  shapeProblem?(writer: AvroType, reader: AvroType, sides: Sides): string | undefined;
  /** What the field has, if its default cannot be used. */
  defaultProblem?(field: Field, reader: RecordType): string | undefined;
}

export class AvroCheck {
  readonly #goals = new Goals<AvroBreak>();
  readonly #sides: Sides;
  readonly #rules: Rules;
  readonly #reader: string;
  readonly #writer: string;

  constructor(sides: Sides, rules: Rules) {
    this.#sides = sides;
    this.#rules = rules;
    this.#reader = `the ${sides.reader} schema`;
    this.#writer = `the ${sides.writer} schema`;
  }

  /** Why `reader` cannot read everything that `writer` may write; nothing when it can. */
  breaks(reader: AvroType, writer: AvroType): readonly AvroBreak[] {
    const problem = this.#rules.shapeProblem?.(writer, reader, this.#sides);
    return [...(problem === undefined ? [] : broken(MEANING_LOCATION, problem)), ...this.#settle(reader, writer)];
  }

  #settle(reader: AvroType, writer: AvroType): readonly AvroBreak[] {
    return this.#goals.settle(this.#goals.keyOf(reader, writer), () => this.#compare(reader, writer));
  }

  #compare(reader: AvroType, writer: AvroType): readonly AvroBreak[] {
    if (writer.kind === 'union') return writer.branches.flatMap((branch) => this.#settle(reader, branch));
    if (reader.kind === 'union') return this.#union(reader, writer);
    if (reader.kind !== writer.kind && !canPromote(writer, reader)) return this.#unreadable(reader, writer);
    if (reader.kind === 'array' && writer.kind === 'array') {
      return at('/items', within('*', this.breaks(reader.items, writer.items)));
    }
    if (reader.kind === 'map' && writer.kind === 'map') {
      return at('/values', within('*', this.breaks(reader.values, writer.values)));
    }
    if (!isNamed(reader) || !isNamed(writer)) return this.#scalar(reader as Scalar, writer as Scalar);
    return [...this.#name(reader, writer), ...this.#definition(reader, writer)];
  }

  #scalar(reader: Scalar, writer: Scalar): AvroBreak[] {
    const problem = this.#rules.scalarProblem?.(writer, reader, this.#sides);
    return problem === undefined ? [] : broken(MEANING_LOCATION, problem);
  }

  #unreadable(reader: AvroType, writer: AvroType): AvroBreak[] {
    const written = `A value of type ${typeLabel(writer)}, which ${this.#writer} may write,`;
    return broken('', `${written} cannot be read as ${typeLabel(reader)}, the type in ${this.#reader}.`);
  }

  #union(reader: UnionType, writer: AvroType): AvroBreak[] {
    if (this.#rules.branches(writer, reader).some((branch) => this.#settle(branch, writer).length === 0)) return [];
    // The branch that was meant to fit says more than the union as a whole.
    const meant = matchBranch(writer, reader);
    if (meant === undefined) return this.#unreadable(reader, writer);
    return at(`/${reader.branches.indexOf(meant)}`, this.#settle(meant, writer));
  }

  #name(reader: NamedType, writer: NamedType): AvroBreak[] {
    if (namesMatch(writer, reader)) return [];
    const names = `${reader.fullName} in ${this.#reader} and ${writer.fullName} in ${this.#writer}`;
    return broken('/name', `The ${reader.kind} is called ${names}, and ${this.#reader} has no alias for that name.`);
  }

  #definition(reader: NamedType, writer: NamedType): AvroBreak[] {
    if (reader.kind === 'record' && writer.kind === 'record') return this.#fields(reader, writer);
    if (reader.kind === 'enum' && writer.kind === 'enum') return this.#symbols(reader, writer);
    if (reader.kind !== 'fixed' || writer.kind !== 'fixed') return [];
    if (reader.size === writer.size) return this.#scalar(reader, writer);
    return broken('/size', `The size is ${reader.size} in ${this.#reader} and ${writer.size} in ${this.#writer}.`);
  }

  #symbols(reader: EnumType, writer: EnumType): AvroBreak[] {
    const missing = writer.symbols.filter((symbol) => !reader.symbols.includes(symbol));
    if (missing.length === 0 || reader.default !== undefined) return [];
    const lack = `The enum in ${this.#reader} lacks ${missing.join(', ')}, which ${this.#writer} may write`;
    return broken('/symbols', `${lack}, and has no default to use instead.`);
  }

  #fields(reader: RecordType, writer: RecordType): AvroBreak[] {
    const matches = this.#rules.fields(writer, reader);
    return reader.fields.flatMap((field, index) => {
      const written = matches.get(field);
      if (written) return at(`/fields/${index}/type`, within(field.name, this.breaks(field.type, written.type)));
      const problem = field.default === undefined ? 'no default' : this.#rules.defaultProblem?.(field, reader);
      if (problem === undefined) return [];
      // An alias may name a field of the writer's that another of the reader's has taken.
      const isTaken = writer.fields.some(({ name }) => name === field.name || field.aliases.includes(name));
      const lack = isTaken ? `what ${this.#writer} writes goes to another field` : `${this.#writer} does not write it`;
      const explanation = `The field "${field.name}" has ${problem} in ${this.#reader}, and ${lack}.`;
      return within(field.name, [{ path: '', location: `/fields/${index}`, field: field.name, explanation }]);
    });
  }
}
