import { quote } from '@serdes-kit/core';
import { MessagingError, reasonOf } from '../errors.ts';

/**
 * The reason codes of MQTT 5 section 2.4 that trying again does not mend: not authorized; an invalid filter, topic or
 * payload format; too large; and the features that a broker does not support.
 */
const LASTING_REASON_CODES: readonly unknown[] = [0x87, 0x8f, 0x90, 0x95, 0x99, 0x9a, 0x9b, 0x9e, 0xa1, 0xa2];

/** Translates the failure of a publish or subscribe. `byClient`: mqtt.js has refused it, going by the broker's limits. */
export function mqttError(cause: Error, destination: string, byClient = false): MessagingError {
  const { code, packet } = cause as { code?: unknown; packet?: { granted?: unknown[] } };
  const reasonCode = code ?? packet?.granted?.[0];
  const problem = `The MQTT broker did not take ${quote(destination)}: ${reasonOf(cause)}`;
  const details = { cause, destination };
  if (byClient || LASTING_REASON_CODES.includes(reasonCode)) return new MessagingError('REFUSED', problem, details);
  return new MessagingError(
    typeof reasonCode === 'number' ? 'BROKER_UNAVAILABLE' : 'CONNECTION_LOST',
    problem,
    details,
  );
}
