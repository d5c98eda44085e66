// The one-line form of a message, which `encode` writes and `decode` reads.

import {
  type Headers,
  isObject,
  resolveLimits,
  SerializationError,
  type Serialized,
  stringifyJson,
} from '@serdes-kit/core';
import { readBytesText, spellBytes } from '@serdes-kit/core/format';
import { parseRecord } from './read-records.ts';
import type { RecordText } from './splitter.ts';

export interface Message extends Serialized {
  readonly destination?: string | undefined;
}

const { maxDepth } = resolveLimits();

/** `last` is the JSON of one more member. */
export function withEnvelope({ destination, headers }: Message, last: string): string {
  return `${stringifyJson({ destination, headers }, maxDepth).slice(0, -1)},${last}}`;
}

export function formatMessage(message: Message): string {
  return withEnvelope(message, `"payload":"${spellBytes(message.payload, 'base64')}"`);
}

export function parseMessage(record: RecordText): Message {
  // What is no object is most likely a bare payload, of which a JSON error would say nothing useful.
  const json = record.text.startsWith('{') || record.problem !== undefined ? parseRecord(record) : undefined;
  if (!isObject(json) || typeof json.payload !== 'string' || !isObject(json.headers ?? {})) {
    const expected = 'Expected a message as "encode" writes it, with "headers" and "payload".';
    throw new SerializationError(
      'MALFORMED_PAYLOAD',
      `${expected} For a bare payload, give --id, --headers, or --raw with --schema or --framing.`,
    );
  }
  const payload = readBytesText(json.payload, 'base64');
  if (payload === undefined) throw new SerializationError('MALFORMED_PAYLOAD', 'The "payload" is not base64.');
  const destination = typeof json.destination === 'string' ? json.destination : undefined;
  return { destination, headers: (json.headers ?? {}) as Headers, payload };
}
