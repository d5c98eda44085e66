import type { Read } from '../binary/input.ts';
import type { AvroType, RecordType, Scalar, UnionType } from '../schema/model.ts';
import type { Containers, Items, Step } from './containers.ts';

export type ReadScalar<T = unknown> = () => T;
export type NumberKind = 'int' | 'long' | 'float' | 'double';

export interface Primitives extends Readonly<Record<NumberKind, ReadScalar<number | bigint>>> {
  readonly null: ReadScalar<null>;
  readonly boolean: ReadScalar<boolean>;
  readonly string: ReadScalar<string>;
  readonly skipString: ReadScalar;
}

/** How one encoding spells values. It decides nothing: `Resolution` tells it what to read. */
export interface Decoder {
  readonly primitives: Primitives;
  /** Reads a value that is made of bytes, given the reader of its binary form. */
  bytes(writer: Scalar, readBinary: ReadScalar): ReadScalar;
  symbol(symbols: readonly string[]): ReadScalar<string>;
  /** The first of the steps are the writer's fields. */
  record(writer: RecordType, steps: readonly Step[], names: readonly string[]): Read;
  array(items: Items): Read;
  map(values: AvroType, readValue: Read, isKept: boolean): Read;
  union(writer: UnionType, branches: readonly Read[]): Read;
  readonly wrapper: Containers['wrapper'];
  /** Counts values that take no bytes in binary against their limit. */
  countEmptyValues(count: number): void;
}
