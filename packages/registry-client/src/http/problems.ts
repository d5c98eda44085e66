import { isObject, withFacts } from '@serdes-kit/core';
import { MAYBE_CORS, pageOrigin } from '@serdes-kit/core/http';
import { parseBody } from '../answers.ts';
import { RegistryError, type RegistryErrorCode, type RuleViolationCause } from '../errors.ts';
import { APICURIO, type Dialect } from './dialect.ts';
import type { Answer } from './request.ts';
import type { Secrets } from './secrets.ts';

const MAX_QUOTE_LENGTH = 500;
const CAUSES_IN_MESSAGE = 5;

// A bare `NotFoundException` is missing here on purpose: the server says that of an unknown path.
const MISSING_THING =
  /^(Content|Artifact|Version|Group|Branch|Rule|RoleMapping|ConfigProperty|Comment)NotFoundException$/;

/**
 * What the server's parsers and rules throw and it does not catch, with the likely reason. It answers 500, as it would to
 * every repeat, and counts each against its own liveness check.
 */
const SCHEMA_FAULTS: ReadonlyMap<string | undefined, string> = new Map([
  ['StackOverflowError', 'Its references lead into a cycle.'],
  ['SchemaException', 'The compatibility rule reads only valid JSON Schema of drafts 4, 6 and 7.'],
  ['UncheckedIOException', 'A $ref of this or an earlier version is not among the references of this one.'],
  ['IllegalArgumentException', 'A rule has an unknown setting, or a $ref or an $id is not a URI.'],
  ...['JSON', 'JsonParse', 'MismatchedInput', 'PatternSyntax', 'URISyntax', 'SchemaParse', 'AvroType'].map(
    (kind) => [`${kind}Exception`, 'A rule cannot read it, or an earlier version.'] as const,
  ),
]);

interface Problem {
  exceptionName?: string | undefined;
  errorCode?: unknown;
  title?: string | undefined;
  detail?: string | undefined;
  causes?: RuleViolationCause[];
}

/** A fault that was wrapped in another exception starts the detail. */
function schemaFaultIn({ exceptionName, detail = '' }: Problem): string | undefined {
  const wrapped = exceptionName === 'RuntimeException' ? /^(?:[a-z.]+\.)?(\w+):/.exec(detail)?.[1] : undefined;
  return SCHEMA_FAULTS.get(wrapped ?? exceptionName);
}

function isExceptionName(name: unknown): name is string {
  return typeof name === 'string' && /^[A-Za-z]+(Exception|Error)$/.test(name);
}

function readProblem(body: Uint8Array, secrets: Secrets): Problem {
  const parsed = parseBody(body);
  if (!isObject(parsed)) return {};
  // The 401 for missing credentials wraps its problem object.
  const problem = isObject(parsed.entity) ? parsed.entity : parsed;
  const text = (value: unknown): string | undefined => (typeof value === 'string' ? secrets.redact(value) : undefined);
  const causes = (Array.isArray(problem.causes) ? problem.causes : []).filter(isObject).map((cause) => {
    const context = text(cause.context);
    return { description: text(cause.description) ?? '', ...(context === undefined ? {} : { context }) };
  });
  const title = text(problem.title ?? problem.message);
  // Decisions rest on the name, so a password that happens to be part of one must not change it.
  const exceptionName = isExceptionName(problem.name) ? problem.name : text(problem.name);
  return { exceptionName, errorCode: problem.error_code, title, detail: text(problem.detail), causes };
}

function codeOf(status: number, exceptionName = ''): RegistryErrorCode {
  if (status === 401 || status === 403 || status === 407) return 'UNAUTHORIZED';
  // By name, as the status varies: a violation is 409 or 400, and a missing comment is 500.
  if (exceptionName === 'RuleViolationException') return 'RULE_VIOLATION';
  if (MISSING_THING.test(exceptionName) && (status === 404 || exceptionName.startsWith('Comment'))) return 'NOT_FOUND';
  if (status === 404) return 'WRONG_URL';
  if (status === 408 || status === 429 || status >= 500) return 'UNAVAILABLE';
  if (!isExceptionName(exceptionName)) return 'UNEXPECTED_RESPONSE';
  return status === 409 ? 'CONFLICT' : 'REJECTED';
}

function hintFor(code: RegistryErrorCode, status: number, { urlAdvice }: Dialect): string {
  if (status === 401) return 'The credentials are missing or wrong.';
  if (status === 403) return 'The account lacks the role for this call.';
  if (status === 407) return 'The proxy wants credentials.';
  if (code === 'WRONG_URL') return `The registry's API is not at this address; its ${urlAdvice}.`;
  return code === 'UNEXPECTED_RESPONSE'
    ? 'The answer is not from the registry; a gateway may have refused the call.'
    : '';
}

function retryAfterMs(header: string | string[] | undefined): number | undefined {
  if (typeof header !== 'string') return undefined;
  const wait = /^\s*\d+(\.\d+)?\s*$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now();
  return Number.isNaN(wait) ? undefined : Math.max(0, wait);
}

function sentence(text: string): string {
  const line = text.replace(/[\s\p{Cc}]+/gu, ' ').trim();
  if (line.length > MAX_QUOTE_LENGTH) return `${line.slice(0, MAX_QUOTE_LENGTH)}…`;
  return line === '' || /[.!?]$/.test(line) ? line : `${line}.`;
}

