import { encodeUtf8, utf8Length } from '@serdes-kit/core/platform';
import { SerializationError } from './errors.ts';
import { isBytes, tagOf } from './kinds.ts';
import { payloadTooLarge } from './limits.ts';
import { wrongArgument } from './message.ts';

/** A received payload as bytes, within the size limit. Bytes are not copied. */
export function payloadBytes(payload: unknown, maxPayloadBytes: number): Uint8Array {
  const bytes = payload instanceof Uint8Array ? payload : convertPayload(payload, maxPayloadBytes);
  if (bytes.length > maxPayloadBytes) throw payloadTooLarge(bytes.length, maxPayloadBytes);
  return bytes;
}

function convertPayload(payload: unknown, maxPayloadBytes: number): Uint8Array {
  // Bytes from another realm, such as a Jest sandbox, fail `instanceof`.
  if (isBytes(payload)) return payload;
  if (tagOf(payload).endsWith('ArrayBuffer')) return new Uint8Array(payload as ArrayBuffer);
  if (ArrayBuffer.isView(payload) && /^(DataView|Int8Array|Uint8ClampedArray)$/.test(tagOf(payload)))
    return new Uint8Array(payload.buffer, payload.byteOffset, payload.byteLength);
  // Clients give these for a message that was sent with no body.
  if (payload === null || payload === undefined)
    throw new SerializationError('MALFORMED_PAYLOAD', 'The message has no payload.');
  if (typeof payload !== 'string')
    throw wrongArgument('the payload as a Uint8Array, an ArrayBuffer or a string', payload);
  if (payload.length > maxPayloadBytes) throw payloadTooLarge(utf8Length(payload), maxPayloadBytes);
  if (!payload.isWellFormed()) {
    throw new SerializationError(
      'MALFORMED_PAYLOAD',
      'The text payload has a lone surrogate, which UTF-8 cannot hold.',
    );
  }
  return encodeUtf8(payload);
}
