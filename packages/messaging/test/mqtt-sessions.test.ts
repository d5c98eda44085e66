import { once } from 'node:events';
import { setTimeout as delay } from 'node:timers/promises';
import { Publisher, Requester, startConsumer, startResponder } from '@serdes-kit/messaging';
import { mqttTransport } from '@serdes-kit/messaging/mqtt';
import mqtt from 'mqtt';
import { describe, expect, onTestFinished, test } from 'vitest';
import { eventually, gate, json, range, textOf } from './support/helpers.ts';
import { connectMqtt, persistentSession } from './support/mqtt-peer.ts';
import { setUp } from './support/mqtt-scene.ts';

const DIRECT = { deliveryMode: 'direct' };

describe('in a persistent session', () => {
  test('a grant of QoS 0 is told, and stop() then unsubscribes and handles what has arrived', async () => {
    const session = persistentSession();
    const { peer, options, publish, arrivals } = await setUp(session);
    peer.grant = () => 0;
    const [hold, values, errors, arrived] = [gate(), [], [], arrivals(5)];
    const consumer = await startConsumer({
      ...options,
      onError: ({ message }, { action }) => errors.push([action, message]),
      handler: (value) => values.push(value) && hold.opened,
    });
    await publish(range(5));
    await arrived;
    const stopping = consumer.stop();
    hold.open();
    await stopping;
    expect([values, errors]).toEqual([range(5), [['none', expect.stringContaining('only QoS 0')]]]);
    expect([...peer.sessions.get(session.clientId).filters]).toEqual([]);
  });

  test('stop() handles what came at QoS 0, and leaves what came at QoS 1 to the next consumer', async () => {
    const { options, publish, arrivals, failures } = await setUp(persistentSession());
    const [first, second, arrived] = [[], [], arrivals(4)];
    const consumer = await startConsumer({ ...options, handler: (value) => first.push(value) });
    consumer.pause();
    for (const value of range(4)) await publish([value], value % 2 === 0 ? DIRECT : {});
    await arrived;
    await consumer.stop();
    await startConsumer({ ...options, handler: (value, { redelivered }) => second.push([value, redelivered]) });
    await eventually(() => expect(second.flat()).toEqual([1, true, 3, true]));
    expect([first, failures]).toEqual([[0, 2], []]);
  });

  test('stop() tells of each QoS 0 message that it has no time for, or that comes after it', async () => {
    const { options, publish, arrivals, failures } = await setUp(persistentSession());
    const arrived = arrivals(2);
    const consumer = await startConsumer({ ...options, handler: () => gate().opened });
    await publish([0, 1], DIRECT);
    await arrived;
    void consumer.stop();
    await publish([2], DIRECT);
    await eventually(() => expect(failures).toEqual([['drop', '2']]));
    await consumer.stop({ timeoutMs: 0 });
    expect([failures.map(([, text]) => text), consumer.stats().dropped]).toEqual([['2', '0', '1'], 3]);
  });

  test('a dropped connection leaves the handler of a QoS 0 message to finish', async () => {
    const { client, options, publish } = await setUp(persistentSession());
    const [hold, started] = [gate(), gate()];
    const consumer = await startConsumer({
      ...options,
      handler: (_, { signal }) => started.open(signal) ?? hold.opened,
    });
    await publish([0], DIRECT);
    const signal = await started.opened;
    client.stream.destroy();
    await once(client, 'connect');
    hold.open();
    await eventually(() => expect(consumer.stats()).toMatchObject({ accepted: 1, dropped: 0 }));
    expect(signal.aborted).toBe(false);
  });

  test.each([
    ['resumes', true],
    ['has forgotten', false],
  ])('what had arrived is handled once after a reconnect, if the broker %s the session', async (_, resumes) => {
    const session = persistentSession();
    const { peer, client, options, publish, arrivals } = await setUp(session);
    const [values, arrived] = [[], arrivals(3)];
    const consumer = await startConsumer({ ...options, handler: (value) => values.push(value) });
    consumer.pause();
    await publish(range(3));
    await arrived;
    if (!resumes) peer.sessions.delete(session.clientId);
    client.stream.destroy();
    await once(client, 'connect');
    await eventually(() => expect(consumer.status).toBe('up'));
    consumer.resume();
    await publish([3]);
    await eventually(() => expect(peer.acknowledged).toEqual(resumes ? ['0', '1', '2', '3'] : ['3']));
    expect(values).toEqual(range(4));
  });
});

