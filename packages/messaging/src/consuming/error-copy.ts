import { encodeUtf8 } from '@serdes-kit/core/platform';
import { splitDestination } from '../destination.ts';
import { codeOf, reasonOf } from '../errors.ts';
import { ERROR_CODE_HEADER, ERROR_DESTINATION_HEADER, ERROR_REASON_HEADER } from '../headers.ts';
import type { Delivery, Driver, Outgoing } from '../transport.ts';
import type { Readable } from './message.ts';
import type { ErrorRoute } from './policy.ts';

/** A reply address that the route cannot name is not worth losing the copy over. */
function nameable(address: string | undefined, driver: Driver): string | undefined {
  try {
    if (address !== undefined) driver.checkDestination(address);
    return address;
  } catch {
    return undefined;
  }
}

/** The message for the error destination, with every field that the route has. Undefined if it must not go there. */
export function errorCopy(route: ErrorRoute, from: Delivery, received: Readable, error: unknown): Outgoing | undefined {
  const { protocol, driver, destination } = route;
  const { payload, headers, destination: origin } = received;
  // A wildcard source may take in the error destination. Copying the copy would never end.
  if (ERROR_CODE_HEADER in headers && origin === splitDestination(destination).name) return undefined;
  const exact = from.exactCopy?.(protocol);
  const carried = <Name extends 'messageId' | 'partitionKey' | 'priority'>(name: Name): Delivery[Name] | undefined =>
    driver.lacks.includes(name) ? undefined : from[name];
  return {
    original: exact?.original,
    destination,
    payload: typeof payload === 'string' ? encodeUtf8(payload) : payload,
    headers: {
      ...(exact?.headers ?? headers),
      [ERROR_CODE_HEADER]: codeOf(error),
      [ERROR_REASON_HEADER]: reasonOf(error),
      [ERROR_DESTINATION_HEADER]: origin,
    },
    persistent: true,
    correlationId: from.correlationId,
    contentType: from.contentType,
    messageId: carried('messageId'),
    partitionKey: carried('partitionKey'),
    priority: carried('priority'),
    replyTo: nameable(from.replyTo, driver),
  };
}
