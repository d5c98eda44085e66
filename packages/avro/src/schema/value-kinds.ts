import { isBytes, isDate } from '@serdes-kit/core';
import { type AvroType, logicalOf, type UnionType } from './model.ts';

/** What tells values apart in JavaScript. `number` includes bigint. */
export type ValueKind = 'null' | 'boolean' | 'number' | 'string' | 'bytes' | 'date' | 'array' | 'object';

const KIND_OF_TYPE: Readonly<Record<AvroType['kind'], ValueKind>> = {
  null: 'null',
  boolean: 'boolean',
  int: 'number',
  long: 'number',
  float: 'number',
  double: 'number',
  string: 'string',
  enum: 'string',
  bytes: 'bytes',
  fixed: 'bytes',
  array: 'array',
  map: 'object',
  record: 'object',
  union: 'object',
};

const KIND_OF_LOGICAL: Readonly<Record<string, ValueKind>> = {
  decimal: 'string',
  'big-decimal': 'string',
  uuid: 'string',
  date: 'string',
  duration: 'object',
  'timestamp-millis': 'date',
};

/** The kind of value that a union's branch is read as. */
export function valueKind(type: AvroType): ValueKind {
  return KIND_OF_LOGICAL[logicalOf(type)?.name ?? ''] ?? KIND_OF_TYPE[type.kind];
}

export function kindOf(value: unknown): ValueKind | undefined {
  if (value === null) return 'null';
  const type = typeof value;
  if (type === 'boolean' || type === 'string' || type === 'number') return type;
  if (type !== 'object') return type === 'bigint' ? 'number' : undefined;
  if (Array.isArray(value)) return 'array';
  if (isBytes(value)) return 'bytes';
  return isDate(value) ? 'date' : 'object';
}

export const DAY_MILLIS = 86_400_000;

/** How much a branch that takes a bare value would change it: 0 if not at all. The first that changes it least gets it. */
export function lossOf(branch: AvroType, value: unknown): number {
  if (branch.kind === 'double') return typeof value === 'number' ? 0 : 1;
  if (branch.kind === 'float') return typeof value === 'number' && Object.is(Math.fround(value), value) ? 0 : 2;
  if (isDate(value)) return logicalOf(branch)?.name === 'date' && value.getTime() % DAY_MILLIS !== 0 ? 1 : 0;
  return Object.is(value, -0) ? 1 : 0;
}

/** True when two branches share a kind, so that every branch but null is read as `{ [branchName]: value }`. */
export function isWrappedUnion(union: UnionType): boolean {
  return new Set(union.branches.map(valueKind)).size < union.branches.length;
}
