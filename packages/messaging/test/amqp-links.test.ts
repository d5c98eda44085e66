import { startConsumer } from '@serdes-kit/messaging';
import { describe, expect, test } from 'vitest';
import { RELAY } from './support/amqp-peer.ts';
import { rabbitVersion, setUp } from './support/amqp-scene.ts';
import { eventually, range, textOf } from './support/helpers.ts';

const fateOf = (publishing) =>
  publishing.then(
    () => 'sent',
    (error) => error.code,
  );
const textsAt = (peer, address) => peer.queue(address).map(({ message }) => textOf(message.body.content));

function targetsOf(peer) {
  const targets = [];
  peer.onLink = (link) => link.is_receiver() && targets.push(link.target.address ?? 'relay');
  return targets;
}

describe('a broker that relays', () => {
  test('gets one link for any number of topics', async () => {
    const { peer, publisher } = await setUp({}, RELAY);
    const targets = targetsOf(peer);
    await Promise.all(range(300).map((topic) => publisher.publish(`topic://orders/${topic}`, topic)));
    expect(targets).toEqual(['relay']);
    expect(range(300).map((topic) => textsAt(peer, `topic://orders/${topic}`).join())).toEqual(range(300).map(String));
  });

  test('gets a link for each address if it refuses the relay', async () => {
    const { peer, publisher } = await setUp({}, RELAY);
    peer.onLink = (link) => link.target.address ?? link.close({ condition: 'amqp:unauthorized-access' });
    await Promise.all(range(6).map((value) => publisher.publish(`queue-${value % 2}`, value)));
    expect([textsAt(peer, 'queue-0').join(), textsAt(peer, 'queue-1').join()]).toEqual(['0,2,4', '1,3,5']);
  });

  test('gets the older addresses of RabbitMQ 4 as the target of a link', async () => {
    const { peer, publisher } = await setUp({}, { ...RELAY, ...rabbitVersion('4.1.0') });
    const targets = targetsOf(peer);
    for (const address of ['/queues/a', '/exchanges/b/c', '/amq/queue/a']) await publisher.publish(address, 1);
    expect(targets).toEqual(['relay', '/amq/queue/a']);
  });

  /** As RabbitMQ 4 does. */
  function closeLinksOverMissing(peer) {
    const { onMessage } = peer;
    const missing = { condition: 'amqp:not-found', description: 'No such exchange' };
    peer.onLink = (link) => link.target.address === 'missing' && link.close(missing);
    peer.onMessage = (context, store) =>
      context.message.to === 'missing' ? context.receiver.close(missing) : onMessage(context, store);
  }

  test('and closes the relay over one address has only that message refused', async () => {
    const { peer, publisher } = await setUp({}, RELAY);
    closeLinksOverMissing(peer);
    peer.credit = 1;
    const fates = await Promise.all(['a', 'missing', 'a', 'b'].map((to, at) => fateOf(publisher.publish(to, at))));
    expect([fates, textsAt(peer, 'a')]).toEqual([
      ['sent', 'REFUSED', 'sent', 'sent'],
      ['0', '2'],
    ]);
  });

  test('and closes it with several messages under way has them tried again, each on its own link', async () => {
    const { peer, publisher } = await setUp({}, RELAY);
    closeLinksOverMissing(peer);
    const publishAll = () => Promise.all(['a', 'missing', 'b'].map((to) => fateOf(publisher.publish(to, 1))));
    expect(await publishAll()).toEqual(['sent', 'CONNECTION_LOST', 'CONNECTION_LOST']);
    expect(await publishAll()).toEqual(['sent', 'REFUSED', 'sent']);
  });
});

describe('a broker that does not relay', () => {
  test('keeps a link for each topic in use, and few once they are not', async () => {
    const { peer, publisher } = await setUp();
    const targets = targetsOf(peer);
    await Promise.all(range(400).map((value) => publisher.publish(`topic://customers/${value % 100}`, value)));
    expect(targets).toHaveLength(100);
    await eventually(() => expect(peer.publishers.size).toBe(64));
  });

  test('has a bounded number of links, however fast new topics come', async () => {
    const { peer, publisher } = await setUp();
    let most = 0;
    peer.onLink = () => {
      most = Math.max(most, peer.publishers.size);
    };
    for (const topic of range(300)) await publisher.publish(`topic://customers/${topic}`, topic);
    expect(most).toBeLessThanOrEqual(257);
  });
});

