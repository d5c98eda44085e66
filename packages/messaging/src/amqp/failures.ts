// Tells the broker's lasting refusals from its passing troubles, by the conditions of AMQP 1.0 section 2.8.
import { quote } from '@serdes-kit/core';
import type { AmqpError } from 'rhea';
import { MessagingError, reasonOf } from '../errors.ts';
import type { Broker } from './broker.ts';

const SIZE_EXCEEDED = 'amqp:link:message-size-exceeded';
const OF_THE_ADDRESS = /^amqp:(not-found|unauthorized-access|not-allowed|not-implemented)$/;
const OF_A_MESSAGE = /^amqp:(invalid-field|decode-error|precondition-failed|link:message-size-exceeded)$/;
const OF_THE_MOMENT =
  /^amqp:(internal-error|illegal-state|resource-|(connection|session):|link:(?!message-size))|busy|timeout|unavailable/;

/** What the closing of a link is put down to. */
export type Blame = 'address' | 'largest message' | 'some message' | 'moment';

export function blameFor(error: AmqpError | undefined): Blame {
  const condition = error?.condition ?? '';
  if (OF_THE_ADDRESS.test(condition)) return 'address';
  if (condition === SIZE_EXCEEDED) return 'largest message';
  return OF_A_MESSAGE.test(condition) ? 'some message' : 'moment';
}

/** What the broker said, to end a sentence with. */
function describe(error: AmqpError | undefined): string {
  return error?.condition === undefined ? '.' : `: ${reasonOf(error.description ?? '')} (${error.condition})`;
}

export function linkClosed(destination: string | undefined, error: AmqpError | undefined): MessagingError {
  const code = blameFor(error) === 'moment' ? 'CONNECTION_LOST' : 'REFUSED';
  const link = destination === undefined ? 'the sending link' : `the link to ${quote(destination)}`;
  return new MessagingError(code, `The broker closed ${link}${describe(error)}`, { destination });
}

/** For a message that was unconfirmed when the link closed, most likely over another one. */
export function lostWithLink(destination: string, cause: MessagingError): MessagingError {
  const problem = `The message to ${quote(destination)} was not confirmed, but it may have arrived. ${cause.message}`;
  return new MessagingError('CONNECTION_LOST', problem, { destination, cause });
}

export function rejected(destination: string, error: AmqpError | undefined, broker: Broker): MessagingError {
  const passing = error?.condition === undefined ? broker.isRabbit : OF_THE_MOMENT.test(error.condition);
  const problem = `The broker rejected the message to ${quote(destination)}${describe(error)}`;
  return new MessagingError(passing ? 'BROKER_UNAVAILABLE' : 'REFUSED', problem, { destination });
}

export function notTaken(destination: string): MessagingError {
  const problem = `The broker did not take the message to ${quote(destination)}.`;
  return new MessagingError('BROKER_UNAVAILABLE', problem, { destination });
}

export function tooLarge(destination: string, bytes: number, limit: number): MessagingError {
  const problem = `The message to ${quote(destination)} has ${bytes} bytes, and the broker takes at most ${limit}.`;
  return new MessagingError('REFUSED', problem, { destination });
}
