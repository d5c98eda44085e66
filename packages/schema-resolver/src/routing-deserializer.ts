import {
  type ArtifactReference,
  type CallOptions,
  checkOptions,
  type Deserializer,
  didYouMean,
  isBytes,
  mustBeDeserializer,
  mustBeRecordOf,
  type OptionRules,
  payloadBytes,
  plainMessage,
  quote,
  type Received,
  type ReceivedLike,
  type SchemaId,
  SerializationError,
  type StoredSchema,
  wrongOption,
} from '@serdes-kit/core';
import { FORMAT_BINDING, type FormatBinding, type ReaderBinding } from './binding.ts';
import type { ResolverStats } from './diagnostics.ts';
import { hasEncodingHeader, type MessageFraming } from './framing/framing.ts';
import { deserializerRules, type SchemaDeserializerOptions } from './options.ts';
import { describeSchema, type SchemaDescription } from './schema-description.ts';
import { REFRAMING, type Reframing, SchemaDeserializer } from './schema-deserializer.ts';

type Routes = Readonly<Record<string, Deserializer<unknown>>>;

export interface RoutingDeserializerOptions<Table extends Routes = Routes> extends SchemaDeserializerOptions {
  /** A deserializer for each schema's name, as `schemaOf` gives it. The route `'*'` takes the rest. */
  routes: Table;
}

/** A value with the name of the route that read it. TypeScript narrows `value` by `type`. */
export type Routed<Table extends Routes> = {
  [Type in keyof Table & string]: { type: Type; value: ReturnType<Table[Type]['deserializeSync']> };
}[keyof Table & string];

const routingRules: OptionRules<RoutingDeserializerOptions> = {
  ...deserializerRules,
  routes: mustBeRecordOf(mustBeDeserializer),
};

interface Route {
  readonly type: string;
  readonly deserializer: Deserializer<unknown>;
}

function unknownType({ id, name }: SchemaDescription, routes: readonly Route[]): SerializationError {
  const types = routes.map(({ type }) => type);
  const subject = `The schema with id ${id} ${name === undefined ? 'has no name' : `is called ${quote(name, 200)}`}`;
  const problem = `${subject}, and option "routes" has no route for it, nor "*".${didYouMean(name ?? '', types)}`;
  return new SerializationError('UNKNOWN_TYPE', problem);
}

/** What the routes' formats together can tell of a schema. */
function recognising(routes: readonly Route[]): FormatBinding {
  const formats = routes.flatMap(
    ({ deserializer }): FormatBinding[] => Reflect.get(deserializer, FORMAT_BINDING) ?? [],
  );
  const [only, another] = new Set(formats.map(({ artifactType }) => artifactType));
  return {
    artifactType: (another === undefined ? only : undefined) ?? 'JSON',
    foreignType: (schema) => formats.map((format) => format.foreignType(schema)).find(Boolean),
  };
}

const reframingOf = ({ deserializer }: Route): Reframing<unknown> | undefined => Reflect.get(deserializer, REFRAMING);

/** A route that took the id for another kind would read with another schema, so all have one framing. */
function commonFraming(own: MessageFraming | undefined, routes: readonly Route[]): MessageFraming | undefined {
  let common = own;
  for (const route of routes) {
    const given = reframingOf(route)?.given;
    common ??= given;
    if (given !== undefined && given.name !== common?.name)
      throw wrongOption(`routes.${route.type}`, `has ${given.name}, but the messages have ${common?.name}.`);
  }
  return common;
}

/** `routes` may be replaced in their list until the first message. */
function bind(routes: readonly Route[]): ReaderBinding<Route> {
  const format = recognising(routes);
  const named = (name: string | undefined): Route | undefined => routes.find(({ type }) => type === name);
  function chooser(schema: StoredSchema, isMarked: boolean): () => Route {
    const description = describeSchema(schema, format, isMarked);
    const route = named(description.name) ?? named('*');
    return () => {
      if (route === undefined) throw unknownType(description, routes);
      return route;
    };
  }
  return {
    ...format,
    takesAnyFormat: true,
    compile(schema, framing) {
      const [marked, unmarked] = [chooser(schema, true), chooser(schema, false)];
      return (_payload, _start, headers) => (hasEncodingHeader(framing, headers) ? marked() : unmarked());
    },
    preload: (schema) => chooser(schema, false)().deserializer.preload(schema.id),
  };
}

/** Reads a message as far as its route, with the caches and the framing of any deserializer. */
class RouteFinder extends SchemaDeserializer<Route> {
  constructor(options: SchemaDeserializerOptions, routes: readonly Route[]) {
    // Unless the router has a limit, each route's own counts.
    const limits = { maxPayloadBytes: options.limits?.maxPayloadBytes ?? Number.MAX_SAFE_INTEGER };
    const framed = [...routes];
    super({ ...options, limits, framing: commonFraming(options.framing, routes) }, bind(framed));
    const { framing } = Reflect.get(this, REFRAMING) as Reframing<Route>;
    for (const [index, route] of routes.entries())
      framed[index] = { type: route.type, deserializer: reframingOf(route)?.under(framing) ?? route.deserializer };
  }
}

/** Reads a queue that carries several types, in either format, each with the deserializer for its schema's name. */
export class RoutingDeserializer<Table extends Routes = Routes> implements Deserializer<Routed<Table>> {
  readonly #routes: readonly Route[];
  readonly #finder: RouteFinder;

  constructor(options: RoutingDeserializerOptions<Table>) {
    checkOptions(options, routingRules, ['routes']);
    this.#routes = Object.entries(options.routes).map(([type, deserializer]) => ({ type, deserializer }));
    if (this.#routes.length === 0) throw wrongOption('routes', 'needs at least one route.');
    if (options.limits?.maxDepth !== undefined) throw wrongOption('limits.maxDepth', 'belongs on each route.');
    if (options.ignoreRules !== undefined) throw wrongOption('ignoreRules', 'belongs on each route.');
    this.#finder = new RouteFinder(options, this.#routes);
  }

  async deserialize(message: ReceivedLike, call?: CallOptions): Promise<Routed<Table>> {
    const { type, deserializer } = await this.#finder.deserialize(message, call);
    return { type, value: await deserializer.deserialize(usualMessage(message), call) } as Routed<Table>;
  }

  deserializeSync(message: ReceivedLike): Routed<Table> {
    const { type, deserializer } = this.#finder.deserializeSync(message);
    return { type, value: deserializer.deserializeSync(usualMessage(message)) } as Routed<Table>;
  }

  /** The schema that a message was written with, whether or not it has a route. */
  schemaOf(message: ReceivedLike, call?: CallOptions): Promise<SchemaDescription> {
    return this.#finder.schemaOf(message, call);
  }

  /** Loads the schemas here and in their routes. */
  preload(schemas: SchemaId | ArtifactReference, call?: CallOptions): Promise<void> {
    return this.#finder.preload(schemas, call);
  }

  /** The counts of this deserializer's resolver; a shared one counts for all that use it. */
  stats(): ResolverStats {
    return this.#finder.stats();
  }

  /** Closes the routes too. */
  async close(): Promise<void> {
    await Promise.all([this.#finder.close(), ...this.#routes.map(({ deserializer }) => deserializer.close())]);
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }
}

/** A route may be the application's own deserializer, which takes only what `Received` allows. */
function usualMessage(given: ReceivedLike): Received {
  const message = plainMessage(given);
  const { payload } = message;
  return typeof payload === 'string' || isBytes(payload)
    ? message
    : { ...message, payload: payloadBytes(payload, Infinity) };
}
