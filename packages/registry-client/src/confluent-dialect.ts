import type { RegistryErrorCode } from './errors.ts';
import type { Dialect } from './http/dialect.ts';

export const MEDIA_TYPE = 'application/vnd.schemaregistry.v1+json';
const NOT_PERMITTED = 42205;

/** A bare 404 is about the address, also in this shape: only the longer codes name a subject, a version or a schema. */
function codeOf(status: number, errorCode: number): RegistryErrorCode | undefined {
  if (status === 404) return errorCode >= 40401 && errorCode <= 40403 ? 'NOT_FOUND' : undefined;
  if (status === 409) return 'RULE_VIOLATION';
  // A subject or a registry in read-only mode may take writes again.
  if (status === 422 || status === 400) return errorCode === NOT_PERMITTED ? 'CONFLICT' : 'REJECTED';
  return undefined;
}

export const CONFLUENT: Dialect = {
  usualPath: '',
  urlAdvice: 'URL normally has no path, or ends in /apis/ccompat/v7 on Apicurio',
  // Without the second, a server may leave out the parts of a rule set that it takes to be new to us.
  headers: { accept: `${MEDIA_TYPE}, application/json`, 'confluent-accept-unknown-properties': 'true' },
  codeOf,
};
