import { once } from 'node:events';
import rhea from 'rhea';
import { onTestFinished } from 'vitest';
import { listen } from './helpers.ts';

export function connectAmqp(options) {
  const container = rhea.create_container();
  container.on('disconnected', () => {});
  const connection = container.connect({ host: '127.0.0.1', initial_reconnect_delay: 5, ...options });
  onTestFinished(() => {
    connection.set_reconnect(false);
    clearTimeout(connection.scheduled_reconnect);
    connection.socket.destroy(new Error('The test is over.'));
  });
  return connection;
}

export const RELAY = { offered_capabilities: ['ANONYMOUS-RELAY'] };

const NO_ENTRY = { condition: 'amqp:unauthorized-access', description: 'No entry' };

/**
 * A small AMQP 1.0 broker: each address is a queue, and a rejected message moves to `<address>.dead`.
 * It refuses addresses that start with `forbidden`, and ends a connection that goes beyond `channel_max`.
 * `announced` is what it says of itself on opening a connection, such as `RELAY`.
 */
export async function startAmqpPeer(announced = {}) {
  const options = { autoaccept: false, credit_window: 0, tcp_no_delay: true, treat_modified_as_released: false };
  const container = rhea.create_container(options);
  const queues = new Map();
  const consumers = new Map();
  const queue = (address) => queues.get(address) ?? queues.set(address, []).get(address);
  const peer = {
    port: 0,
    queue,
    consumers,
    publishers: new Set(),
    outcomes: [],
    credit: 100,
    /** Replace this to see, change or refuse a link as it is attached. */
    onLink() {},
    /** Replace this to answer a published message in another way. */
    onMessage: ({ delivery }, store) => {
      store();
      delivery.accept();
    },
  };
  let serial = 0;

  function pump() {
    for (const [sender, { address, unsettled }] of consumers) {
      const state = consumers.get(sender);
      while (queue(address).length > 0 && state.sent < sender.credit + sender.delivery_count) {
        const message = queue(address).shift();
        unsettled.set(sender.send(message.encoded, undefined, 0), message);
        state.sent++;
      }
    }
  }

  function putBack(address, messages) {
    queue(address).push(...messages);
    queue(address).sort((a, b) => a.serial - b.serial);
    setImmediate(pump);
  }

  function detach(isGone) {
    for (const [sender, { address, unsettled }] of consumers) {
      if (!isGone(sender)) continue;
      consumers.delete(sender);
      // rhea tells of settlements later than of a detach that followed them.
      setImmediate(() => putBack(address, unsettled.values()));
    }
  }

  const refused = (link, address) => {
    if (!address?.startsWith('forbidden')) return false;
    link.close(NO_ENTRY);
    return true;
  };
  // A broker passes a message on as it came, and rhea's decoding drops the types of numbers.
  const frames = new WeakMap();
  container.on('session_open', ({ session, connection }) => {
    if (session.remote.channel > announced.channel_max)
      connection.close({ condition: 'amqp:connection:framing-error' });
    const onTransfer = session.on_transfer.bind(session);
    frames.set(session, []);
    session.on_transfer = (frame) => frames.get(session).push(frame.payload) && onTransfer(frame);
  });
  container.on('receiver_open', ({ receiver }) => {
    if (refused(receiver, receiver.target.address)) return;
    peer.publishers.add(receiver);
    receiver.set_target({ address: receiver.target.address });
    peer.onLink(receiver);
    if (receiver.is_open()) receiver.add_credit(peer.credit);
  });
  container.on('receiver_close', ({ receiver }) => peer.publishers.delete(receiver));
  container.on('message', (context) => {
    const { receiver, message } = context;
    const encoded = Buffer.concat(frames.get(context.session).splice(0));
    if (!receiver.is_open()) return;
    const address = receiver.target.address ?? message.to;
    if (address.startsWith('forbidden')) context.delivery.reject(NO_ENTRY);
    else peer.onMessage(context, () => queue(address).push({ serial: serial++, message, encoded }));
    if (peer.credit > 0) receiver.add_credit(1);
    pump();
  });
  container.on('sender_open', ({ sender }) => {
    const address = sender.source.dynamic ? `temporary-${serial++}` : sender.source.address;
    if (refused(sender, address)) return;
    sender.set_source({ address });
    peer.onLink(sender);
    const unsettled = new Map();
    consumers.set(sender, { address, unsettled, sent: 0 });
    for (const outcome of ['accepted', 'rejected', 'released', 'modified']) {
      sender.on(outcome, ({ delivery }) => {
        const message = unsettled.get(delivery);
        unsettled.delete(delivery);
        const { error, delivery_failed: failed } = delivery.remote_state;
        peer.outcomes.push({ outcome, message: message.message, error, failed });
        if (outcome === 'rejected') putBack(`${address}.dead`, [message]);
        if (outcome === 'released' || outcome === 'modified') putBack(address, [message]);
      });
    }
  });
  container.on('sendable', () => setImmediate(pump));
  container.on('sender_close', ({ sender }) => detach((candidate) => candidate === sender));
  container.on('session_close', ({ session }) => detach((sender) => sender.session === session));
  container.on('disconnected', ({ connection }) => detach((sender) => sender.connection === connection));

  const server = container.listen({ host: '127.0.0.1', port: 0, ...announced });
  await once(server, 'listening');
  peer.port = await listen(server);
  return peer;
}
