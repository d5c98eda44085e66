import { encodeUtf8, utf8Length } from '@serdes-kit/core/platform';
import { describeValue } from './describe.ts';
import { SerializationError } from './errors.ts';
import { isBytes } from './kinds.ts';
import { payloadTooLarge } from './limits.ts';

/** A received payload as bytes, within the size limit. Bytes are not copied. */
export function payloadBytes(payload: unknown, maxPayloadBytes: number): Uint8Array {
  const bytes = payload instanceof Uint8Array ? payload : convertPayload(payload, maxPayloadBytes);
  if (bytes.length > maxPayloadBytes) throw payloadTooLarge(bytes.length, maxPayloadBytes);
  return bytes;
}

function convertPayload(payload: unknown, maxPayloadBytes: number): Uint8Array {
  // Bytes from another realm, such as a Jest sandbox, fail `instanceof`.
  if (isBytes(payload)) return payload;
  if (typeof payload !== 'string') {
    throw new SerializationError(
      'MALFORMED_PAYLOAD',
      `The payload must be a Uint8Array or a string, but is ${describeValue(payload)}.`,
    );
  }
  if (payload.length > maxPayloadBytes) throw payloadTooLarge(utf8Length(payload), maxPayloadBytes);
  if (!payload.isWellFormed()) {
    throw new SerializationError(
      'MALFORMED_PAYLOAD',
      'The text payload has a lone surrogate, which UTF-8 cannot hold.',
    );
  }
  return encodeUtf8(payload);
}