describe.each([true, false])("with mqtt.js's resubscribe %s", (resubscribe) => {
  test('a consumer subscribes until the broker agrees, and tells of each refusal', async () => {
    const { peer, client, options, publish } = await setUp({ resubscribe });
    const [values, errors] = [[], []];
    const onError = ({ code }, { action }) => errors.push(`${action} ${code}`);
    const consumer = await startConsumer({ ...options, onError, handler: (value) => values.push(value) });
    peer.grant = () => 0x97;
    client.stream.destroy();
    await eventually(() => expect(errors.length).toBeGreaterThan(3));
    expect(consumer.status).toBe('reconnecting');
    peer.grant = (qos) => qos;
    await eventually(() => expect(consumer.status).toBe('up'));
    await publish([1]);
    await eventually(() => expect(values).toEqual([1]));
    expect([...new Set(errors)]).toEqual(['resubscribe CONNECTION_LOST', 'resubscribe BROKER_UNAVAILABLE']);
  });
});

describe('a handler that makes requests under a backlog', () => {
  async function start(prepare) {
    const will = { topic: 'wills', payload: 'gone' };
    const session = { ...persistentSession(), username: 'me', password: 'secret', will };
    session.properties.receiveMaximum = 4;
    const scene = await setUp(session);
    const { peer, options, publish } = scene;
    const responderDelayMs = prepare(peer) ?? 0;
    const other = mqttTransport(connectMqtt(peer.port));
    const answer = (value) => delay(value === 0 ? responderDelayMs : 0, value + 100);
    await startResponder({ ...options, ...json, transport: other, source: 'ask', handler: answer, onError() {} });
    const [requester, replies, warnings] = [new Requester({ transport: options.transport, ...json }), [], []];
    const consumer = await startConsumer({
      ...options,
      onError: ({ message }, { action }) => action === 'none' && warnings.push(message),
      handler: async (value) => replies.push(await requester.request('ask', value)),
    });
    consumer.pause();
    await publish(range(10));
    await eventually(() => expect(consumer.stats().inFlight).toBe(4));
    consumer.resume();
    return {
      ...scene,
      consumer,
      replies,
      warnings,
      logins: () => peer.connects.filter(({ username }) => username === 'me'),
    };
  }

  test('gets its replies on a second connection if the broker holds them back, which ends with the first', async () => {
    const { peer, client, replies, logins } = await start((given) => void Object.assign(given, { holdsQos0: true }));
    await eventually(() => expect(replies).toEqual(range(10, 100)));
    const [, twin, ...more] = logins();
    expect([twin.clean, textOf(twin.password), twin.will, more]).toEqual([true, 'secret', undefined, []]);
    await client.endAsync();
    await eventually(() => expect(peer.sessions.get(twin.clientId).write).toBeUndefined());
  });

  test('keeps to one connection if it is only the responder that is slow', async () => {
    const { replies, logins } = await start(() => 2000);
    await eventually(() => expect(replies).toEqual(range(10, 100)));
    expect(logins()).toHaveLength(1);
  });

  test('is told what to do if the broker allows no second connection, and loses nothing', async () => {
    const { peer, consumer, warnings } = await start((given) => void Object.assign(given, { holdsQos0: true }));
    peer.admit = false;
    await eventually(() => expect(warnings).toEqual([expect.stringContaining('a client of its own')]));
    expect(consumer.stats()).toMatchObject({ inFlight: 4, rejected: 0, dropped: 0 });
  });
});

