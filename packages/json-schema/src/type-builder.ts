import {
  comesOfOverflow,
  isObject,
  messageOf,
  nearestName,
  quote,
  reachable,
  type SchemaDocument,
  SerializationError,
  toBuildFunction,
} from '@serdes-kit/core';
import { tagOf } from './fast/demands.ts';
import type { JsonSchemaDeserializerOptions, TypeBuilder } from './options.ts';
import { parseJsonSchema } from './schema/indexed-document.ts';
import { Engine } from './validation/engine.ts';
import { type SchemaNode, withIncluded } from './validation/node.ts';
import { linkSchema } from './validation/validator.ts';

type Build = (value: unknown) => unknown;

/** Gives what builds this value, if one of the alternatives names it. */
type Choose = (value: unknown) => Build | undefined;

/** The entries of `types`, by the keyword in a schema. */
class Builders {
  readonly #types: Readonly<Record<string, TypeBuilder>>;
  readonly #keyword: string;

  constructor({ types, typeProperty = 'javaType' }: JsonSchemaDeserializerOptions) {
    this.#types = { ...types };
    this.#keyword = typeProperty;
  }

  nameIn(schema: unknown): string | undefined {
    const name = isObject(schema) ? schema[this.#keyword] : undefined;
    return typeof name === 'string' ? name : undefined;
  }

  named(name: string | undefined): Build | undefined {
    if (name === undefined || !Object.hasOwn(this.#types, name)) return undefined;
    const build = toBuildFunction(this.#types[name] as TypeBuilder);
    return (value) => {
      try {
        return build(value);
      } catch (cause) {
        throw new SerializationError('INVALID_VALUE', `Cannot build ${quote(name, 200)}: ${messageOf(cause)}`, {
          cause,
        });
      }
    };
  }

  unknown(name: string): SerializationError {
    const nearest = nearestName(name, Object.keys(this.#types));
    const hint = nearest === undefined ? '' : ` The nearest there is ${quote(nearest, 200)}.`;
    const problem = `The schema's "${this.#keyword}" is ${quote(name, 200)}, which option "types" does not have.${hint}`;
    return new SerializationError('UNKNOWN_TYPE', problem);
  }
}

/** Finds the class of the alternative that a value matches. Alternatives may have alternatives of their own. */
class Alternatives {
  readonly #builders: Builders;
  readonly #engine = new Engine();
  readonly #choosers = new Map<SchemaNode, Choose | undefined>();

  constructor(builders: Builders) {
    this.#builders = builders;
  }

  /** Nothing if no alternative of the node names one of the types. */
  chooserOf(node: SchemaNode): Choose | undefined {
    if (!this.#choosers.has(node)) {
      const lists = withIncluded([node]).flatMap(({ oneOf, anyOf }) => [oneOf, anyOf]);
      const choosers = lists.flatMap((branches) => (branches && this.#among(branches)) ?? []);
      const first: Choose = (value) => choosers.map((choose) => choose(value)).find(Boolean);
      this.#choosers.set(node, choosers.length > 1 ? first : choosers[0]);
    }
    return this.#choosers.get(node);
  }

  #among(branches: readonly SchemaNode[]): Choose | undefined {
    const choosers = new Map(branches.map((branch) => [branch, this.#ofBranch(branch)]));
    if (![...choosers.values()].some(Boolean)) return undefined;
    // A tag saves a second validation.
    const tag = tagOf({ keyword: 'oneOf', branches, candidates: branches });
    return (value) => {
      const tagged = tag && isObject(value) ? tag.branchOf.get(value[tag.name] as string) : undefined;
      const branch = tagged ?? this.#firstMatch(branches, value);
      return branch && choosers.get(branch)?.(value);
    };
  }

  #firstMatch(branches: readonly SchemaNode[], value: unknown): SchemaNode | undefined {
    try {
      return branches.find((branch) => this.#engine.accepts(branch, value));
    } finally {
      this.#engine.forget();
    }
  }

  #ofBranch(branch: SchemaNode): Choose | undefined {
    const referred = reachable([branch], ({ references }) => references?.values() ?? []);
    const name = referred.map(({ location }) => this.#builders.nameIn(location.schema)).find(Boolean);
    const [own, inner] = [this.#builders.named(name), this.chooserOf(branch)];
    return own === undefined ? inner : (value) => (value === null ? undefined : (inner?.(value) ?? own));
  }
}

function chooserOf(
  document: SchemaDocument,
  options: JsonSchemaDeserializerOptions,
  builders: Builders,
): Choose | undefined {
  try {
    return new Alternatives(builders).chooserOf(linkSchema(document, options));
  } catch (error) {
    // With `validate: false`, a schema that cannot be linked still has its messages read.
    if (error instanceof SerializationError && !error.retryable && !comesOfOverflow(error)) return undefined;
    throw error;
  }
}

/** What turns a plain value into the user's type, if the schema or one of its alternatives names one. */
export function typeBuilderFor(document: SchemaDocument, options: JsonSchemaDeserializerOptions): Build | undefined {
  if (options.types === undefined) return undefined;
  const builders = new Builders(options);
  const name = builders.nameIn(parseJsonSchema(document.text, 'The schema'));
  const own = builders.named(name);
  const choose = chooserOf(document, options, builders);
  const isUnknown = name !== undefined && own === undefined;
  if (choose === undefined) {
    if (isUnknown) throw builders.unknown(name);
    return own;
  }
  return (value) => {
    const build = choose(value) ?? own;
    if (build !== undefined) return build(value);
    if (isUnknown) throw builders.unknown(name);
    return value;
  };
}
