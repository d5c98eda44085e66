import { brandError } from './brand.ts';
import { factsOf, withFacts } from './error-facts.ts';
import { plainId } from './schema-id.ts';

/** Why a call failed. Codes keep their meaning; a later release may add more. */
export type SerializationErrorCode =
  | 'INVALID_OPTION'
  | 'INVALID_ARGUMENT'
  | 'INVALID_VALUE'
  | 'VALIDATION_FAILED'
  | 'MALFORMED_PAYLOAD'
  | 'LIMIT_EXCEEDED'
  | 'INVALID_HEADER'
  | 'MISSING_SCHEMA_ID'
  | 'INVALID_SCHEMA_ID'
  | 'UNKNOWN_SCHEMA_ID'
  | 'SCHEMA_ID_REUSED'
  | 'WRONG_SCHEMA_FORMAT'
  | 'INVALID_SCHEMA'
  | 'MISSING_REFERENCE'
  | 'INCOMPATIBLE_SCHEMA'
  | 'UNSUPPORTED_RULE'
  | 'UNKNOWN_TYPE'
  | 'INVALID_ARTIFACT'
  | 'NO_TOPIC_MAPPING'
  | 'SCHEMA_NOT_FOUND'
  | 'SCHEMA_DISABLED'
  | 'SCHEMA_REJECTED'
  | 'SCHEMA_NOT_LOADED'
  | 'REGISTRY_UNAVAILABLE'
  | 'REGISTRY_UNAUTHORIZED'
  | 'CLOSED';

const RETRYABLE: ReadonlySet<SerializationErrorCode> = new Set([
  'SCHEMA_NOT_LOADED',
  'REGISTRY_UNAVAILABLE',
  'REGISTRY_UNAUTHORIZED',
  'CLOSED',
] as const);

export interface SerializationErrorDetails {
  cause?: unknown;
  /** By default this follows from the code. */
  retryable?: boolean | undefined;
  path?: string | undefined;
  schemaId?: bigint | undefined;
  destination?: string | undefined;
}

/** What serializers and deserializers throw. Branch on `code` or `retryable`, and not on the message. */
export class SerializationError extends Error {
  readonly code: SerializationErrorCode;
  /** True when the moment is bad (the registry is down), false when the message or the set-up is. */
  readonly retryable: boolean;
  /** A JSON Pointer to the field at fault, also a missing or extra one. `''` is the whole value. */
  declare readonly path?: string;
  declare readonly schemaId?: bigint;
  declare readonly destination?: string;

  constructor(code: SerializationErrorCode, message: string, details: SerializationErrorDetails = {}) {
    super(message, details.cause === undefined ? undefined : { cause: details.cause });
    this.code = code;
    this.retryable = details.retryable ?? RETRYABLE.has(code);
    if (details.path !== undefined) this.path = details.path;
    if (details.schemaId !== undefined) this.schemaId = plainId(details.schemaId);
    if (details.destination !== undefined) this.destination = details.destination;
  }

  /** The error for a JSON log line. `schemaId` is text, as `JSON.stringify` throws on a bigint. */
  toJSON(): Record<string, unknown> {
    return { ...(this as object), name: this.name, message: this.message, schemaId: this.schemaId?.toString() };
  }

  static {
    brandError(SerializationError, 'SerializationError');
  }
}

/** One way in which a value breaks its JSON Schema. */
export interface ValidationFault {
  /** A JSON Pointer to the field, also a missing or extra one. */
  readonly path: string;
  /** The schema keyword that failed, such as `required`. */
  readonly rule: string;
  readonly message: string;
}

/** A value breaks its JSON Schema. `errors` lists each fault. */
export class JsonSchemaValidationError extends SerializationError {
  readonly errors: readonly ValidationFault[];

  constructor(message: string, errors: readonly ValidationFault[], details: SerializationErrorDetails = {}) {
    super('VALIDATION_FAILED', message, { path: errors[0]?.path, ...details });
    this.errors = errors;
  }

  static {
    brandError(JsonSchemaValidationError, 'JsonSchemaValidationError');
  }
}

/** Adds what only the caller knows to an error that a codec has just made. Other errors pass unchanged. */
export function withContext(error: unknown, schemaId: bigint | undefined, destination: string | undefined): unknown {
  if (error instanceof SerializationError && Object.isExtensible(error)) {
    if (error.schemaId === undefined && schemaId !== undefined) Object.assign(error, { schemaId: plainId(schemaId) });
    if (error.destination === undefined && destination !== undefined) Object.assign(error, { destination });
  }
  return error;
}

/** A caller's own copy of a failure that is shared or remembered, so that one caller's context never reaches another. */
export function copyError(error: unknown): unknown {
  if (!(error instanceof SerializationError)) return error;
  const { cause, retryable, path, schemaId } = error;
  const copy = new SerializationError(error.code, error.message, { cause, retryable, path, schemaId });
  return withFacts(copy, factsOf(error));
}

export function messageOf(error: unknown): string {
  if (error instanceof Error) return error.message;
  try {
    return String(error);
  } catch {
    return 'an object with no text form';
  }
}

export function closedError(what: string): SerializationError {
  return new SerializationError('CLOSED', `The ${what} is closed.`);
}