describe('publishing', () => {
  test.each([
    [0x80, 'BROKER_UNAVAILABLE'],
    [0x83, 'BROKER_UNAVAILABLE'],
    [0x97, 'BROKER_UNAVAILABLE'],
    [0x87, 'REFUSED'],
    [0x99, 'REFUSED'],
  ])('reports the reason code %i as %s', async (reasonCode, code) => {
    const { peer, publish } = await setUp();
    peer.verdict = () => reasonCode;
    await expect(publish([1])).rejects.toMatchObject({ code });
  });

  test("refuses only the message that is over the broker's size", async () => {
    const { peer, publish } = await setUp({}, { maximumPacketSize: 200 });
    const results = await Promise.allSettled([1, 'x'.repeat(300), 2].map((value) => publish([value])));
    expect(results.map(({ reason }) => reason?.code)).toEqual([undefined, 'REFUSED', undefined]);
    expect(peer.published).toHaveLength(2);
  });

  test('sends a long line of direct messages that waited for the connection, in order', async () => {
    const { peer } = await setUp();
    const transport = mqttTransport(connectMqtt(peer.port));
    const publisher = new Publisher({ transport, serializer: json.serializer, maxInFlight: 5000, ...DIRECT });
    await Promise.all(range(5000).map((value) => publisher.publish('a', value)));
    await eventually(() => expect(peer.published).toHaveLength(5000));
    expect(peer.published.map(({ payload }) => Number(textOf(payload)))).toEqual(range(5000));
  });

  test('keeps correlation data that is not text, in a reply and in an error copy', async () => {
    const { peer, options } = await setUp();
    const handler = (value) => value;
    await startResponder({ ...options, ...json, errorDestination: 'errors', handler });
    const properties = { responseTopic: 'answers', correlationData: Buffer.of(0xff, 0, 0xfe) };
    const asker = connectMqtt(peer.port);
    for (const text of ['1', '{']) await asker.publishAsync('work/a', text, { qos: 1, properties });
    await eventually(() =>
      expect(peer.published.filter(({ topic }) => topic !== 'work/a')).toMatchObject([
        { topic: 'answers', properties: { correlationData: properties.correlationData } },
        { topic: 'errors', properties },
      ]),
    );
  });
});

describe('a version of mqtt.js', () => {
  /** A class that stands alone as the library's does, with what `change` does to each client. */
  function changedClient(change) {
    const create = (...given) => change(new mqtt.MqttClient(...given));
    function Changed(...given) {
      return create(...given);
    }
    Changed.prototype.handleMessage = () => {};
    return Object.assign(Object.create(Changed.prototype), { options: { protocolVersion: 5 } });
  }

  const wrapHook = (wrap) => (client) => {
    let hook = client.handleMessage;
    return Object.defineProperty(client, 'handleMessage', {
      get: () => (packet, done) => hook(packet, wrap(done)),
      set: (given) => {
        hook = given;
      },
    });
  };

  test.each([
    ['acknowledges in spite of an error', 'an incoming message', wrapHook((done) => () => done())],
    ['stops reading after one', 'an incoming message', wrapHook(() => () => {})],
    ['opens its sockets otherwise', 'its socket', (client) => Object.assign(client, { streamBuilder: undefined })],
    ['hides its stream', 'what it writes', (client) => new Proxy(client, hidingStream)],
  ])('that %s is refused', (_, subject, change) => {
    expect(() => mqttTransport(changedClient(change))).toThrow(`mqtt has changed how it handles ${subject}`);
  });

  const hidingStream = { get: (client, name) => (name === 'stream' ? undefined : client[name]) };

  test('is not mistaken for a subclass with a constructor of its own', async () => {
    const { peer } = await setUp();
    const { streamBuilder, options } = connectMqtt(peer.port);
    const client = new (class extends mqtt.MqttClient {
      constructor() {
        super(streamBuilder, { ...options, clientId: 'own' });
      }
    })();
    onTestFinished(() => void client.end(true));
    await new Publisher({ transport: mqttTransport(client), serializer: json.serializer }).publish('a', 1);
    expect(peer.connects.filter(({ clientId }) => clientId === 'own')).toHaveLength(1);
  });
});
