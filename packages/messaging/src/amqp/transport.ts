import { randomUUID } from 'node:crypto';
import { describeValue } from '@serdes-kit/core';
import type { Connection } from 'rhea';
import { follow } from '../call.ts';
import { parseDestination } from '../destination.ts';
import { invalidArgument, MessagingError } from '../errors.ts';
import { createTransport, type Driver, hasMethod, type Transport } from '../transport.ts';
import { ConnectionWatch } from './connection-watch.ts';
import { toAmqpMessage } from './convert.ts';
import { Senders } from './senders.ts';
import { AmqpSubscription } from './subscription.ts';

const INBOX_PREFETCH = 1024;

/** `''` asks for a dynamic source. RabbitMQ 3 has none, but makes a temporary queue for a source on an exchange. */
function temporaryAddressOn({ properties }: Connection): string {
  const isRabbit3 = properties?.product === 'RabbitMQ' && String(properties.version).startsWith('3.');
  return isRabbit3 ? `/exchange/amq.direct/replies.${randomUUID()}` : '';
}

function createDriver(connection: Connection): Driver {
  const watch = new ConnectionWatch(connection);
  const senders = new Senders(watch);
  return {
    lacks: ['messageId', 'partitionKey', 'priority', 'selector'],
    status: () => (connection.is_open() ? 'up' : connection.is_closed() ? 'down' : 'reconnecting'),
    checkDestination: parseDestination,
    send(message, call) {
      const fields = {
        to: message.destination,
        durable: message.persistent,
        ttl: message.ttlMs,
        content_type: message.contentType,
        correlation_id: message.correlationId,
        reply_to: message.replyTo,
      };
      follow(call, senders.send(message.destination, toAmqpMessage(message, fields), call.signal));
    },
    async subscribe({ address: source, prefetch }, sink, signal) {
      parseDestination(source);
      return new AmqpSubscription(senders, source, prefetch, sink).open(watch, signal);
    },
    replies: {
      async openInbox(given, sink, signal) {
        const address = given ?? temporaryAddressOn(await watch.whenOpen(signal));
        const inbox = new AmqpSubscription(senders, address, INBOX_PREFETCH, sink);
        await inbox.open(watch, signal).catch((cause) => {
          if (given !== undefined || !(cause instanceof MessagingError) || cause.retryable) throw cause;
          const problem = `The broker makes no temporary address for replies, so set "replyTo". ${cause.message}`;
          throw new MessagingError('REFUSED', problem, { cause });
        });
        inbox.setFlowing(true);
        return inbox;
      },
    },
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
