import { brandError } from '@serdes-kit/core';

/** Why a call failed. Codes keep their meaning; a later release may add more. */
export type RegistryErrorCode =
  /** The constructor was given a wrong option. */
  | 'INVALID_OPTION'
  /** Refused before sending: an id or an argument that no registry takes. */
  | 'INVALID_ARGUMENT'
  /** The registry itself says that the thing does not exist. `exceptionName` says which thing. */
  | 'NOT_FOUND'
  /** It exists already, or is in a state that forbids the change. */
  | 'CONFLICT'
  /** A validity, integrity or compatibility rule refused the schema. See `causes`. */
  | 'RULE_VIOLATION'
  /** The registry refused the request for another reason, fails on the schema in it, or has the feature switched off. */
  | 'REJECTED'
  /** 401 or 403, or no token could be had. */
  | 'UNAUTHORIZED'
  /** A 404 that is about the address: a wrong base path, or a gateway with no route. */
  | 'WRONG_URL'
  /** Not the registry's answer: a login page, a gateway's refusal, a redirect to another origin, pages that do not add up. */
  | 'UNEXPECTED_RESPONSE'
  | 'RESPONSE_TOO_LARGE'
  | 'CONNECTION_FAILED'
  | 'TIMEOUT'
  /** 408, 429 or 5xx. */
  | 'UNAVAILABLE'
  | 'CLOSED';

const FINAL: ReadonlySet<RegistryErrorCode> = new Set([
  'INVALID_OPTION',
  'INVALID_ARGUMENT',
  'NOT_FOUND',
  'CONFLICT',
  'RULE_VIOLATION',
  'REJECTED',
  'RESPONSE_TOO_LARGE',
] as const);

/** One way in which a schema breaks a rule. */
export interface RuleViolationCause {
  readonly description: string;
  /** Where in the schema, such as `/fields/1`. */
  readonly context?: string;
}

export interface RegistryErrorDetails {
  cause?: unknown;
  status?: number | undefined;
  exceptionName?: string | undefined;
  detail?: string | undefined;
  causes?: readonly RuleViolationCause[] | undefined;
  retryAfterMs?: number | undefined;
}

/** A call to the registry failed, or was refused before it was sent. */
export class RegistryError extends Error {
  readonly code: RegistryErrorCode;
  /** True when the moment or the deployment is bad, false when the request is. It does not say that a write was not applied. */
  readonly retryable: boolean;
  /** The HTTP status, if an answer came. */
  declare readonly status?: number;
  /** The `name` in the server's problem object, such as `ContentNotFoundException`. */
  declare readonly exceptionName?: string;
  declare readonly detail?: string;
  /** How long the server asked us to wait. */
  declare readonly retryAfterMs?: number;
  /** Empty unless a rule was violated. */
  readonly causes: readonly RuleViolationCause[];

  constructor(code: RegistryErrorCode, message: string, details: RegistryErrorDetails = {}) {
    const { cause, causes = [], ...facts } = details;
    super(message, cause === undefined ? undefined : { cause });
    this.code = code;
    this.retryable = !FINAL.has(code);
    this.causes = causes;
    Object.assign(this, Object.fromEntries(Object.entries(facts).filter(([, value]) => value !== undefined)));
  }

  /** The error for a JSON log line. */
  toJSON(): Record<string, unknown> {
    return { ...(this as object), name: this.name, message: this.message };
  }

  static {
    brandError(RegistryError, 'RegistryError');
  }
}

export function invalidArgument(message: string): RegistryError {
  return new RegistryError('INVALID_ARGUMENT', message);
}

export function hasCode(error: unknown, code: RegistryErrorCode): error is RegistryError {
  return error instanceof RegistryError && error.code === code;
}

/** For `.catch()`: turns the registry's own "not found" into `undefined`. */
export function ignoreNotFound(error: unknown): undefined {
  if (hasCode(error, 'NOT_FOUND')) return undefined;
  throw error;
}
