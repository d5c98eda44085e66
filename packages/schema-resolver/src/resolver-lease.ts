import { type CallOptions, closedError, copyError, invalidOption, MAX_TIMER_MS, untilAborted } from '@serdes-kit/core';
import type { Timer } from '@serdes-kit/core/platform';
import type { SchemaDeserializerOptions } from './options.ts';
import { openCore, RESOLVER_CORE, type ResolverCore } from './resolver-core.ts';

/** One serializer's or deserializer's use of a resolver, be it its own or a shared one. */
export class ResolverLease {
  readonly core: ResolverCore;
  readonly #ownsCore: boolean;
  readonly #holder: string;
  readonly #closing = new AbortController();
  #waiting = 0;
  #keepAlive: Timer | undefined;

  constructor({ registry, bundle, cache, resolver }: SchemaDeserializerOptions, holder: 'serializer' | 'deserializer') {
    if (resolver !== undefined) {
      if ((registry ?? bundle ?? cache) !== undefined) {
        throw invalidOption(
          'Give "resolver", or "registry", "bundle" and "cache", not both: a shared resolver has its own.',
        );
      }
      this.core = Reflect.get(resolver, RESOLVER_CORE);
    } else if ((registry ?? bundle) !== undefined) {
      this.core = openCore({ registry, bundle, cache });
    } else {
      throw invalidOption(
        'Option "registry" is missing: give { registry: { url } }, a "bundle", or a shared "resolver".',
      );
    }
    this.#ownsCore = resolver === undefined;
    this.#holder = holder;
  }

  /** The holder's options, for a twin of it that uses the same caches. */
  sharedIn<Options extends SchemaDeserializerOptions>(options: Options): Options {
    const resolver = { [RESOLVER_CORE]: this.core };
    return { ...options, registry: undefined, bundle: undefined, cache: undefined, resolver };
  }

  checkOpen(): void {
    if (this.#closing.signal.aborted) throw closedError(this.#holder);
    if (this.core.closed) throw closedError('schema resolver');
  }

  /**
   * Waits for work that other calls may share, until this call is aborted or the holder is closed.
   * Only this wait keeps the process alive: a refresh, or a look-up that every caller has left, does not.
   */
  async wait<T>(work: T | Promise<T>, call: CallOptions | undefined): Promise<T> {
    const ownWork = untilAborted(Promise.resolve(work), this.#closing.signal).catch((error) => {
      throw copyError(error);
    });
    if (this.#waiting++ === 0) this.#keepAlive = setTimeout(() => {}, MAX_TIMER_MS);
    try {
      const result = await untilAborted(ownWork, call?.signal);
      this.checkOpen();
      return result;
    } finally {
      if (--this.#waiting === 0) clearTimeout(this.#keepAlive);
    }
  }

  async close(): Promise<void> {
    this.#closing.abort(closedError(this.#holder));
    if (this.#ownsCore) await this.core.close();
  }
}
