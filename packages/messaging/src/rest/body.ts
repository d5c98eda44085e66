import { SerializationError } from '@serdes-kit/core';

export const DEFAULT_MAX_BODY_BYTES: number = 64 * 1024 * 1024;
export const BINARY_TYPE = 'application/octet-stream';
export const CORRELATION_ID = 'solace-correlation-id';
export const MESSAGE_ID = 'solace-message-id';
export const REPLY_TO = 'solace-reply-to-destination';

export function bodyTooLarge(maxBytes: number): SerializationError {
  return new SerializationError('LIMIT_EXCEEDED', `The HTTP body has more than the ${maxBytes} bytes allowed.`);
}
