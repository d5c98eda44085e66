import { describeId, SerializationError, spaceOf } from '@serdes-kit/core';
import { RegistryError, type RegistryErrorCode } from '@serdes-kit/registry-client/internal';
import { isDenied, translateError } from '../registry-errors.ts';

function isException(error: unknown, code: RegistryErrorCode, names: readonly string[]): boolean {
  return error instanceof RegistryError && error.code === code && names.includes(error.exceptionName ?? '');
}

/** The only answer that means an unknown id. Any other 404 may be a wrong URL, which must not reject good messages. */
function isUnknownContent(error: unknown): boolean {
  return isException(error, 'NOT_FOUND', ['ContentNotFoundException']);
}

export function isCreationConflict(error: unknown): boolean {
  const names = ['GroupAlreadyExistsException', 'ArtifactAlreadyExistsException', 'VersionAlreadyExistsException'];
  return isException(error, 'CONFLICT', names);
}

/** A 500 that the schema caused. Each counts against the server's liveness check. */
export function isSchemaFault(error: unknown): boolean {
  return error instanceof RegistryError && error.code === 'REJECTED' && error.status === 500;
}

/** The registry may be up but not take a write, for the account's role, its rules or its read-only mode. */
export function explainRefusal(error: unknown): SerializationError | undefined {
  if (!(error instanceof SerializationError)) return undefined;
  const { cause } = error;
  if (isDenied(cause)) {
    const problem = `${error.message} Registering needs the sr-developer role, and no version has the schema yet.`;
    return new SerializationError('REGISTRY_UNAUTHORIZED', problem, { cause });
  }
  return error.code === 'SCHEMA_REJECTED' || isReadOnly(cause) ? error : undefined;
}

function isReadOnly(error: unknown): boolean {
  return isException(error, 'CONFLICT', ['ReadOnlyStorageException']);
}

export function translateContentError(cause: unknown, id: bigint): SerializationError {
  return isUnknownContent(cause)
    ? unknownId(id, cause)
    : translateError(cause, `load the schema with ${describeId(id)}`);
}

export function unknownId(id: bigint, cause?: unknown): SerializationError {
  const kind = [' (a contentId)', '', ", which only Confluent's API gives out"][spaceOf(id)];
  return new SerializationError('UNKNOWN_SCHEMA_ID', `The registry has no schema with ${describeId(id)}${kind}.`, {
    cause,
  });
}

/** The answer for a globalId that is unknown, and for that of a disabled version. */
export function isUnservedVersion(error: unknown): boolean {
  return isException(error, 'NOT_FOUND', ['VersionNotFoundException', 'ArtifactNotFoundException']);
}

/** As `translateError`, for a write, which the registry can also refuse for what it holds. */
export function translateWriteError(cause: unknown, action: string): SerializationError {
  const refused =
    cause instanceof RegistryError &&
    ['RULE_VIOLATION', 'CONFLICT', 'REJECTED'].includes(cause.code) &&
    !isReadOnly(cause);
  if (!refused) return translateError(cause, action);
  return new SerializationError('SCHEMA_REJECTED', `Cannot ${action}: ${cause.message}`, { cause });
}
