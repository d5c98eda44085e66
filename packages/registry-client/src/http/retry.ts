import { MAX_TIMER_MS } from '@serdes-kit/core';
import type { RegistryError } from '../errors.ts';
import { isTlsFault, TUNNEL_REFUSED } from './problems.ts';

const MAX_BACKOFF_MS = 10_000;
/** Asked to wait longer than this, a call fails at once: its caller can spend the time better. */
const MAX_RETRY_AFTER_MS = 30_000;

const NEVER_CONNECTED: ReadonlySet<string | undefined> = new Set([
  'ECONNREFUSED',
  'ENOTFOUND',
  'EAI_AGAIN',
  'UND_ERR_CONNECT_TIMEOUT',
  'UND_ERR_PRX_CONN',
  'UND_ERR_PRX_TLS',
  TUNNEL_REFUSED,
]);

function systemCode(error: RegistryError): string | undefined {
  return (error.cause as { code?: string } | undefined)?.code;
}

/** Whether the next try may fare better. */
export function isTransient(error: RegistryError): boolean {
  if (error.code === 'CONNECTION_FAILED') return !isTlsFault(systemCode(error));
  if (error.code === 'UNAVAILABLE') return error.status !== 501 && (error.retryAfterMs ?? 0) <= MAX_RETRY_AFTER_MS;
  return error.code === 'TIMEOUT';
}

/** Whether the failure proves that the registry did nothing. A gateway's 503 does not: it may have passed the call on. */
export function hadNoEffect(error: RegistryError): boolean {
  return error.status === 429 || NEVER_CONNECTED.has(systemCode(error));
}

/** The wait after `failures` tries. The random part keeps a fleet from coming back in step. */
export function backoff(baseMs: number, failures: number, retryAfterMs = 0): number {
  const doubled = Math.min(baseMs * 2 ** Math.min(failures - 1, 30), Math.max(baseMs, MAX_BACKOFF_MS));
  return Math.min(Math.max(doubled, retryAfterMs) + (Math.random() * doubled) / 2, MAX_TIMER_MS);
}
