import { randomUUID } from 'node:crypto';
import { describeValue, hasMethod } from '@serdes-kit/core';
import type { Connection } from 'rhea';
import { parseDestination } from '../destination.ts';
import { invalidArgument, MessagingError } from '../errors.ts';
import { createTransport, type Driver, type Inbox, type Sink, type Transport } from '../transport.ts';
import { KINDS } from './addresses.ts';
import type { Broker } from './broker.ts';
import { ConnectionWatch } from './connection-watch.ts';
import { messageFor } from './outgoing.ts';
import { checkRhea } from './rhea-check.ts';
import { Senders } from './senders.ts';
import { Sessions } from './sessions.ts';
import { AmqpSubscription } from './subscription.ts';

const INBOX_PREFETCH = 1024;

/** `''` asks for a dynamic source. RabbitMQ 3 has none, but makes a temporary queue for a source on an exchange. */
function temporaryAddressOn({ isRabbit3 }: Broker): string {
  return isRabbit3 ? `/exchange/amq.direct/replies.${randomUUID()}` : '';
}

function createDriver(connection: Connection): Driver {
  checkRhea(connection);
  const watch = new ConnectionWatch(connection);
  const sessions = new Sessions(watch);
  const senders = new Senders(sessions);
  /** A JMS responder that is not told what these are takes them for the kind of address that the request came from. */
  const temporaryQueues = new Set<string | undefined>();

  async function openInbox(given: string | undefined, sink: Sink, signal: AbortSignal): Promise<Inbox> {
    const address = given ?? temporaryAddressOn(await watch.whenOpen(signal));
    const source = { address, prefetch: INBOX_PREFETCH, selector: undefined };
    const inbox = new AmqpSubscription(sessions, senders, source, sink);
    await inbox.open(signal).catch((cause) => {
      if (given !== undefined || !(cause instanceof MessagingError) || cause.retryable) throw cause;
      const problem = `The broker makes no temporary address for replies, so set "replyTo". ${cause.message}`;
      throw new MessagingError('REFUSED', problem, { cause });
    });
    inbox.setFlowing(true);
    if (address === '') temporaryQueues.add(inbox.address);
    return {
      address: inbox.address,
      close() {
        temporaryQueues.delete(inbox.address);
        return inbox.close();
      },
    };
  }

  return {
    lacks: [],
    status: () => watch.status,
    checkDestination: parseDestination,
    send(message, call) {
      senders.send(messageFor(message, temporaryQueues.has(message.replyTo) ? KINDS.temporaryQueue : undefined), call);
    },
    async subscribe(source, sink, signal) {
      parseDestination(source.address);
      return new AmqpSubscription(sessions, senders, source, sink).open(signal);
    },
    replies: { openInbox },
  };
}

const transports = new WeakMap<Connection, Transport>();

/** AMQP 1.0 over a rhea connection, which may still be opening. Addresses go to the broker as they are given. */
export function amqpTransport(connection: Connection): Transport {
  if (!hasMethod(connection, 'create_session')) {
    throw invalidArgument(`Expected what rhea's connect() returns, but got ${describeValue(connection)}.`);
  }
  const transport = transports.get(connection) ?? createTransport('amqp', createDriver(connection));
  transports.set(connection, transport);
  return transport;
}
