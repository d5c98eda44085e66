// The value model as types. `Root` is the whole schema, for its references, and `Mode` says whether values are read or
// written. What a type cannot say, such as `minimum` or `if`, is left to the validator.
// json-schema-to-ts does not fit: with it, a program that has a recursive schema would no longer compile.
import type { StandardJsonSchema } from './standard-schema.ts';

type Mode = 'read' | 'write';

/** The values that a schema written `as const` is read as. `unknown` for any other schema. */
export type Infer<Schema> = IsConst<Schema> extends true ? Value<Schema, Schema, 'read'> : unknown;

/** The values that such a schema takes on write, or the input of a validator such as Zod's. */
export type InferInput<Schema> = 0 extends 1 & Schema
  ? unknown
  : Schema extends StandardJsonSchema<infer Input>
    ? Input
    : IsConst<Schema> extends true
      ? Value<Schema, Schema, 'write'>
      : unknown;

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** Without `as const` the compiler knows a schema's keys but not their values, which is too little to go by. */
type IsConst<S> = 0 extends 1 & S
  ? false
  : S extends object
    ? Same<{ [Key in keyof S]: S[Key] }, { readonly [Key in keyof S]: S[Key] }>
    : false;

/** `Outer` is the `type` of the schema around an alternative. */
type Value<S, Root, M extends Mode, Outer = never> = S extends false
  ? never
  : S extends object
    ?
        | (S extends { nullable: true } ? null : never)
        | (S extends { $ref: infer Reference }
            ? Value<Target<Reference, Root>, Root, M>
            : Combined<S, Root, M, TypeNames<S, Outer>, Outer>)
    : unknown;

type Target<Reference, Root> = Reference extends '#'
  ? Root
  : Reference extends `#/${infer Path}`
    ? At<Root, Path>
    : true;

type At<S, Path> = Path extends keyof S
  ? S[Path]
  : Path extends `${infer Key extends keyof S & string}/${infer Rest}`
    ? At<S[Key], Rest>
    : true;

/** Without `type`, a schema with `properties` is taken for an object's, as its author surely meant. */
type TypeNames<S, Outer> = S extends { type: infer Type }
  ? Type extends readonly (infer Name)[]
    ? Name
    : Type
  : S extends { properties: unknown } | { required: readonly unknown[] }
    ? Or<Outer, 'object'>
    : S extends { items: unknown } | { prefixItems: unknown }
      ? Or<Outer, 'array'>
      : never;

type Or<First, Second> = [First] extends [never] ? Second : First;

type Combined<S, Root, M extends Mode, Names, Outer> = Own<S, Root, M, Names> &
  (S extends { allOf: infer Parts } ? AllOf<Parts, Root, M, Or<Names, Outer>> : unknown) &
  (S extends { anyOf: readonly (infer Branch)[] } ? Value<Branch, Root, M, Or<Names, Outer>> : unknown) &
  (S extends { oneOf: readonly (infer Branch)[] } ? Value<Branch, Root, M, Or<Names, Outer>> : unknown);

type AllOf<Parts, Root, M extends Mode, Outer> = Parts extends readonly [infer First, ...infer Rest]
  ? Value<First, Root, M, Outer> & AllOf<Rest, Root, M, Outer>
  : unknown;

type Own<S, Root, M extends Mode, Names> = S extends { const: infer Constant }
  ? Constant
  : S extends { enum: readonly (infer Choice)[] }
    ? Choice
    : [Names] extends [never]
      ? unknown
      : OfType<Names, S, Root, M>;

interface Scalars<M extends Mode> {
  null: null;
  boolean: boolean;
  number: number | bigint;
  integer: number | bigint;
  /** A `Date` and a `URL` are written as strings. */
  string: M extends 'write' ? string | { toJSON(): string } : string;
}

type OfType<Name, S, Root, M extends Mode> = Name extends keyof Scalars<M>
  ? Scalars<M>[Name]
  : Name extends 'object'
    ? ObjectOf<S, Root, M>
    : Name extends 'array'
      ? ArrayOf<S, Root, M>
      : unknown;

type List<Item, M extends Mode> = M extends 'write' ? readonly Item[] : Item[];

type ArrayOf<S, Root, M extends Mode> = S extends { items: infer Tuple extends readonly unknown[] }
  ? TupleOf<Tuple, Root, M>
  : S extends { prefixItems: infer Tuple extends readonly unknown[] }
    ? Root extends { $schema: `${string}2020-12${string}` }
      ? TupleOf<Tuple, Root, M>
      : List<unknown, M>
    : S extends { items: infer Item }
      ? M extends 'write'
        ? readonly Value<Item, Root, M>[]
        : Value<Item, Root, M>[]
      : List<unknown, M>;

type Items<Tuple extends readonly unknown[], Root, M extends Mode> = {
  -readonly [Index in keyof Tuple]?: Value<Tuple[Index], Root, M>;
};

type TupleOf<Tuple extends readonly unknown[], Root, M extends Mode> = M extends 'write'
  ? readonly [...Items<Tuple, Root, M>, ...unknown[]]
  : [...Items<Tuple, Root, M>, ...unknown[]];

type Properties<S> = S extends { properties: infer Named } ? Named : Record<never, never>;

type RequiredNames<S> = S extends { required: readonly (infer Name extends string)[] }
  ? string extends Name
    ? never
    : Name
  : never;

/** Only with `any` does an index signature take the application's interfaces and classes. */
// biome-ignore lint/suspicious/noExplicitAny: see above.
type Open<M extends Mode> = M extends 'write' ? { readonly [key: string]: any } : { [key: string]: unknown };

type Others<S, Root, M extends Mode> = S extends { patternProperties: unknown }
  ? Open<M>
  : S extends { additionalProperties: false }
    ? unknown
    : S extends { properties: unknown }
      ? Open<M>
      : S extends { additionalProperties: infer Other extends object }
        ? { [key: string]: Value<Other, Root, M> }
        : Open<M>;

type ObjectOf<S, Root, M extends Mode> = {
  [Name in RequiredNames<S>]: Name extends keyof Properties<S> ? Value<Properties<S>[Name], Root, M> : unknown;
} & {
  [Name in Exclude<keyof Properties<S>, RequiredNames<S>>]?:
    | Value<Properties<S>[Name], Root, M>
    | (M extends 'write' ? undefined : never);
} & Others<S, Root, M>;
