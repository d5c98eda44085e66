import { messageOf, SerializationError, type SerializationErrorCode } from '@serdes-kit/core';
import { RegistryError, type RegistryErrorCode } from '@serdes-kit/registry-client/internal';

/** Whether the registry itself says that a group, artifact or version does not exist. */
export function isAbsent(error: unknown): boolean {
  return error instanceof RegistryError && error.code === 'NOT_FOUND';
}

/** The account lacks a role. A proxy's 403 has a cause, and is not that. */
export function isDenied(error: unknown): error is RegistryError {
  return error instanceof RegistryError && error.status === 403 && error.cause === undefined;
}

const CODES: Partial<Record<RegistryErrorCode, SerializationErrorCode>> = {
  CLOSED: 'CLOSED',
  UNAUTHORIZED: 'REGISTRY_UNAUTHORIZED',
  INVALID_ARGUMENT: 'INVALID_ARTIFACT',
};

/** Our error for a failed request; `action` follows "Cannot". What we do not recognise is retryable, so that it loses no message. */
export function translateError(cause: unknown, action: string): SerializationError {
  if (cause instanceof SerializationError) return cause;
  const code = (cause instanceof RegistryError && CODES[cause.code]) || 'REGISTRY_UNAVAILABLE';
  return new SerializationError(code, `Cannot ${action}: ${messageOf(cause)}`, { cause });
}
