import { type ArtifactReference, plainId, SerializationError } from '@serdes-kit/core';
import { type Channel, channel, warn } from '@serdes-kit/core/platform';

/** The `node:diagnostics_channel` that gets a `LookupEvent` when a look-up in the registry ends. */
export const LOOKUP_CHANNEL = 'serdes-kit:lookup';
/** The channel that also gets the `LookupEvent` of a failed refresh, which no caller may be there to see. */
export const REFRESH_ERROR_CHANNEL = 'serdes-kit:refresh-error';

export interface LookupEvent {
  /** The artifact that was asked for. Absent in a look-up by id. */
  readonly artifact?: ArtifactReference | undefined;
  /** The id that was asked for, or found. */
  readonly schemaId?: bigint | undefined;
  /** Whether an aged entry was being renewed. */
  readonly refresh: boolean;
  readonly durationMs: number;
  readonly error?: SerializationError | undefined;
}

/** Counts since the resolver was made. */
export interface ResolverStats {
  /** Calls that found their schema cached. */
  hits: number;
  /** Calls that did not. Concurrent ones share a look-up. */
  misses: number;
  /** Look-ups that renew an aged entry. */
  refreshes: number;
  /** Look-ups and refreshes that failed. */
  failures: number;
}

const lookups: Channel = channel(LOOKUP_CHANNEL);
const refreshErrors: Channel = channel(REFRESH_ERROR_CHANNEL);

/** Runs a look-up, and counts and publishes how it went. */
export async function observeLookup<T extends { readonly id: bigint }>(
  stats: ResolverStats,
  subject: Pick<LookupEvent, 'artifact' | 'schemaId' | 'refresh'>,
  lookUp: () => Promise<T>,
): Promise<T> {
  const start = performance.now();
  if (subject.refresh) stats.refreshes++;
  try {
    const schema = await lookUp();
    lookups.publish({ ...subject, schemaId: plainId(schema.id), durationMs: performance.now() - start });
    return schema;
  } catch (error) {
    if ((error as SerializationError).code === 'CLOSED') throw error;
    stats.failures++;
    const event = { ...subject, durationMs: performance.now() - start, error };
    lookups.publish(event);
    if (subject.refresh) refreshErrors.publish(event);
    throw error;
  }
}

const IDS_IN_WARNING = 10;

/** No caller is there to throw to, and values may already have been wrong, so this is also a warning of the process. */
export function reportReusedIds(stats: ResolverStats, ids: readonly bigint[]): void {
  const explain = (which: string): string =>
    `The registry now has another schema under ${which}, so it was restored or has lost its data. Its new text is used ` +
    'from now on. Messages from around that time may have been written or read with the wrong schema.';
  for (const schemaId of ids.map(plainId)) {
    stats.failures++;
    const error = new SerializationError('SCHEMA_ID_REUSED', explain(`the id ${schemaId}`), { schemaId });
    const event: LookupEvent = { schemaId, refresh: true, durationMs: 0, error };
    lookups.publish(event);
    refreshErrors.publish(event);
  }
  const more = ids.length > IDS_IN_WARNING ? ` and ${ids.length - IDS_IN_WARNING} more` : '';
  warn(explain(`the id${ids.length > 1 ? 's' : ''} ${ids.slice(0, IDS_IN_WARNING).map(plainId).join(', ')}${more}`));
}
