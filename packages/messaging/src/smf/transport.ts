import { describeValue, hasMethod } from '@serdes-kit/core';
import { follow } from '../call.ts';
import { invalidArgument } from '../errors.ts';
import { createTransport, type Driver, type Transport } from '../transport.ts';
import { SmfSender, toSmfDestination } from './sender.ts';
import type { SmfSession, SolaceModule } from './solclient.ts';
import { SmfSubscription } from './subscription.ts';

function createDriver(solace: SolaceModule, session: SmfSession): Driver {
  const sender = new SmfSender(solace, session);
  return {
    // A solclientjs consumer has no property for a selector.
    lacks: ['selector'],
    status: () => sender.status,
    checkDestination: (destination) => toSmfDestination(solace, destination),
    send: (message, call) => follow(call, sender.send(message, call.signal)),
    subscribe: ({ address: source, prefetch }, sink, signal) =>
      new SmfSubscription({ solace, session, sender }, source, prefetch, sink).open(signal),
    replies: { exchange: (request, timeoutMs, call) => follow(call, sender.exchange(request, timeoutMs, call.signal)) },
  };
}

const transports = new WeakMap<SmfSession, Transport>();

/** SMF over your solclientjs module and a session of it that is up. */
export function smfTransport(solace: SolaceModule, session: SmfSession): Transport {
  if (!hasMethod(solace?.SolclientFactory, 'createMessage')) {
    throw invalidArgument(`Expected the solclientjs module first, but got ${describeValue(solace)}.`);
  }
  if (!hasMethod(session, 'send') || !hasMethod(session, 'on')) {
    throw invalidArgument(`Expected a solclientjs session second, but got ${describeValue(session)}.`);
  }
  const transport = transports.get(session) ?? createTransport('smf', createDriver(solace, session));
  transports.set(session, transport);
  return transport;
}
