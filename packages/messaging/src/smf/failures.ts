import { MessagingError, type MessagingErrorCode, reasonOf } from '../errors.ts';
import type { SmfEvent, SolaceModule } from './solclient.ts';

export function smfError(code: MessagingErrorCode, problem: string, event: unknown): MessagingError {
  const { infoStr, message } = (event ?? {}) as SmfEvent;
  const reason = infoStr ?? message;
  return new MessagingError(code, reason ? `${problem}: ${reasonOf(reason)}` : `${problem}.`, { cause: event });
}

/** Names in solclientjs's `ErrorSubcode`. A missing queue is listed as the broker answers it with a 503. */
const SUBCODES: readonly (readonly [MessagingErrorCode, readonly string[]])[] = [
  ['REFUSED', ['UNKNOWN_QUEUE_NAME']],
  ['TIMEOUT', ['TIMEOUT']],
  ['CONNECTION_LOST', ['INVALID_OPERATION', 'SESSION_NOT_CONNECTED', 'COMMUNICATION_ERROR', 'KEEP_ALIVE_FAILURE']],
  [
    'BROKER_UNAVAILABLE',
    [
      'GM_UNAVAILABLE',
      'GM_NOT_READY',
      'ASSURED_DELIVERY_NOT_READY',
      'REPLICATION_IS_STANDBY',
      'MESSAGE_VPN_UNAVAILABLE',
      'OUT_OF_RESOURCES',
      'SPOOL_OVER_QUOTA',
      'MAX_MESSAGE_USAGE_EXCEEDED',
      'LOW_PRIORITY_MSG_CONGESTION',
      'QUEUE_SHUTDOWN',
      'MAX_CLIENTS_FOR_QUEUE',
      'NO_MORE_NON_DURABLE_QUEUE_OR_TOPIC_ENDPOINT',
    ],
  ],
];

/** Tells a lasting refusal from a passing trouble, in what solclientjs throws or in one of its events. */
export function codeFor(solace: SolaceModule, failure: unknown): MessagingErrorCode {
  const { errorSubcode, subcode = errorSubcode, responseCode = 0 } = Object(failure);
  const matches = (name: string): boolean =>
    subcode !== undefined && subcode === Reflect.get(solace.ErrorSubcode, name);
  const known = SUBCODES.find(([, names]) => names.some(matches))?.[0];
  return known ?? (responseCode >= 500 ? 'BROKER_UNAVAILABLE' : 'REFUSED');
}
