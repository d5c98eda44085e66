import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { setTimeout as delay } from 'node:timers/promises';
import { inspect } from 'node:util';
import { Publisher, Requester, startConsumer, startResponder } from '@serdes-kit/messaging';
import { amqpTransport, fromAmqpMessage, toAmqpMessage } from '@serdes-kit/messaging/amqp';
import { readSchemaId, SCHEMA_ID_HEADER } from '@serdes-kit/schema-resolver/contract';
import fc from 'fast-check';
import rhea from 'rhea';
import { describe, expect, test } from 'vitest';
import { connectAmqp, RELAY, startAmqpPeer } from './support/amqp-peer.ts';
import { setUp } from './support/amqp-scene.ts';
import { describeTransport } from './support/behaviour.ts';
import { amqpClient } from './support/brokers.ts';
import { eventually, gate, json, listen, range, textOf } from './support/helpers.ts';

for (const [name, announced] of Object.entries({ AMQP: {}, 'AMQP with a relay': RELAY })) {
  describeTransport(name, async () => {
    const { port } = await startAmqpPeer(announced);
    return {
      connect: () => amqpClient({ port }),
      newQueue: () => `queue://${randomUUID()}`,
      deadLettersOf: (address) => `${address}.dead`,
      forbidden: 'forbidden',
    };
  });
}

const payload = Uint8Array.of(1, 2, 3);
const overTheWire = (message) => rhea.message.decode(rhea.message.encode(message));

describe('converting', () => {
  test.each([
    [42n, '552a'],
    [42, '552a'],
    ['42', '552a'],
    [0n, '5500'],
    [128n, '810000000000000080'],
    [2n ** 63n - 1n, '817fffffffffffffff'],
  ])('writes the id %s as an AMQP long, and the payload as a data section', (id, hex) => {
    const bytes = rhea.message.encode(toAmqpMessage({ payload, headers: { [SCHEMA_ID_HEADER]: id } }));
    expect(bytes.toString('hex')).toContain(`${Buffer.from(SCHEMA_ID_HEADER).toString('hex')}${hex}005375a003010203`);
  });

  test('reads back every id exactly, or refuses the few that rhea has rounded', () => {
    const ids = fc.oneof(fc.bigInt(0n, 2n ** 63n - 1n), fc.bigInt(0n, 2n ** 53n + 2n ** 33n));
    const readsBack = (id) => {
      const { headers } = fromAmqpMessage(overTheWire(toAmqpMessage({ payload, headers: { [SCHEMA_ID_HEADER]: id } })));
      if (id >= 2n ** 53n && id < 2n ** 53n + 2n ** 32n) expect(() => readSchemaId(headers)).toThrow('whole number');
      else expect(headers[SCHEMA_ID_HEADER]).toBe(id);
    };
    fc.assert(fc.property(ids, readsBack), { seed: 7, examples: [[2n ** 53n - 1n], [2n ** 53n + 1n]] });
  });

  test('reads plain values from a message that has not been over the wire', () => {
    const headers = { [SCHEMA_ID_HEADER]: 2n ** 53n + 1n, small: 7, long: -9n, real: 1.5, ['__proto__']: 'data' };
    expect(Object.entries(fromAmqpMessage(toAmqpMessage({ payload, headers })).headers)).toEqual(
      Object.entries(headers),
    );
  });

  test.each(['one', -1, 1.5, true, null, Buffer.alloc(3)])('takes the string id beside the garbled long %j', (id) => {
    const application_properties = { [SCHEMA_ID_HEADER]: id, 'solace.schema.schema-id-string': '7' };
    expect(readSchemaId(fromAmqpMessage(overTheWire({ application_properties })).headers)).toBe(7n);
  });

  test('keeps the other fields and properties, but no earlier id', () => {
    const own = { text: 'a', flag: true, small: 7, large: 2 ** 40, real: 1.5, none: null, at: new Date(5) };
    const fields = { subject: 's', to: 'topic://a/b', application_properties: { ...own, [SCHEMA_ID_HEADER]: 1 } };
    const message = overTheWire(toAmqpMessage({ payload, headers: { 'solace.schema.schema-id-string': '2' } }, fields));
    expect(message.subject).toBe('s');
    expect(fromAmqpMessage(message)).toEqual({
      payload: Buffer.from(payload),
      headers: { ...own, 'solace.schema.schema-id-string': '2' },
      destination: 'a/b',
    });
  });

  test.each([
    ['several data sections', rhea.message.data_sections([Buffer.from('a'), Buffer.from('b')]), 'ab'],
    ['an empty data section', rhea.message.data_section(Buffer.alloc(0)), ''],
    ['a binary value', Buffer.from('ab'), 'ab'],
    ['a string', 'é', 'é'],
    ['no body', undefined, ''],
  ])('reads %s', (_, body, text) => {
    expect(textOf(fromAmqpMessage(overTheWire({ body })).payload)).toBe(text);
  });

  test.each([[{ typecode: 0x75, content: Buffer.from('a') }], [7], [rhea.message.sequence_section([1])]])(
    'refuses the body %j',
    (body) => expect(() => fromAmqpMessage(overTheWire({ body }))).toThrow('must be bytes or text'),
  );

  test.each([[{}], [[1]], [2n ** 63n], ['\ud800'], [new Date(Number.NaN)]])('refuses the header value %s', (value) => {
    expect(() => toAmqpMessage({ payload, headers: { own: value } })).toThrow('The header "own"');
  });
});

