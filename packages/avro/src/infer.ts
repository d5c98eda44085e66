// The value model as types. `Ns` is the enclosing namespace, `Defs` every named type in the schema, and `Mode` says
// whether values are read (with which kind of long) or written.
import type { Duration } from './logical/time.ts';

export type LongsMode = 'auto' | 'bigint';
type Mode = LongsMode | 'write';

/** The values that a schema written `as const` is read as. `unknown` when its text is not known to the compiler. */
export type Infer<Schema, Longs extends LongsMode = 'auto'> = Value<Schema, '', Definitions<Schema, ''>, Longs>;

/** The values that such a schema takes on write: also the other accepted forms, and without fields that have defaults. */
export type InferInput<Schema> = Value<Schema, '', Definitions<Schema, ''>, 'write'>;

type Qualify<Name extends string, Ns extends string> = Name extends `${string}.${string}`
  ? Name
  : Ns extends ''
    ? Name
    : `${Ns}.${Name}`;

type FullName<S, Ns extends string> = S extends { name: infer Name extends string }
  ? Qualify<Name, S extends { namespace: infer Own extends string } ? Own : Ns>
  : never;

type NamespaceOf<Name> = Name extends `${infer Head}.${infer Rest}`
  ? Rest extends `${string}.${string}`
    ? `${Head}.${NamespaceOf<Rest>}`
    : Head
  : '';

type NamedKind = 'record' | 'error' | 'enum' | 'fixed';

type Definitions<S, Ns extends string> = 0 extends 1 & S
  ? never
  : S extends readonly (infer Branch)[]
    ? Definitions<Branch, Ns>
    : S extends { type: NamedKind }
      ?
          | { name: FullName<S, Ns>; schema: S; namespace: Ns }
          | (S extends { fields: readonly { type: infer Inner }[] }
              ? Definitions<Inner, NamespaceOf<FullName<S, Ns>>>
              : never)
      : S extends { type: 'array'; items: infer Inner } | { type: 'map'; values: infer Inner }
        ? Definitions<Inner, Ns>
        : never;

type Lookup<Name extends string, Ns extends string, Defs> = [Extract<Defs, { name: Qualify<Name, Ns> }>] extends [never]
  ? Extract<Defs, { name: Name }>
  : Extract<Defs, { name: Qualify<Name, Ns> }>;

type Long<M> = [M] extends ['bigint'] ? bigint : number | bigint;
type OnWrite<M, Also> = [M] extends ['write'] ? Also : never;

interface Primitives<M> {
  null: null;
  boolean: boolean;
  int: number;
  long: Long<M>;
  float: number;
  double: number;
  bytes: Uint8Array;
  string: string;
}

type Decimal =
  | { type: 'bytes' | 'fixed'; logicalType: 'decimal'; precision: number }
  | { type: 'bytes'; logicalType: 'big-decimal' };
type CalendarDate = { type: 'int'; logicalType: 'date' };
type FixedUuid = { type: 'fixed'; logicalType: 'uuid'; size: 16 };
type FixedDuration = { type: 'fixed'; logicalType: 'duration'; size: 12 };
type MillisTimestamp = { type: 'long'; logicalType: 'timestamp-millis' };
type OtherTimestamp = { type: 'long'; logicalType: `${'' | 'local-'}timestamp-${'millis' | 'micros' | 'nanos'}` };

/** `never` when the schema has no logical type that changes its values. */
type Logical<S, M> = S extends Decimal
  ? string | OnWrite<M, number | bigint>
  : S extends CalendarDate
    ? string | OnWrite<M, Date | number>
    : S extends MillisTimestamp
      ? Date | OnWrite<M, number | bigint | string>
      : S extends OtherTimestamp
        ? Long<M> | OnWrite<M, Date>
        : S extends FixedUuid
          ? string
          : S extends FixedDuration
            ? Duration
            : never;

type Value<S, Ns extends string, Defs, M extends Mode> = 0 extends 1 & S
  ? unknown
  : S extends string
    ? Named<S, Ns, Defs, M>
    : S extends readonly unknown[]
      ? Union<S, Ns, Defs, M>
      : [Logical<S, M>] extends [never]
        ? Complex<S, Ns, Defs, M>
        : Logical<S, M>;

