import { brandError, SerializationError } from '@serdes-kit/core';

/** Why carrying a message failed. Codes keep their meaning; a later release may add more. */
export type MessagingErrorCode =
  'TIMEOUT' | 'CONNECTION_LOST' | 'BROKER_UNAVAILABLE' | 'REFUSED' | 'REQUEST_FAILED' | 'CLOSED';

export interface MessagingErrorDetails {
  cause?: unknown;
  destination?: string | undefined;
}

/** A failure of the broker, the connection or the other side. Faults of a payload are `SerializationError`s. */
export class MessagingError extends Error {
  readonly code: MessagingErrorCode;
  /** True when the same call may succeed later. */
  readonly retryable: boolean;
  declare readonly destination?: string;

  constructor(code: MessagingErrorCode, message: string, details: MessagingErrorDetails = {}) {
    super(message, details.cause === undefined ? undefined : { cause: details.cause });
    this.code = code;
    this.retryable = code !== 'REFUSED' && code !== 'REQUEST_FAILED';
    if (details.destination !== undefined) this.destination = details.destination;
  }

  static {
    brandError(MessagingError, 'MessagingError');
  }
}

export function invalidArgument(message: string, cause?: unknown): SerializationError {
  return new SerializationError('INVALID_ARGUMENT', message, { cause });
}

const MAX_CAUSE_DEPTH = 8;

/** Whether the moment is at fault and not the message. The outermost error with a `retryable` flag decides. */
export function isRetryable(error: unknown): boolean {
  let current = error as { retryable?: unknown; cause?: unknown } | null | undefined;
  for (let depth = 0; current && depth < MAX_CAUSE_DEPTH; depth++) {
    if (typeof current.retryable === 'boolean') return current.retryable;
    current = current.cause as typeof current;
  }
  return false;
}

export function codeOf(error: unknown): string {
  return error instanceof SerializationError || error instanceof MessagingError ? error.code : 'HANDLER_FAILED';
}

const MAX_REASON_LENGTH = 500;

/** Whatever was thrown, as one short line that every transport can carry in a header. */
export function reasonOf(error: unknown): string {
  const text = typeof error === 'object' && error !== null ? (error as Error).message : String(error);
  if (typeof text !== 'string' || text === '') return 'No reason was given.';
  return text
    .slice(0, MAX_REASON_LENGTH)
    .toWellFormed()
    .replace(/[\p{Cc}\p{Noncharacter_Code_Point}]+/gu, ' ');
}
