import { toBuildFunction } from '@serdes-kit/core';
import type { RecordType } from './schema/model.ts';

/** A class, or a function that builds the application's object from a record's fields. */
// biome-ignore lint/suspicious/noExplicitAny: the application knows its records' fields; we cannot.
export type RecordBuilder = (new (...parameters: any[]) => unknown) | ((fields: any) => unknown);

/** By a record's full name, or else its short name. */
export type RecordTypes = Readonly<Record<string, RecordBuilder>>;

function byRecord<T>(types: RecordTypes, make: (builder: RecordBuilder) => T): (record: RecordType) => T | undefined {
  const byName = new Map(Object.entries(types).map(([name, builder]) => [name, make(builder)]));
  return (record) => byName.get(byName.has(record.fullName) ? record.fullName : record.name);
}

export function recordBuilders(
  types: RecordTypes = {},
): (record: RecordType) => ((fields: unknown) => unknown) | undefined {
  return byRecord(types, toBuildFunction);
}

/** An arrow function has no prototype, so a factory picks no branch. */
export function recordPrototypes(types: RecordTypes = {}): (record: RecordType) => object | undefined {
  return byRecord(types, (builder) => (builder === Object ? undefined : builder.prototype));
}
