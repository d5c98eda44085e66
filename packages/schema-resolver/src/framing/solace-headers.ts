import {
  describeValue,
  type Headers,
  parseSchemaId,
  plainHeaders,
  type ReceivedLike,
  SerializationError,
} from '@serdes-kit/core';
import { topicId } from '../strategies.ts';
import type { Framing, RawId } from './framing.ts';
import { framingHint } from './hint.ts';

/** The schema's id as a 64-bit integer. */
export const SCHEMA_ID_HEADER = 'solace.schema.schema-id';
/** The same id in decimal, for transports without typed headers. */
export const SCHEMA_ID_STRING_HEADER = 'solace.schema.schema-id-string';
/** `BINARY` or `JSON`, on every Avro message. */
export const AVRO_ENCODING_HEADER = 'solace.schema.avro.encoding';

export const SERDES_HEADERS: readonly string[] = [SCHEMA_ID_HEADER, SCHEMA_ID_STRING_HEADER, AVRO_ENCODING_HEADER];

/** The schema id in a message's headers. Either form will do; a valid long wins. */
export function readSchemaId(given: ReceivedLike['headers']): bigint {
  return idInHeaders(plainHeaders(given));
}

/** The payload serves only for a hint. */
function idInHeaders(headers: Headers, payload?: unknown): bigint {
  const long = headers?.[SCHEMA_ID_HEADER];
  const text = headers?.[SCHEMA_ID_STRING_HEADER];
  const id = parseSchemaId(long) ?? parseSchemaId(text);
  if (id !== undefined) return id;
  if ((long ?? text ?? undefined) === undefined) {
    throw new SerializationError(
      'MISSING_SCHEMA_ID',
      `The message has no schema id: expected the header "${SCHEMA_ID_HEADER}" or "${SCHEMA_ID_STRING_HEADER}".` +
        framingHint(headers, payload),
    );
  }
  const name = long === undefined || long === null ? SCHEMA_ID_STRING_HEADER : SCHEMA_ID_HEADER;
  throw new SerializationError(
    'INVALID_SCHEMA_ID',
    `The header "${name}" must hold a whole number from 0 to 2^63-1, but holds ${describeValue(long ?? text)}.`,
  );
}

type IdHeader = 'long' | 'string' | 'both';

/** Each set is a literal, which is cheaper than a spread. */
function headerMaker(idHeader: IdHeader, id: bigint, encoding: string | undefined): () => Headers {
  const text = id.toString();
  if (encoding === undefined) {
    if (idHeader === 'long') return () => ({ [SCHEMA_ID_HEADER]: id });
    if (idHeader === 'string') return () => ({ [SCHEMA_ID_STRING_HEADER]: text });
    return () => ({ [SCHEMA_ID_HEADER]: id, [SCHEMA_ID_STRING_HEADER]: text });
  }
  if (idHeader === 'long') return () => ({ [SCHEMA_ID_HEADER]: id, [AVRO_ENCODING_HEADER]: encoding });
  if (idHeader === 'string') return () => ({ [SCHEMA_ID_STRING_HEADER]: text, [AVRO_ENCODING_HEADER]: encoding });
  return () => ({ [SCHEMA_ID_HEADER]: id, [SCHEMA_ID_STRING_HEADER]: text, [AVRO_ENCODING_HEADER]: encoding });
}

/** Shared by all, so that the calls for each message have one target and are inlined. */
const READING: Omit<Framing, 'frame' | 'strategy'> = {
  name: "Solace's framing",
  encodingHeader: AVRO_ENCODING_HEADER,
  idSpace: 0,
  hasBareBytes: false,
  peekId(message) {
    const headers = message?.headers;
    return headers?.[SCHEMA_ID_HEADER] ?? headers?.[SCHEMA_ID_STRING_HEADER];
  },
  locate: ({ headers, payload }) => ({ id: idInHeaders(headers, payload), start: 0 }),
  // A garbled long beside a good string id must not come to stand for that id.
  standsFor: (raw, id): raw is RawId => parseSchemaId(raw) === id,
};

/** The id is in the headers, and the payload is the bare body. */
export function solaceFraming(idHeader: IdHeader = 'long'): Framing {
  return {
    ...READING,
    strategy: topicId(),
    frame: (id, encoding) => ({ prefix: new Uint8Array(0), newHeaders: headerMaker(idHeader, id, encoding) }),
  };
}
