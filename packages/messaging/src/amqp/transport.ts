import { describeValue } from '@serdes-kit/schema-resolver/contract/internal';
import type { Connection } from 'rhea';
import { parseDestination } from '../destination.ts';
import { invalidArgument } from '../errors.ts';
import { createTransport, type Driver, hasMethod, type Transport } from '../transport.ts';
import { ConnectionWatch } from './connection-watch.ts';
import { toAmqpMessage } from './convert.ts';
import { Senders } from './senders.ts';
import { AmqpSubscription } from './subscription.ts';

const INBOX_PREFETCH = 1024;

function createDriver(connection: Connection): Driver {
  const watch = new ConnectionWatch(connection);
  const senders = new Senders(watch);
  return {
    checkDestination: parseDestination,
    async send(message, signal) {
      const fields = {
        to: message.destination,
        durable: message.persistent,
        ttl: message.ttlMs,
        content_type: message.contentType,
        correlation_id: message.correlationId,
        reply_to: message.replyTo,
      };
      await senders.send(message.destination, toAmqpMessage(message, fields), signal);
    },
    async subscribe(source, prefetch, sink, signal) {
      parseDestination(source);
      return new AmqpSubscription(senders, source, prefetch, sink).open(watch, signal);
    },
    replies: {
      async openInbox(address, sink, signal) {
        const inbox = await new AmqpSubscription(senders, address ?? '', INBOX_PREFETCH, sink).open(watch, signal);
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
