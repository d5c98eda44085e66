import { once } from 'node:events';
import { setTimeout as delay } from 'node:timers/promises';
import { Publisher, startConsumer } from '@serdes-kit/messaging';
import { fromMqttMessage, mqttTransport, toMqttMessage } from '@serdes-kit/messaging/mqtt';
import { readSchemaId, SCHEMA_ID_HEADER, SCHEMA_ID_STRING_HEADER } from '@serdes-kit/schema-resolver/contract';
import { describe, expect, test } from 'vitest';
import { levelsOf, overlaps } from '../src/mqtt/topics.ts';
import { describeTransport } from './support/behaviour.ts';
import { expectRecoveryFromHangUp, mqttBroker } from './support/brokers.ts';
import { deserializerInOutage, eventually, gate, json, range } from './support/helpers.ts';
import { connectMqtt, persistentSession, startMqttPeer } from './support/mqtt-peer.ts';
import { setUp } from './support/mqtt-scene.ts';

describeTransport('MQTT', async () => mqttBroker((await startMqttPeer()).port));

const payload = Uint8Array.of(1, 2, 3);

describe('converting', () => {
  test('writes the id as text in the string header only, and keeps the other options and properties', () => {
    const own = { qos: 1, properties: { contentType: 'a/b', userProperties: { tags: ['x', 'y'] } } };
    expect(toMqttMessage({ payload, headers: { [SCHEMA_ID_HEADER]: 2n ** 63n - 1n, count: 3 } }, own)).toEqual({
      payload: Buffer.from(payload),
      options: {
        qos: 1,
        properties: {
          contentType: 'a/b',
          userProperties: { tags: ['x', 'y'], count: '3', [SCHEMA_ID_STRING_HEADER]: '9223372036854775807' },
        },
      },
    });
  });

  test('leaves out empty user properties, on which mqtt.js hangs', () => {
    expect(toMqttMessage({ payload, headers: { gone: undefined, none: [] } }).options).toStrictEqual({
      properties: {},
    });
  });

  test.each([SCHEMA_ID_HEADER, SCHEMA_ID_STRING_HEADER])('reads text under %s as the id', (name) => {
    const received = fromMqttMessage({ topic: 'a/b', payload, properties: { userProperties: { [name]: '42' } } });
    expect([readSchemaId(received.headers), received.destination]).toEqual([42n, 'a/b']);
  });

  test('reads repeats as an array, an id that is repeated alike as that id, and no properties as no headers', () => {
    const read = (userProperties) => fromMqttMessage({ topic: 'a', payload, properties: { userProperties } }).headers;
    expect(read({ tags: ['x', 'x'] })).toEqual({ tags: ['x', 'x'] });
    expect(readSchemaId(read({ [SCHEMA_ID_STRING_HEADER]: ['7', '7'] }))).toBe(7n);
    expect(() => readSchemaId(read({ [SCHEMA_ID_STRING_HEADER]: ['7', '8'] }))).toThrow('whole number');
    expect([read(undefined), fromMqttMessage({ topic: 'a', payload }).headers]).toEqual([{}, {}]);
  });

  test.each([['a\nb'], ['\uffff'], ['é'.repeat(40_000)], [null], [{}]])('refuses bad header value %#', (value) => {
    expect(() => toMqttMessage({ payload, headers: { own: value } })).toThrow('The header "own"');
  });
});

test.each([
  ['a/#', 'a', true],
  ['a/+', 'a', false],
  ['a/+', 'a/', true],
  ['a/+', 'a/b/c', false],
  ['+/b', 'a/+', true],
  ['a/b', 'a/B', false],
  ['#', '$SYS/load', false],
  ['$SYS/#', '$SYS/load', true],
  ['$share/group/a/+', 'a/b', true],
])('the filters %s and %s overlap: %s', (one, other, expected) => {
  expect(overlaps(levelsOf(one), levelsOf(other))).toBe(expected);
  expect(overlaps(levelsOf(other), levelsOf(one))).toBe(expected);
});

