import { reachable } from '@serdes-kit/core';

/** A schema with its names resolved. A named type is one shared node, so the graph may have cycles. */
export type AvroType = PrimitiveType | RecordType | EnumType | FixedType | ArrayType | MapType | UnionType;
export type NamedType = RecordType | EnumType | FixedType;
export type Scalar = PrimitiveType | FixedType;
export type PrimitiveKind = 'null' | 'boolean' | 'int' | 'long' | 'float' | 'double' | 'bytes' | 'string';

export type TimeUnit = 'millis' | 'micros' | 'nanos';
export type LogicalType =
  | { readonly name: 'decimal'; readonly precision: number; readonly scale: number }
  | { readonly name: 'big-decimal' | 'uuid' | 'date' | 'duration' | 'time-millis' | 'time-micros' }
  | { readonly name: `timestamp-${TimeUnit}` | `local-timestamp-${TimeUnit}` };

export type JsonObject = Readonly<Record<string, unknown>>;

interface Written {
  /** The JSON object that the type was written as, with its `doc` and custom properties. */
  readonly source: JsonObject;
}

interface Named extends Written {
  readonly fullName: string;
  readonly name: string;
  readonly namespace: string | undefined;
  /** Full names. */
  readonly aliases: readonly string[];
  readonly doc: string | undefined;
}

export interface PrimitiveType extends Written {
  readonly kind: PrimitiveKind;
  /** Absent when unknown or invalid, as the specification then asks for the underlying type. */
  readonly logical: LogicalType | undefined;
}

export interface RecordType extends Named {
  readonly kind: 'record';
  readonly fields: readonly Field[];
}

export interface Field extends Written {
  readonly name: string;
  readonly type: AvroType;
  readonly aliases: readonly string[];
  readonly doc: string | undefined;
  /** As JSON, with big integers as bigint. `undefined` when there is none. */
  readonly default: unknown;
}

export interface EnumType extends Named {
  readonly kind: 'enum';
  readonly symbols: readonly string[];
  readonly default: string | undefined;
}

export interface FixedType extends Named {
  readonly kind: 'fixed';
  readonly size: number;
  readonly logical: LogicalType | undefined;
}

export interface ArrayType extends Written {
  readonly kind: 'array';
  readonly items: AvroType;
}

export interface MapType extends Written {
  readonly kind: 'map';
  readonly values: AvroType;
}

export interface UnionType {
  readonly kind: 'union';
  readonly branches: readonly AvroType[];
}

export const PRIMITIVE_KINDS: readonly PrimitiveKind[] = [
  'null',
  'boolean',
  'int',
  'long',
  'float',
  'double',
  'bytes',
  'string',
];

export function isPrimitiveKind(name: unknown): name is PrimitiveKind {
  return PRIMITIVE_KINDS.includes(name as PrimitiveKind);
}

export function isNamed(type: AvroType): type is NamedType {
  return type.kind === 'record' || type.kind === 'enum' || type.kind === 'fixed';
}

export function logicalOf(type: AvroType): LogicalType | undefined {
  return 'logical' in type ? type.logical : undefined;
}

/** What a union calls this branch, in a wrapper and in the JSON encoding. */
export function branchName(type: AvroType): string {
  return isNamed(type) ? type.fullName : type.kind;
}

/** A type's name for an error message. */
export function typeLabel(type: AvroType): string {
  if (type.kind === 'union') return `[${type.branches.map(typeLabel).join(', ')}]`;
  const logical = logicalOf(type);
  if (logical === undefined) return branchName(type);
  const detail = logical.name === 'decimal' ? `decimal(${logical.precision}, ${logical.scale})` : logical.name;
  return `${branchName(type)} (${detail})`;
}

export function childrenOf(type: AvroType): readonly AvroType[] {
  if (type.kind === 'record') return type.fields.map((field) => field.type);
  if (type.kind === 'union') return type.branches;
  if (type.kind === 'array') return [type.items];
  return type.kind === 'map' ? [type.values] : [];
}

/** Every type that `root` reaches, itself first, each once. */
export function reachableTypes(root: AvroType): AvroType[] {
  return reachable([root], childrenOf);
}

export function namedTypes(root: AvroType): NamedType[] {
  return reachableTypes(root).filter(isNamed);
}
