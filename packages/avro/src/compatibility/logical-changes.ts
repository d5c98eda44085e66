import { type Finding, finding, Goals, type Sides, within } from '@serdes-kit/core';
import { canPromote, matchBranch, matchFields } from '../schema/matching.ts';
import { type AvroType, logicalOf, typeLabel } from '../schema/model.ts';

/** Where the bytes stay readable but mean something else, which no compatibility mode notices. */
export function logicalChanges(rootReader: AvroType, rootWriter: AvroType, sides: Sides): readonly Finding[] {
  const goals = new Goals<Finding>();

  function changes(reader: AvroType | undefined, writer: AvroType): readonly Finding[] {
    return reader === undefined ? [] : goals.settle(goals.keyOf(reader, writer), () => compare(reader, writer));
  }

  function compare(reader: AvroType, writer: AvroType): readonly Finding[] {
    if (writer.kind === 'union') return writer.branches.flatMap((branch) => changes(reader, branch));
    if (reader.kind === 'union') return changes(matchBranch(writer, reader), writer);
    if (reader.kind === 'array' && writer.kind === 'array') return within('*', changes(reader.items, writer.items));
    if (reader.kind === 'map' && writer.kind === 'map') return within('*', changes(reader.values, writer.values));
    if (reader.kind === 'record' && writer.kind === 'record') {
      const pairs = [...matchFields(writer, reader)];
      return pairs.flatMap(([field, written]) => within(field.name, changes(field.type, written.type)));
    }
    if (reader.kind !== writer.kind && !canPromote(writer, reader)) return [];
    if (JSON.stringify(logicalOf(reader)) === JSON.stringify(logicalOf(writer))) return [];
    const [from, to] = (sides.reader === 'new' ? [writer, reader] : [reader, writer]).map(typeLabel);
    return finding(
      `The logical type changes from ${from} to ${to}. The registry allows that, but a reader that does not convert ` +
        'takes the same bytes for another value.',
    );
  }

  return changes(rootReader, rootWriter);
}