describe('channel-max', () => {
  test.each([
    ['the broker', {}, { channel_max: 3 }],
    ['the broker, at its least', {}, { channel_max: 0 }],
    ['the application', { channel_max: 3 }, {}],
  ])('of %s holds under many topics at once, and each keeps its order', async (_, options, announced) => {
    const { peer, connection, publisher } = await setUp(options, announced);
    const channels = new Set();
    peer.onLink = ({ session }) => channels.add(session.remote.channel);
    await Promise.all(range(120).map((value) => publisher.publish(`topic://${value % 40}`, value)));
    expect(range(40).map((topic) => textsAt(peer, `topic://${topic}`).join())).toEqual(
      range(40).map((topic) => `${topic},${topic + 40},${topic + 80}`),
    );
    expect(Math.max(...channels)).toBe(options.channel_max ?? announced.channel_max);
    expect(connection.conn_established_counter).toBe(1);
  });

  test("counts the application's own sessions, and a consumer takes the channel of an idle sender", async () => {
    const { peer, connection, publisher, consumerOptions } = await setUp({}, { channel_max: 2 });
    connection.open_sender('own');
    const values = [];
    for (const topic of range(5)) await publisher.publish(`topic://${topic}`, topic);
    await startConsumer({ ...consumerOptions, handler: (value) => values.push(value) });
    await publisher.publish('work', 1);
    await eventually(() => expect(values).toEqual([1]));
    expect([peer.publishers.size, connection.conn_established_counter]).toEqual([2, 1]);
  });

  test('is named at once when consumers hold every channel, and one that stops makes room', async () => {
    const { publisher, consumerOptions } = await setUp({}, { channel_max: 1 });
    const consume = () => startConsumer({ ...consumerOptions, handler() {} });
    const [first] = [await consume(), await consume()];
    const full = { code: 'BROKER_UNAVAILABLE', message: expect.stringContaining('2 sessions (channel-max)') };
    await expect(consume()).rejects.toMatchObject(full);
    await expect(publisher.publish('work', 1)).rejects.toMatchObject(full);
    await first.stop();
    await publisher.publish('work', 1);
  });

  test('has room again after a message has timed out waiting for a channel', async () => {
    const { peer, publisher } = await setUp({}, { channel_max: 0 });
    peer.credit = 0;
    const late = ['a', 'b', 'c'].map((to) => fateOf(publisher.publish(to, 'late', { timeoutMs: 50 })));
    expect(await Promise.all(late)).toEqual(Array(3).fill('TIMEOUT'));
    peer.credit = 10;
    await publisher.publish('d', 1);
    expect(['a', 'b', 'c'].flatMap((to) => peer.queue(to))).toEqual([]);
  });
});

describe.each([
  ['a link to the address', {}],
  ['the relay', RELAY],
])('a message that is too large for %s', (_, announced) => {
  const publishAround = (publisher) =>
    Promise.all([1, 'x'.repeat(2000), 2, 3].map((value) => fateOf(publisher.publish('work', value))));

  test('is refused unsent, and its neighbours go', async () => {
    const { peer, publisher } = await setUp({}, announced);
    peer.onLink = (link) => Object.assign(link.local.attach, { max_message_size: 1000 });
    expect(await publishAround(publisher)).toEqual(['sent', 'REFUSED', 'sent', 'sent']);
    expect(textsAt(peer, 'work')).toEqual(['1', '2', '3']);
    await expect(publisher.publish('work', 'x'.repeat(999))).rejects.toThrow(/has 10\d\d bytes.*at most 1000/);
  });

  test('is the only one refused when the broker has named no limit, and closes the link', async () => {
    const { peer, publisher } = await setUp({}, announced);
    const { onMessage } = peer;
    peer.onMessage = (context, store) => {
      if (context.message.body.content.length < 1000) onMessage(context, store);
      else context.receiver.close({ condition: 'amqp:link:message-size-exceeded' });
    };
    expect(await publishAround(publisher)).toEqual(['sent', 'REFUSED', 'CONNECTION_LOST', 'CONNECTION_LOST']);
  });
});

describe('a publish fails', () => {
  const reject = (condition) => (delivery) => delivery.reject(condition && { condition });

  test.each([
    ['REFUSED', 'a rejection for good', reject('amqp:not-allowed')],
    ['REFUSED', 'a rejection of its size', reject('amqp:link:message-size-exceeded')],
    ['REFUSED', 'a rejection with no reason', reject()],
    ['BROKER_UNAVAILABLE', 'a full queue of RabbitMQ', reject(), rabbitVersion('4.1.0')],
    ['BROKER_UNAVAILABLE', 'a full queue', reject('amqp:resource-limit-exceeded')],
    ['BROKER_UNAVAILABLE', 'a locked queue', reject('amqp:resource-locked')],
    ['BROKER_UNAVAILABLE', 'a fault of the broker', reject('amqp:internal-error')],
    ['BROKER_UNAVAILABLE', 'too many messages', reject('amqp:link:transfer-limit-exceeded')],
    ['BROKER_UNAVAILABLE', 'throttling', reject('com.microsoft:server-busy')],
    ['BROKER_UNAVAILABLE', 'a release', (delivery) => delivery.release()],
    ['BROKER_UNAVAILABLE', 'a failed delivery', (delivery) => delivery.modified({ delivery_failed: true })],
    ['CONNECTION_LOST', 'a forced detach', ({ link }) => link.close({ condition: 'amqp:link:detach-forced' })],
    ['CONNECTION_LOST', 'a dropped connection', ({ link }) => link.connection.socket.destroy()],
  ])('with %s on %s', async (code, _, answer, announced) => {
    const { peer, publisher } = await setUp({}, announced);
    peer.onMessage = ({ delivery }) => answer(delivery);
    await expect(publisher.publish('work', 1)).rejects.toMatchObject({ code });
  });
});
