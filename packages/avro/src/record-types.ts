import { toBuildFunction } from '@serdes-kit/core';
import type { RecordType } from './schema/model.ts';

/** A class, or a function that builds the application's object from a record's fields. */
// biome-ignore lint/suspicious/noExplicitAny: the application knows its records' fields; we cannot.
export type RecordBuilder = (new (...parameters: any[]) => unknown) | ((fields: any) => unknown);

/** By a record's full name, or else its short name. */
export type RecordTypes = Readonly<Record<string, RecordBuilder>>;

type Build = (fields: Record<string, unknown>) => unknown;

export function recordBuilders(types: RecordTypes = {}): (record: RecordType) => Build | undefined {
  const builders = new Map(Object.entries(types).map(([name, builder]) => [name, toBuildFunction(builder)]));
  return (record) => builders.get(record.fullName) ?? builders.get(record.name);
}
