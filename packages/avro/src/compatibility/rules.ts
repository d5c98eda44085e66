import { SerializationError, type Sides } from '@serdes-kit/core';
import { compileReader } from '../codec.ts';
import { holdsEveryValue, logicalTypesMatch } from '../schema/logical-types.ts';
import { matchBranch, matchFields } from '../schema/matching.ts';
import { type AvroType, branchName, type Field, type RecordType, typeLabel, type UnionType } from '../schema/model.ts';
import { isWrappedUnion } from '../schema/value-kinds.ts';
import type { Rules } from './breaks.ts';

function writtenAs(field: Field, writer: RecordType): Field | undefined {
  const names = [field.name, ...new Set(field.aliases)];
  const matches = names.flatMap((name) => writer.fields.filter((written) => written.name === name));
  if (matches.length <= 1) return matches[0];
  const found = matches.map(({ name }) => `"${name}"`).join(' and ');
  const problem = `The field "${field.name}" and its aliases match both ${found} of ${writer.fullName}.`;
  throw new SerializationError('INVALID_SCHEMA', problem);
}

/** Apache Avro's check, which the registry runs. Logical types play no part in it. */
export const APACHE_RULES: Rules = {
  branches: (_, { branches }) => branches,
  fields: (writer, reader) => new Map(reader.fields.map((field) => [field, writtenAs(field, writer)])),
};

/** What the deserializer does. */
export const READER_RULES: Rules = {
  branches: (writer, reader) => [matchBranch(writer, reader)].filter((branch) => branch !== undefined),
  fields: matchFields,
  scalarProblem(writer, reader, sides) {
    const isMatch = logicalTypesMatch(writer, reader);
    if (isMatch && holdsEveryValue(writer, reader)) return undefined;
    const values = `${isMatch ? 'Some values' : 'A value'} of type ${typeLabel(writer)}, which the ${sides.writer} schema may write,`;
    return `${values} cannot be read as ${typeLabel(reader)}, the type in the ${sides.reader} schema.`;
  },
  defaultProblem(field, reader) {
    try {
      compileReader({ ...reader, fields: [] }, { readerType: { ...reader, fields: [field] } })(new Uint8Array());
      return undefined;
    } catch (error) {
      if (error instanceof SerializationError) return `a default that is not a valid ${typeLabel(field.type)}`;
      throw error;
    }
  },
};

/** The first branch that both versions have, and that a reader with no schema of its own is given in another shape. */
function shapeProblem(writer: AvroType, reader: AvroType, sides: Sides): string | undefined {
  const isWrapped = (type: AvroType): boolean => type.kind === 'union' && isWrappedUnion(type);
  if (isWrapped(writer) === isWrapped(reader)) return undefined;
  const [old, next] = sides.reader === 'new' ? [writer, reader] : [reader, writer];
  const branchesOf = (type: AvroType): readonly AvroType[] => (type.kind === 'union' ? type.branches : [type]);
  const [wrapped, bare] = isWrapped(next) ? [next, old] : [old, next];
  const shared = branchesOf(bare)
    .filter(({ kind }) => kind !== 'null')
    .map((branch) => matchBranch(branch, wrapped as UnionType))
    .find(Boolean);
  if (shared === undefined) return undefined;
  const shapes = ['the bare value', `{ "${branchName(shared)}": value }`];
  const [before, after] = isWrapped(next) ? shapes : shapes.reverse();
  return (
    `The type changes from ${typeLabel(old)} to ${typeLabel(next)}, so a consumer that read ${before} now reads ` +
    `${after}. A "readerSchema" keeps the shape as it is.`
  );
}

/** Finds where the bytes may stay readable but mean something else, which no registry notices. */
export const WARNING_RULES: Rules = {
  branches: READER_RULES.branches,
  shapeProblem,
  fields: matchFields,
  scalarProblem(writer, reader, sides) {
    if (JSON.stringify(writer.logical) === JSON.stringify(reader.logical)) {
      if (writer.kind !== 'bytes' || reader.kind !== 'string') return undefined;
      return `The ${sides.reader} schema reads bytes as a string. Avro allows that, but bytes that are not UTF-8 are refused.`;
    }
    const [from, to] = (sides.reader === 'new' ? [writer, reader] : [reader, writer]).map(typeLabel);
    return (
      `The logical type changes from ${from} to ${to}. The registry allows that, but a reader that does not convert ` +
      'takes the same bytes for another value.'
    );
  },
};