describe('on the wire', () => {
  test('refuses MQTT 3, which would drop the id', async () => {
    const { port } = await startMqttPeer();
    const client = connectMqtt(port, { protocolVersion: 4, manualConnect: true });
    client.end = () => {};
    expect(() => mqttTransport(client)).toThrow('protocolVersion: 5');
  });

  test.each(['a/+', 'a/#', 'a\nb', 'queue://q', ''])('refuses to publish to %j', async (topic) => {
    const { publisher } = await setUp();
    await expect(publisher.publish(topic, 1)).rejects.toMatchObject({ code: 'INVALID_ARGUMENT' });
  });

  test('refuses a filter that is malformed, forbidden, or overlaps another', async () => {
    const { options } = await setUp();
    const start = (source) => startConsumer({ ...options, source, handler() {} });
    await start('work/+');
    await expect(start('a/#/b')).rejects.toThrow('whole last level');
    await expect(start('forbidden')).rejects.toMatchObject({ code: 'REFUSED' });
    await expect(start('+/a')).rejects.toThrow('use a client for each');
  });

  test('acknowledges only after the handler, and in the order of arrival', async () => {
    const { peer, options, publish } = await setUp();
    const [hold, started] = [gate(), []];
    await startConsumer({ ...options, concurrency: 3, handler: (value) => started.push(value) === 1 && hold.opened });
    await publish(range(3));
    await eventually(() => expect(started).toEqual(range(3)));
    await delay(50);
    expect(peer.acknowledged).toEqual([]);
    hold.open();
    await eventually(() => expect(peer.acknowledged).toEqual(['0', '1', '2']));
  });

  test('gets what a persistent session collected while no consumer ran, though it starts late', async () => {
    const session = persistentSession();
    const { peer, client, options, publish } = await setUp(session);
    await (await startConsumer({ ...options, handler() {} })).stop();
    await client.endAsync();
    await publish(range(5));
    const next = connectMqtt(peer.port, session);
    const [transport, values] = [mqttTransport(next), []];
    await once(next, 'connect');
    await delay(50);
    await startConsumer({ ...options, transport, handler: (value) => values.push(value) });
    await eventually(() => expect(values).toEqual(range(5)));
  });

  test('refuses a persistent session whose first messages it may have missed', async () => {
    const { peer, options } = await setUp();
    const client = connectMqtt(peer.port, persistentSession());
    await once(client, 'connect');
    await expect(startConsumer({ ...options, transport: mqttTransport(client), handler() {} })).rejects.toThrow(
      'right after mqtt.connect()',
    );
  });

  test('on a clean session, stop() handles what has arrived, as nobody else can', async () => {
    const { options, publish, arrivals, failures } = await setUp();
    const [hold, values, arrived] = [gate(), [], arrivals(5)];
    const consumer = await startConsumer({ ...options, handler: (value) => values.push(value) && hold.opened });
    await publish(range(5));
    await arrived;
    const stopping = consumer.stop();
    hold.open();
    await stopping;
    expect({ values, failures }).toEqual({ values: range(5), failures: [] });
  });

  test('on a clean session, stop() ends in a steady stream, and handles what came while it was paused', async () => {
    const { options, publish, arrivals, failures } = await setUp();
    const [values, arrived] = [[], arrivals(1)];
    const handler = (value) => values.push(value) && publish([value + 1]);
    const consumer = await startConsumer({ ...options, handler });
    consumer.pause();
    await publish([0]);
    await arrived;
    await consumer.stop({ timeoutMs: 600_000 });
    expect({ first: values[0], failures }).toEqual({ first: 0, failures: [] });
  });

  test('on a clean session, stop() in an outage tells of each message that it has to drop', async () => {
    const { options, publish, arrivals, failures } = await setUp();
    const arrived = arrivals(2);
    const consumer = await startConsumer({ ...options, deserializer: deserializerInOutage(), handler() {} });
    await publish(range(2));
    await arrived;
    await consumer.stop();
    expect(failures.filter(([action]) => action === 'drop')).toEqual([
      ['drop', '0'],
      ['drop', '1'],
    ]);
  });

  test('never acknowledges on a new connection what came on an old one', async () => {
    const { peer, client, options, publish, arrivals } = await setUp();
    const [hold, values, arrived] = [gate(), [], arrivals(3)];
    await startConsumer({ ...options, handler: (value) => values.push(value) && hold.opened });
    await publish(range(3));
    await arrived;
    client.stream.destroy();
    await new Promise((resolve) => client.on('packetreceive', ({ cmd }) => cmd === 'suback' && resolve()));
    hold.open();
    await publish([3]);
    await eventually(() => expect(peer.acknowledged).toEqual(['3']));
    expect(values).toEqual(range(4));
  });

  test("leaves the application's own subscriptions alone", async () => {
    const { peer, client, options, publisher } = await setUp(persistentSession());
    await startConsumer({ ...options, handler() {} });
    const own = [];
    await client.on('message', (topic) => own.push(topic)).subscribeAsync('own', { qos: 1 });
    await publisher.publish('own', 1);
    await eventually(() => expect([own, peer.acknowledged]).toEqual([['own'], ['1']]));
  });

  test('does not copy a copy when the error destination lies within the source', async () => {
    const { peer, options, publish, failures } = await setUp();
    await startConsumer({ ...options, errorDestination: 'work/errors', handler: (_, message) => message.reject() });
    await publish([1]);
    await eventually(() => expect(failures.map(([action]) => action).sort()).toEqual(['reject', 'republish']));
    expect(peer.published.map(({ topic }) => topic)).toEqual(['work/a', 'work/errors']);
  });

  test("keeps within the broker's Receive Maximum, and fails what is left when the client ends", async () => {
    const { peer, client, options } = await setUp({}, { receiveMaximum: 2 });
    peer.confirm = false;
    const publisher = new Publisher({ transport: options.transport, serializer: json.serializer });
    const results = Promise.allSettled(range(5).map((value) => publisher.publish('work/a', value)));
    await eventually(() => expect(peer.published).toHaveLength(2));
    await delay(50);
    expect(peer.published).toHaveLength(2);
    client.end(true);
    expect((await results).map(({ reason }) => reason.code)).toEqual(Array(5).fill('CLOSED'));
  });

  test("a publish that is given up on still counts against the broker's Receive Maximum", async () => {
    const { peer, options } = await setUp({}, { receiveMaximum: 1 });
    peer.confirm = false;
    const publisher = new Publisher({ transport: options.transport, serializer: json.serializer });
    const controller = new AbortController();
    const first = publisher.publish('work/a', 0, { signal: controller.signal });
    await eventually(() => expect(peer.published).toHaveLength(1));
    controller.abort('Enough');
    await expect(first).rejects.toBe('Enough');
    await expect(publisher.publish('work/a', 1, { timeoutMs: 50 })).rejects.toMatchObject({ code: 'TIMEOUT' });
    expect(peer.published).toHaveLength(1);
  });

  test('recovers from a message that makes the broker hang up', async () => {
    await expectRecoveryFromHangUp((await startMqttPeer()).port);
  });

  test('stops, and fails publishes, when the broker refuses a reconnect', async () => {
    const { peer, client, options, publish } = await setUp();
    const consumer = await startConsumer({ ...options, handler() {} });
    await publish([0]);
    peer.admit = false;
    client.stream.destroy();
    const refusal = { code: 'CLOSED', message: expect.stringContaining('refused the connection') };
    expect(await consumer.stopped).toMatchObject(refusal);
    const publisher = new Publisher({ transport: options.transport, serializer: json.serializer });
    await expect(publisher.publish('work/a', 1)).rejects.toMatchObject(refusal);
  });

  test('stops when the client ends', async () => {
    const { client, options } = await setUp();
    const consumer = await startConsumer({ ...options, handler() {} });
    await client.endAsync();
    expect(await consumer.stopped).toMatchObject({ code: 'CLOSED' });
  });
});
