import { type Headers, isBytes, type Received } from '@serdes-kit/core';
import { readLatin1 } from '@serdes-kit/core/platform';
import type { ArtifactStrategy } from '../strategies.ts';

/** What goes around the body of every message that is written with one schema. */
export interface Frame {
  /** The format's writer puts these bytes before the body in its own buffer, so that they cost no copy. */
  readonly prefix: Uint8Array;
  /** Each message gets headers of its own. */
  readonly newHeaders: () => Headers;
}

/** An id as it travels. Readers are kept under that, so a warm message's id is never parsed. */
export type RawId = bigint | number | string;

export interface Located {
  /** With its space. */
  readonly id: bigint;
  /** Where the body starts in the payload. Readers take this, since a view costs as much as a small record. */
  readonly start: number;
}

/** Where a message's schema id travels. */
export interface Framing {
  /** Two framings with one name read alike. */
  readonly name: string;
  /** The header that names the body's encoding, for a format that has several, if this framing has such a header. */
  readonly encodingHeader: string | undefined;
  /** The space of the ids that are written, and that `preload` is given. */
  readonly idSpace: number;
  /** Whether a schema that is nothing but bytes has them as the whole body, with no length. */
  readonly hasBareBytes: boolean;
  /** The default. */
  readonly strategy: ArtifactStrategy;
  /** Runs once per schema. */
  frame(id: bigint, encoding: string | undefined): Frame;
  /** What the message holds in the id's place, unchecked. Runs for every message, and never throws. */
  peekId(message: Received): unknown;
  /** Checks the id. Runs only when what `peekId` gave is new. */
  locate(message: Received): Located;
  /** Whether every message for which `peekId` gives `raw` has this id, and its body in the same place. */
  standsFor(raw: unknown, id: bigint): raw is RawId;
}

/** A registered symbol, so that the ESM and CJS builds take each other's framings. */
export const FRAMING: unique symbol = Symbol.for('serdes-kit.framing');

/** What `confluentFraming()` and `apicurioFraming()` give, for the option `framing`. */
export interface MessageFraming {
  readonly name: string;
  readonly [Symbol.toStringTag]: 'MessageFraming';
}

export function asOption(framing: Framing): MessageFraming {
  const option = { name: framing.name, [Symbol.toStringTag]: 'MessageFraming', [FRAMING]: framing } as const;
  return option;
}

/** Kafka's clients give a repeated header as an array, and the last counts. */
export function lastOf(header: unknown): unknown {
  return (Array.isArray(header) ? header.at(-1) : header) ?? undefined;
}

/** A header that holds ASCII text, which Kafka carries as bytes. Anything else stays as it is. */
export function headerText(header: unknown): unknown {
  const last = lastOf(header);
  return isBytes(last) ? readLatin1(last, 0, last.length) : last;
}

/** Only Avro has several encodings, so the header also tells the format. */
export function hasEncodingHeader({ encodingHeader }: Framing, headers: Headers): boolean {
  return encodingHeader !== undefined && (headers?.[encodingHeader] ?? null) !== null;
}
