import type { Headers, Received } from '@serdes-kit/core';

/** What goes around the body of every message that is written with one schema. */
export interface Frame {
  /** The format's writer puts these bytes before the body in its own buffer, so that they cost no copy. */
  readonly prefix: Uint8Array;
  /** Each message gets headers of its own. */
  readonly newHeaders: () => Headers;
}

/** An id as it travels. Readers are kept under that, so a warm message's id is never parsed. */
export type RawId = bigint | number | string;

/** Where a message's schema id travels. */
export interface Framing {
  /** The header that names the body's encoding, for a format that has several, if this framing has such a header. */
  readonly encodingHeader: string | undefined;
  /** Runs once per schema. */
  frame(id: bigint, encoding: string | undefined): Frame;
  /** What the message holds in the id's place, unchecked. Runs for every message, and never throws. */
  peekId(message: Received): unknown;
  /** The checked id. Runs only when what `peekId` gave is new. */
  readId(message: Received): bigint;
  /** Whether every message for which `peekId` gives `raw` has this id. */
  standsFor(raw: unknown, id: bigint): raw is RawId;
  /** The payload without the framing's bytes, as a view. */
  body(payload: Uint8Array, headers: Headers): Uint8Array;
}

/** Only Avro has several encodings, so the header also tells the format. */
export function hasEncodingHeader({ encodingHeader }: Framing, headers: Headers): boolean {
  return encodingHeader !== undefined && (headers?.[encodingHeader] ?? null) !== null;
}
