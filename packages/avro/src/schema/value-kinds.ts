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

/** True when two branches share a kind, so that every branch but null is read as `{ [branchName]: value }`. */
export function isWrappedUnion(union: UnionType): boolean {
  return new Set(union.branches.map(valueKind)).size < union.branches.length;
}
