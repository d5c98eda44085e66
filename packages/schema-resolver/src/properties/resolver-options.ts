import type { SchemaResolverOptions } from '../resolver-options.ts';
import type { Overrides, PropertyReader } from './reader.ts';

export function resolverOptionsFrom(properties: PropertyReader): Overrides<SchemaResolverOptions> {
  const username = properties.text('solace.registry.auth.username');
  const password = properties.raw('solace.registry.auth.password');
  const signsIn = username !== undefined || password !== undefined;
  return {
    registry: {
      url: properties.text('solace.registry.url'),
      // A missing half is left for the constructor to name.
      auth: signsIn ? ({ username, password } as { username: string; password: string }) : undefined,
      attempts: properties.integer('solace.registry.request.attempts'),
      backoffMs: properties.integer('solace.registry.request.attempt-backoff-ms'),
    },
    cache: {
      ttlMs: properties.integer('solace.registry.cache.artifact-ttl-ms'),
      cacheLatest: properties.boolean('solace.registry.cache.cache-latest'),
    },
  };
}