/** The error for an answer that is not a success. `call` names the request. A body that is not JSON is never quoted. */
export function errorFromAnswer(
  { status, headers, body }: Answer,
  call: string,
  secrets: Secrets,
  dialect: Dialect = APICURIO,
  readsSchema = false,
): RegistryError {
  const { title, errorCode, ...problem } = readProblem(body, secrets);
  const schemaFault = readsSchema && status === 500 ? schemaFaultIn(problem) : undefined;
  const ownCode = typeof errorCode === 'number' ? dialect.codeOf?.(status, errorCode) : undefined;
  const code = ownCode ?? (schemaFault === undefined ? codeOf(status, problem.exceptionName) : 'REJECTED');
  const hint =
    schemaFault === undefined ? hintFor(code, status, dialect) : `The registry fails on this schema. ${schemaFault}`;
  const said = title ?? problem.detail ?? '';
  const unsaidCauses = (problem.causes ?? [])
    .filter(({ description }) => !said.includes(description))
    .slice(0, CAUSES_IN_MESSAGE)
    .map(({ description, context }) => (context ? `${description} at ${context}` : description));
  const outcome = [call, 'answered', status, problem.exceptionName].filter(Boolean).join(' ');
  const message = [outcome, said, unsaidCauses.join('; '), hint].map(sentence).filter(Boolean);
  return new RegistryError(code, message.join(' '), {
    ...problem,
    status,
    retryAfterMs: retryAfterMs(headers['retry-after']),
  });
}

export function unexpectedAnswer(
  { status, headers }: Omit<Answer, 'body'>,
  call: string,
  dialect: Dialect = APICURIO,
): RegistryError {
  const type = /^[\w.+-]{1,40}\/[\w.+-]{1,40}/.exec(`${headers['content-type']}`)?.[0] ?? 'no content type';
  const advice = `A login page or another service may be at this address; the ${dialect.urlAdvice}.`;
  const message = `${call} answered ${status} (${type}), but not as a registry does. ${advice}`;
  return new RegistryError('UNEXPECTED_RESPONSE', message, { status });
}

const CERTIFICATE_FAULT = /CERT|SELF_SIGNED|UNABLE_TO_VERIFY/;

/** Whether a connection fault is one of TLS, which the next try would meet again. */
export function isTlsFault(code = ''): boolean {
  return CERTIFICATE_FAULT.test(code) || code.startsWith('ERR_SSL_');
}

/** A hint, and the options of a user's own files that it names. */
function tlsAdvice(code: string, tls: string): string[] {
  const [ca, cert, key] = [`${tls}.ca`, `${tls}.cert`, `${tls}.key`];
  if (code === 'ERR_SSL_WRONG_VERSION_NUMBER') return [' The server may speak http, not https.'];
  if (code.includes('_ALERT_'))
    return [` The server may want a client certificate: see "${cert}" and "${key}".`, cert, key];
  if (code.includes('ALTNAME')) return [` Use a host name that the certificate has, or "${tls}.servername".`];
  return CERTIFICATE_FAULT.test(code) ? [` To trust a private authority, give its certificate as "${ca}".`, ca] : [];
}

function corsAdvice(): string {
  const setting = 'QUARKUS_HTTP_CORS_ORIGINS on the server, or "cors" on the local registry';
  return ` The browser does not say why. If the registry is up, it may be CORS: allow ${pageOrigin()} with ${setting}.`;
}

/** The `code` of the cause when a proxy has refused a tunnel, and so has passed nothing on. */
export const TUNNEL_REFUSED = 'ERR_TUNNEL_REFUSED';

/** undici tells the proxy's status only in its message. Its `fetch` wraps that error in another. */
function tunnelRefusal(error: unknown, call: string): RegistryError | undefined {
  const { message, cause: inner } = Object(error);
  const status = Number(/Proxy response \((\d{3})\)/.exec(`${message} ${Object(inner).message}`)?.[1]);
  if (Number.isNaN(status)) return undefined;
  const cause = Object.assign(new Error(`The proxy answered CONNECT with ${status}.`), { code: TUNNEL_REFUSED });
  const isDenied = codeOf(status) === 'UNAUTHORIZED';
  const advice = isDenied ? ' Check the credentials in its URL, and that it allows this host.' : '';
  const problem = `${call} was not sent. ${cause.message}${advice}`;
  return new RegistryError(isDenied ? 'UNAUTHORIZED' : 'CONNECTION_FAILED', problem, { cause, status });
}

export function connectionError(error: unknown, call: string, secrets: Secrets, tlsOption = 'tls'): RegistryError {
  const refusal = tunnelRefusal(error, call);
  if (refusal !== undefined) return refusal;
  const cause = secrets.safeCopy(error);
  const { code = '' } = cause;
  const [hint = '', ...seeOptions] = code === MAYBE_CORS ? [corsAdvice()] : tlsAdvice(code, tlsOption);
  const message = `${call} failed: ${sentence(cause.message)}${hint}`;
  const failure = code === 'UND_ERR_CONNECT_TIMEOUT' ? 'TIMEOUT' : 'CONNECTION_FAILED';
  return withFacts(new RegistryError(failure, message, { cause }), { seeOptions });
}
