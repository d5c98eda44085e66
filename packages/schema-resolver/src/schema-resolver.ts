import type { Overrides, Properties } from './contract/index.ts';
import { applyOverrides, checkOptions, PropertyReader } from './contract/internal.ts';
import type { ResolverStats } from './diagnostics.ts';
import { resolverRules, type SchemaResolverOptions } from './options.ts';
import { deserializerOptionsFrom } from './options-from-properties.ts';
import { RESOLVER_CORE, ResolverCore } from './resolver-core.ts';

/** A registry connection and its caches, for several serializers and deserializers to share through their `resolver` option. */
export class SchemaResolver implements AsyncDisposable {
  readonly #core: ResolverCore;

  constructor(options: SchemaResolverOptions) {
    checkOptions(options, resolverRules, ['registry']);
    this.#core = new ResolverCore(options);
    // Not enumerable, so that logging a resolver shows nothing of its credentials.
    Object.defineProperty(this, RESOLVER_CORE, { value: this.#core });
  }

  /** Makes one from the vendor's `solace.registry.*` settings. */
  static fromProperties(properties: Properties, overrides?: Overrides<SchemaResolverOptions>): SchemaResolver {
    const read = deserializerOptionsFrom(new PropertyReader(properties));
    return new SchemaResolver(applyOverrides<SchemaResolverOptions>(read, overrides));
  }

  stats(): ResolverStats {
    return { ...this.#core.stats };
  }

  /** Ends the connections. Calls that wait for the registry reject with `CLOSED`. */
  close(): Promise<void> {
    return this.#core.close();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }
}
