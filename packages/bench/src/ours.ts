import type { Deserializer, Serializer } from 'serdes-kit';
import type { ConfluentStub } from './confluent-stub.ts';
import type { Contender } from './harness.ts';

/** What each format's `run` is given. */
export interface Registries {
  /** The `registry` option for an empty local registry. */
  readonly registry: { readonly url: string };
  readonly stub: ConfluentStub;
}

export const OURS_SYNC = 'ours, sync';
export const OURS_ASYNC = 'ours, async';

/** Our sync and async calls, with the destination's schema loaded on both sides. */
export async function ourContenders(
  serializer: Serializer<never>,
  deserializer: Deserializer<unknown>,
  destination: string,
): Promise<Contender[]> {
  await serializer.preload(destination);
  await deserializer.preload({ artifactId: destination });
  return [
    {
      name: OURS_SYNC,
      isAsync: false,
      write: (value) => serializer.serializeSync(destination, value),
      read: (message) => deserializer.deserializeSync(message),
    },
    {
      name: OURS_ASYNC,
      isAsync: true,
      write: (value) => serializer.serialize(destination, value),
      read: (message) => deserializer.deserialize(message),
    },
  ];
}