type Named<Name extends string, Ns extends string, Defs, M extends Mode> = Name extends keyof Primitives<M>
  ? Primitives<M>[Name]
  : [Lookup<Name, Ns, Defs>] extends [never]
    ? unknown
    : Lookup<Name, Ns, Defs> extends { schema: infer S; namespace: infer Outer extends string }
      ? Value<S, Outer, Defs, M>
      : unknown;

type Complex<S, Ns extends string, Defs, M extends Mode> = S extends {
  type: 'record' | 'error';
  fields: readonly (infer Field)[];
}
  ? Fields<Field, NamespaceOf<FullName<S, Ns>>, Defs, M>
  : S extends { type: 'enum'; symbols: readonly (infer Symbols)[] }
    ? Symbols
    : S extends { type: 'fixed' }
      ? Uint8Array
      : S extends { type: 'array'; items: infer Items }
        ? [M] extends ['write']
          ? readonly Value<Items, Ns, Defs, M>[]
          : Value<Items, Ns, Defs, M>[]
        : S extends { type: 'map'; values: infer Values }
          ? { [key: string]: Value<Values, Ns, Defs, M> } | OnWrite<M, ReadonlyMap<string, Value<Values, Ns, Defs, M>>>
          : S extends { type: infer Name extends string }
            ? Named<Name, Ns, Defs, M>
            : unknown;

type NameOf<Field> = Field extends { name: infer Name extends string } ? Name : never;
type TypeOf<Field> = Field extends { type: infer S } ? S : never;
type Defaulted = { default: unknown };

type Fields<Field, Ns extends string, Defs, M extends Mode> = [M] extends ['write']
  ? { [F in Exclude<Field, Defaulted> as NameOf<F>]: Value<TypeOf<F>, Ns, Defs, M> } & {
      [F in Extract<Field, Defaulted> as NameOf<F>]?: Value<TypeOf<F>, Ns, Defs, M> | undefined;
    }
  : { [F in Field as NameOf<F>]: Value<TypeOf<F>, Ns, Defs, M> };

interface Kinds {
  null: 'null';
  boolean: 'boolean';
  int: 'number';
  long: 'number';
  float: 'number';
  double: 'number';
  string: 'string';
  enum: 'string';
  bytes: 'bytes';
  fixed: 'bytes';
  array: 'array';
}

/** A branch's kind of value and its name, as `[kind, name]`. */
type Branch<S, Ns extends string, Defs> = S extends string
  ? S extends keyof Primitives<'auto'>
    ? [Kinds[S], S]
    : [Lookup<S, Ns, Defs>] extends [never]
      ? ['object', Qualify<S, Ns>]
      : Lookup<S, Ns, Defs> extends { schema: infer Defined; name: infer Name }
        ? [KindOf<Defined>, Name]
        : never
  : S extends { type: NamedKind }
    ? [KindOf<S>, FullName<S, Ns>]
    : S extends { type: infer Name extends keyof Kinds | 'map' }
      ? [KindOf<S>, Name]
      : Branch<TypeOf<S> & string, Ns, Defs>;

type KindOf<S> = S extends Decimal | CalendarDate | FixedUuid
  ? 'string'
  : S extends MillisTimestamp
    ? 'date'
    : S extends FixedDuration
      ? 'object'
      : S extends { type: infer Name extends keyof Kinds }
        ? Kinds[Name]
        : 'object';

type SharesAKind<Branches, Ns extends string, Defs, Seen = never> = Branches extends readonly [
  infer First,
  ...infer Rest,
]
  ? Branch<First, Ns, Defs>[0] extends Seen
    ? true
    : SharesAKind<Rest, Ns, Defs, Seen | Branch<First, Ns, Defs>[0]>
  : false;

type Wrapped<S, Ns extends string, Defs, M extends Mode> = S extends 'null' | { type: 'null' }
  ? null
  : { [Name in Branch<S, Ns, Defs>[1] & string]: Value<S, Ns, Defs, M> };

type Union<
  Branches extends readonly unknown[],
  Ns extends string,
  Defs,
  M extends Mode,
> = number extends Branches['length']
  ? unknown
  : SharesAKind<Branches, Ns, Defs> extends true
    ? Wrapped<Branches[number], Ns, Defs, M>
    : Value<Branches[number], Ns, Defs, M>;
