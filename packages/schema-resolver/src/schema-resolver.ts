import { checkOptions } from '@serdes-kit/core';
import type { ResolverStats } from './diagnostics.ts';
import { constructFrom, type Overrides, type Properties, PropertyReader } from './properties/reader.ts';
import { resolverOptionsFrom } from './properties/resolver-options.ts';
import { openCore, RESOLVER_CORE, type ResolverCore } from './resolver-core.ts';
import { type BundleResolverOptions, resolverRules, type SchemaResolverOptions } from './resolver-options.ts';

/** A registry connection and its caches, for several serializers and deserializers to share through their `resolver` option. */
export class SchemaResolver implements AsyncDisposable {
  readonly #core: ResolverCore;

  constructor(options: SchemaResolverOptions | BundleResolverOptions) {
    checkOptions(options, resolverRules);
    this.#core = openCore(options);
    // Not enumerable, so that logging a resolver shows nothing of its credentials.
    Object.defineProperty(this, RESOLVER_CORE, { value: this.#core });
  }

  /** Makes one from the vendor's `solace.registry.*` settings. */
  static fromProperties(properties: Properties, overrides?: Overrides<SchemaResolverOptions>): SchemaResolver {
    const read = resolverOptionsFrom(new PropertyReader(properties));
    return constructFrom(read, overrides, (options: SchemaResolverOptions) => new SchemaResolver(options));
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