describe('on the wire', () => {
  test('every pattern of outcomes made in one tick reaches the broker as it was made', async () => {
    const { peer, publisher, consumerOptions } = await setUp();
    const held = [];
    const handler = (_, message) => held.push(message);
    await startConsumer({ ...consumerOptions, settlement: 'manual', handler });
    const patterns = range(16).map((bits) => range(4).map((at) => ((bits >> at) & 1 ? 'rejected' : 'accepted')));
    for (const pattern of patterns) {
      await Promise.all(range(4).map((value) => publisher.publish('work', value)));
      await eventually(() => expect(held).toHaveLength(4));
      for (const [at, message] of held.splice(0).entries()) {
        if (pattern[at] === 'accepted') message.accept();
        else message.reject(new Error(`reason ${at}`));
      }
      await eventually(() => expect(peer.outcomes).toHaveLength(4));
      const seen = peer.outcomes
        .splice(0)
        .sort((a, b) => textOf(a.message.body.content) - textOf(b.message.body.content));
      expect(seen.map(({ outcome, error }) => error?.description ?? outcome)).toEqual(
        pattern.map((outcome, at) => (outcome === 'accepted' ? outcome : `HANDLER_FAILED: reason ${at}`)),
      );
    }
  });

  test('a handler gets every long exactly, as a bigint, also from a message of many frames', async () => {
    const { publisher, consumerOptions } = await setUp({ max_frame_size: 512 });
    const longs = { zero: 0n, small: -7n, least: -(2n ** 63n), most: 2n ** 63n - 1n };
    const headers = { ...longs, [SCHEMA_ID_HEADER]: 2n ** 53n + 1n, int: 7, at: new Date(5), bytes: Buffer.alloc(8) };
    const arrived = gate();
    await startConsumer({ ...consumerOptions, handler: (value, message) => arrived.open([value, message.headers]) });
    await publisher.publish('work', range(1000), { headers });
    expect(await arrived.opened).toEqual([range(1000), headers]);
  });

  test('a copy at the error destination has every property in the very bytes that it came in', async () => {
    const { peer, connection, consumerOptions } = await setUp();
    const { types } = rhea;
    const eightBytes = Buffer.from('0020000000000001', 'hex');
    const numbers = ['long', 'ulong', 'int', 'uint', 'short', 'ushort', 'byte', 'ubyte', 'float', 'double', 'char'];
    const application_properties = {
      ...Object.fromEntries(numbers.map((type) => [type, types[`wrap_${type}`](65)])),
      large: types.wrap_long(eightBytes),
      unsigned: types.wrap_ulong(Buffer.alloc(8, 255)),
      symbol: types.wrap_symbol('a'),
      uuid: types.wrap_uuid(Buffer.alloc(16, 1)),
      at: new Date(5),
      list: [1],
      ['__proto__']: 'data',
      [SCHEMA_ID_HEADER]: '42',
    };
    await startConsumer({ ...consumerOptions, errorDestination: 'errors', handler() {} });
    connection.open_sender('work').send({ body: '{', application_properties });
    await eventually(() => expect(peer.queue('errors')).toHaveLength(1));
    const original = new types.Writer();
    for (const item of Object.entries(application_properties).flat()) original.write(types.wrap(item));
    expect(peer.queue('errors')[0].encoded.toString('hex')).toContain(original.toBuffer().toString('hex'));
  });

  test.each([
    ['an unknown type', '005377ff'],
    ['a cut-off value', '00537781'],
    ['properties that are no map', '00537441'],
    ['a cut-off body', '005375a00531'],
    ['an array of four billion nulls', '005377f000000005ffffffff40'],
    ['a map for a body', '005377c10100'],
  ])('rejects a message with %s, and keeps the connection', async (_, hex) => {
    const { peer, publisher, failures, consumerOptions } = await setUp();
    const values = [];
    peer.queue('work').push({ serial: -1, encoded: Buffer.from(hex, 'hex') });
    await startConsumer({ ...consumerOptions, handler: (value) => values.push(value) });
    await publisher.publish('work', 1);
    await eventually(() => expect(peer.outcomes.map(({ outcome }) => outcome)).toEqual(['rejected', 'accepted']));
    expect({ values, failures }).toEqual({ values: [1], failures: [['reject', 'MALFORMED_PAYLOAD']] });
  });

  test('fails at once on a wrong password, and does not repeat it', async () => {
    const container = rhea.create_container().on('disconnected', () => {});
    container.sasl_server_mechanisms.enable_plain(() => false);
    const server = container.listen({ host: '127.0.0.1', port: 0 });
    await once(server, 'listening');
    const transport = amqpTransport(connectAmqp({ port: await listen(server), username: 'user', password: 'hush' }));
    const error = await new Publisher({ transport, serializer: json.serializer })
      .publish('a', 1)
      .catch((thrown) => thrown);
    expect(error).toMatchObject({ code: 'CLOSED', message: expect.stringContaining('authenticate') });
    expect(inspect(error, { depth: 9 })).not.toContain('hush');
  });

  test('sends the address as given, and looks the schema up without its prefix', async () => {
    const { peer, transport } = await setUp();
    const topics = [];
    const serializer = { serialize: (topic, value) => topics.push(topic) && json.serializer.serialize(topic, value) };
    await new Publisher({ transport, serializer, ttlMs: 500 }).publish('topic://shop/users', 1);
    expect(topics).toEqual(['shop/users']);
    expect(peer.queue('topic://shop/users')[0].message).toMatchObject({ durable: true, ttl: 500 });
  });

  test('a message that times out for want of credit is never sent', async () => {
    const { peer, publisher } = await setUp();
    peer.credit = 0;
    await expect(publisher.publish('work', 'late', { timeoutMs: 50 })).rejects.toMatchObject({ code: 'TIMEOUT' });
    await eventually(() => expect(peer.publishers.size).toBe(1));
    for (const link of peer.publishers) link.add_credit(5);
    await publisher.publish('work', 'next');
    expect(peer.queue('work').map(({ message }) => textOf(message.body.content))).toEqual(['"next"']);
  });

  test('keeps the connection when a subscription is granted only after it has timed out', async () => {
    const { peer, connection, publisher, consumerOptions } = await setUp();
    await publisher.publish('work', 1);
    const [{ connection: brokerSide }] = peer.publishers;
    const [sessions, values] = [[], []];
    brokerSide.on('session_open', () => sessions.push('open')).on('session_close', () => sessions.push('close'));
    brokerSide.socket.pause();
    await expect(startConsumer({ ...consumerOptions, timeoutMs: 20, handler() {} })).rejects.toThrow('did not confirm');
    brokerSide.socket.resume();
    await eventually(() => expect(sessions).toContain('close'));
    await startConsumer({ ...consumerOptions, handler: (value) => values.push(value) });
    await eventually(() => expect(values).toEqual([1]));
    expect([sessions, connection.conn_established_counter]).toEqual([['open', 'close', 'open'], 1]);
  });

  test('startConsumer rejects when the broker refuses the source', async () => {
    const { consumerOptions } = await setUp();
    await expect(startConsumer({ ...consumerOptions, source: 'forbidden', handler() {} })).rejects.toMatchObject({
      code: 'REFUSED',
      message: expect.stringContaining('No entry (amqp:unauthorized-access)'),
    });
  });

  test.each([
    ['link', (sender) => sender.close({ condition: 'amqp:link:detach-forced' })],
    ['session', (sender) => sender.session.close({ condition: 'amqp:internal-error' })],
    ['connection', (sender) => sender.connection.close({ condition: 'amqp:connection:forced' })],
    [
      'connection, and is slow to end the socket',
      ({ connection }) => {
        connection.close({ condition: 'amqp:connection:forced' });
        connection.socket.pause();
        setTimeout(() => connection.socket.resume(), 50);
      },
    ],
  ])('subscribes again when the broker closes the %s', async (_, close) => {
    const { peer, publisher, failures, consumerOptions } = await setUp();
    const values = [];
    await startConsumer({ ...consumerOptions, handler: (value) => values.push(value) });
    const [[sender]] = peer.consumers;
    peer.consumers.clear();
    close(sender);
    await eventually(() => expect(peer.consumers.size).toBe(1));
    await publisher.publish('work', 1);
    await eventually(() => expect(values).toEqual([1]));
    expect(failures).toEqual([['resubscribe', 'CONNECTION_LOST']]);
  });

  test.each([
    ['the application closes the connection', (connection) => connection.close()],
    ['it drops and is not to reconnect', (connection) => connection.socket.destroy(new Error('Cable cut'))],
  ])('stops when %s', async (_, end) => {
    const { connection, publisher, consumerOptions } = await setUp({ reconnect: false });
    const consumer = await startConsumer({ ...consumerOptions, handler() {} });
    end(connection);
    expect(await consumer.stopped).toMatchObject({ code: 'CLOSED' });
    await expect(publisher.publish('work', 1)).rejects.toMatchObject({ code: 'CLOSED' });
  });

  test('bears a frame that comes after the broker has closed the connection, as those of RabbitMQ 3 do', async () => {
    const { peer, connection, consumerOptions } = await setUp();
    const [consumer, complaints] = [await startConsumer({ ...consumerOptions, handler() {} }), []];
    connection.on('protocol_error', (error) => complaints.push(error.message));
    const [[{ connection: brokerSide }]] = peer.consumers;
    const [close, endOfSession] = ['18', '17'].map((code) => Buffer.from(`0000000c020000000053${code}45`, 'hex'));
    brokerSide.socket.pause().write(close);
    await consumer.stopped;
    brokerSide.socket.end(endOfSession);
    await once(connection.socket, 'close');
    expect(complaints).toEqual([]);
  });

  test('carries on when the connection drops in the middle of a frame', async () => {
    const { peer, publisher, consumerOptions } = await setUp();
    const values = [];
    await startConsumer({ ...consumerOptions, handler: (value) => values.push(value) });
    const [[sender]] = peer.consumers;
    const startOfLongFrame = Buffer.from('0001000002000000005314', 'hex');
    sender.connection.socket.end(startOfLongFrame);
    await eventually(() => expect([...peer.consumers.keys()].filter((other) => other !== sender)).toHaveLength(1));
    await publisher.publish('work', 1);
    await eventually(() => expect(values).toEqual([1]));
  });

  test.each(['topic://news', '/exchange/amq.topic/news'])(
    'finishes what it has of %s when the connection drops, as the broker keeps no copy',
    async (source) => {
      const { peer, connection, publisher, consumerOptions } = await setUp();
      const [hold, values] = [gate(), []];
      const handler = (value, { release }) => values.push(value) === 1 && hold.opened.then(release);
      await startConsumer({ ...consumerOptions, source, handler });
      for (const value of range(4)) await publisher.publish(source, value);
      await publisher.publish('elsewhere', 'a round trip behind the deliveries');
      for (const { unsettled } of peer.consumers.values()) unsettled.clear();
      connection.socket.destroy(new Error('Cable cut'));
      await once(connection, 'connection_open');
      hold.open();
      await eventually(() => expect(values).toEqual([0, 1, 2, 3, 0]));
    },
  );

  test("leaves the application's own listeners their events, and keeps ours from them", async () => {
    const { connection, publisher, consumerOptions } = await setUp();
    const [events, values] = [[], []];
    for (const event of ['connection_open', 'message', 'sendable', 'accepted', 'receiver_open']) {
      connection.container.on(event, () => events.push(event));
    }
    await startConsumer({ ...consumerOptions, handler: (value) => values.push(value) });
    await publisher.publish('work', 1);
    await eventually(() => expect(values).toEqual([1]));
    expect(events).toEqual(['connection_open']);
  });

  test("answers another client's request by its message id, and sends it no error reply", async () => {
    const { peer, connection, consumerOptions } = await setUp();
    await startResponder({ ...consumerOptions, serializer: json.serializer, handler: (value) => value + 1 });
    const sender = connection.open_sender('work');
    sender.send({ body: '{', reply_to: 'answers', message_id: 'first' });
    sender.send({ body: '1', reply_to: 'answers', message_id: 'second' });
    await eventually(() => expect(peer.queue('answers')).toHaveLength(1));
    const [{ message }] = peer.queue('answers');
    expect([message.correlation_id, textOf(message.body.content)]).toEqual(['second', '2']);
  });

  test('a reply that cannot be delivered does not hold up the next request', async () => {
    const { peer, connection, failures, consumerOptions } = await setUp();
    await startResponder({ ...consumerOptions, serializer: json.serializer, handler: (value) => value });
    const sender = connection.open_sender('work');
    sender.send({ body: '1', reply_to: 'forbidden' });
    sender.send({ body: '2', reply_to: 'answers' });
    await eventually(() => expect(peer.outcomes.map(({ outcome }) => outcome)).toEqual(['accepted', 'accepted']));
    expect(failures).toEqual([['none', 'REFUSED']]);
  });

  test('takes the first reply at replyTo, and drops repeats and strays', async () => {
    const { peer, connection, transport } = await setUp();
    const requester = new Requester({ transport, ...json, replyTo: 'answers' });
    const reply = requester.request('work', 0);
    await eventually(() => expect(peer.queue('work')).toHaveLength(1));
    const { correlation_id, reply_to } = peer.queue('work')[0].message;
    const sender = connection.open_sender(reply_to);
    for (const message of [{ body: '1' }, { body: '2', correlation_id }, { body: '3', correlation_id }]) {
      sender.send(message);
    }
    expect(await reply).toBe(2);
    await eventually(() => expect(peer.outcomes).toHaveLength(3));
    await requester.close();
    await delay(0);
    expect(peer.consumers.size).toBe(0);
  });
});
