import { randomUUID } from 'node:crypto';
import { fileURLToPath } from 'node:url';
import { Publisher, Requester, startConsumer } from '@serdes-kit/messaging';
import { fromSmfMessage, smfTransport, toSmfMessage } from '@serdes-kit/messaging/smf';
import { readSchemaId, SCHEMA_ID_HEADER, SCHEMA_ID_STRING_HEADER } from '@serdes-kit/schema-resolver/contract';
import { runProcess } from '@serdes-kit/testing';
import { describe, expect, test } from 'vitest';
import { describeTransport } from './support/behaviour.ts';
import { eventually, gate, json, quickRetry, range, textOf } from './support/helpers.ts';
import { SmfStandIn, solace } from './support/smf-stand-in.ts';

describeTransport('SMF', () => {
  const broker = new SmfStandIn();
  return {
    connect() {
      const session = broker.connect();
      return { transport: smfTransport(solace, session), drop: () => session.drop() };
    },
    newQueue: () => `queue://${randomUUID()}`,
    deadLettersOf: (address) => `${address}.dead`,
    forbidden: 'forbidden',
  };
});

const { SDTFieldType: types, SDTField, SolclientFactory: factory } = solace;
const payload = Uint8Array.of(0, 128, 255);

describe('converting', () => {
  test('writes the id as INT64 and the payload as bytes', () => {
    const message = toSmfMessage(solace, { payload, headers: { [SCHEMA_ID_HEADER]: 2n ** 48n - 1n } });
    const field = message.getUserPropertyMap().getField(SCHEMA_ID_HEADER);
    expect([field.getType(), field.getValue()]).toEqual([types.INT64, 2 ** 48 - 1]);
    expect([message.getType(), [...message.getBinaryAttachment()]]).toEqual([solace.MessageType.BINARY, [...payload]]);
  });

  test('points to the string header for an id that solclientjs would cut', () => {
    expect(() => toSmfMessage(solace, { payload, headers: { [SCHEMA_ID_HEADER]: 2n ** 48n } })).toThrow(
      "schemaIdHeader: 'string'",
    );
  });

  test("keeps a message's own properties with their types, but no earlier id", () => {
    const [message, map] = [factory.createMessage(), new solace.SDTMapContainer()];
    map.addField('small', types.INT8, 7);
    map.addField(SCHEMA_ID_HEADER, types.INT64, 1);
    message.setUserPropertyMap(map);
    message.setSdtContainer(SDTField.create(types.STRING, 'an earlier payload'));
    expect(toSmfMessage(solace, { payload, headers: { [SCHEMA_ID_STRING_HEADER]: '2' } }, message)).toBe(message);
    expect(message.getUserPropertyMap().getField('small').getType()).toBe(types.INT8);
    const received = fromSmfMessage(solace, message);
    expect([readSchemaId(received.headers), [...received.payload]]).toEqual([2n, [...payload]]);
  });

  test('reads back each kind of header, and passes on one that has no plain value', () => {
    const place = SDTField.create(types.DESTINATION, factory.createTopicDestination('a/b'));
    const headers = { text: 'é€', flag: false, int: -7, long: 9n, real: 1.5, none: null, bytes: Buffer.of(255), place };
    expect(fromSmfMessage(solace, toSmfMessage(solace, { payload, headers })).headers).toEqual(headers);
  });

  test('takes the string id when solclientjs cannot give the value of the long one', () => {
    const message = toSmfMessage(solace, {
      payload,
      headers: { [SCHEMA_ID_HEADER]: 1n, [SCHEMA_ID_STRING_HEADER]: '2' },
    });
    message.getUserPropertyMap().getField(SCHEMA_ID_HEADER).getValue = () => {
      throw new Error('Value is not supported');
    };
    expect(readSchemaId(fromSmfMessage(solace, message).headers)).toBe(2n);
  });

  test.each(['length', '__proto__'])('refuses the header name %s, which solclientjs cannot hold', (name) => {
    expect(() => toSmfMessage(solace, { payload, headers: { [name]: 'x' } })).toThrow(`The header "${name}"`);
  });

  test('reads a text message, the XML part and an empty message, and refuses a map', () => {
    const [text, xml, map] = range(3).map(() => factory.createMessage());
    text.setSdtContainer(SDTField.create(types.STRING, '"é€"'));
    xml.setXmlContent('<a/>');
    map.setSdtContainer(SDTField.create(types.MAP, new solace.SDTMapContainer()));
    const read = (message) => textOf(fromSmfMessage(solace, message).payload);
    expect([text, xml, factory.createMessage()].map(read)).toEqual(['"é€"', '<a/>', '']);
    expect(() => read(map)).toThrow('must be bytes or text');
  });

  // A process can choose its profile only once.
  test.each(['version7', 'version10'])('keeps every byte under the profile %s', async (profile) => {
    const script = `
      import solace from 'solclientjs';
      import { fromSmfMessage, toSmfMessage } from '@serdes-kit/messaging/smf';
      solace.SolclientFactory.init({ profile: solace.SolclientFactoryProfiles.${profile} });
      const payload = Uint8Array.from({ length: 257 }, (_, at) => at - 1).subarray(1);
      const read = fromSmfMessage(solace, toSmfMessage(solace, { payload, headers: { bytes: payload } }));
      console.log(JSON.stringify([[...read.payload], [...read.headers.bytes]]));`;
    const { stdout, stderr } = await runProcess(
      process.execPath,
      ['--import', 'tsx', '--input-type=module', '-e', script],
      {
        cwd: fileURLToPath(new URL('..', import.meta.url)),
        env: { TSX_TSCONFIG_PATH: fileURLToPath(new URL('../../../tsconfig.base.json', import.meta.url)) },
      },
    );
    expect(stdout.trim(), stderr).toBe(JSON.stringify([range(256), range(256)]));
  });
});

describe('on a stand-in session', () => {
  function setUp() {
    const broker = new SmfStandIn();
    const session = broker.connect();
    const transport = smfTransport(solace, session);
    const options = { transport, source: 'work', deserializer: json.deserializer, retry: quickRetry, onError() {} };
    return { broker, session, options, publisher: new Publisher({ transport, serializer: json.serializer }) };
  }

  test('publishes persistent and DMQ-eligible, to a topic unless told otherwise', async () => {
    const { broker, session, publisher } = setUp();
    await publisher.publish('a/b', 1, { ttlMs: 500 });
    session.confirm = false;
    await publisher.publish('queue://q', 1, { deliveryMode: 'direct' });
    const facts = ({ message }) => [
      message.getDestination().getType(),
      message.getDeliveryMode(),
      message.isDMQEligible(),
    ];
    expect(facts(broker.queue('a/b')[0])).toEqual(['topic', solace.MessageDeliveryModeType.PERSISTENT, true]);
    expect(facts(broker.queue('q')[0])).toEqual(['queue', solace.MessageDeliveryModeType.DIRECT, false]);
    expect(broker.queue('a/b')[0].message.getTimeToLive()).toBe(500);
    await expect(publisher.publish('a/b', 1, { timeoutMs: 20 })).rejects.toMatchObject({ code: 'TIMEOUT' });
  });

  test('waits while the session is full, in order, and skips what has timed out', async () => {
    const { broker, session, publisher } = setUp();
    session.space = 1;
    const [first, late, last] = [{}, { timeoutMs: 20 }, {}].map((call, value) => publisher.publish('a', value, call));
    await first;
    await expect(late).rejects.toMatchObject({ code: 'TIMEOUT' });
    session.space = 10;
    session.emit(solace.SessionEventCode.CAN_ACCEPT_DATA);
    await last;
    expect(broker.queue('a').map(({ message }) => textOf(message.getBinaryAttachment()))).toEqual(['0', '2']);
  });

  test('binds again when a settlement throws, and so gets the message again', async () => {
    const { session, publisher, options } = setUp();
    const values = [];
    const handler = (value) => {
      if (values.push(value) > 1) return;
      session.up = false;
      setTimeout(() => Object.assign(session, { up: true }), 20);
    };
    await publisher.publish('queue://work', 1);
    await startConsumer({ ...options, handler });
    await eventually(() => expect(values).toEqual([1, 1]));
  });

  test('consumes a topic through a temporary queue', async () => {
    const { publisher, options } = setUp();
    const arrived = gate();
    await startConsumer({ ...options, source: 'topic://a/b', handler: (_, message) => arrived.open(message) });
    await publisher.publish('a/b', 1);
    expect(await arrived.opened).toMatchObject({ destination: 'a/b' });
  });

  test('tries a released message of a topic again, though its temporary queue has gone', async () => {
    const { session, publisher, options } = setUp();
    const values = [];
    function handler(value, { release }) {
      if (values.push(value) > 1) return;
      session.drop();
      release();
    }
    await startConsumer({ ...options, source: 'topic://a/b', handler });
    await publisher.publish('a/b', 1);
    await eventually(() => expect(values).toEqual([1, 1]));
  });

  test('a copy at the error destination keeps the type of every property', async () => {
    const { broker, publisher, options } = setUp();
    const names = ['INT8', 'UINT16', 'UINT32', 'UINT64', 'FLOATTYPE'];
    const headers = Object.fromEntries(names.map((name) => [name, SDTField.create(types[name], 7)]));
    await startConsumer({ ...options, errorDestination: 'queue://errors', handler: (_, { reject }) => reject() });
    await publisher.publish('queue://work', 1, { headers });
    await eventually(() => expect(broker.queue('errors')).toHaveLength(1));
    const map = broker.queue('errors')[0].message.getUserPropertyMap();
    expect(names.map((name) => map.getField(name).getType())).toEqual(names.map((name) => types[name]));
  });

  test.each([
    ['GM_UNAVAILABLE', 'BROKER_UNAVAILABLE'],
    ['GM_NOT_READY', 'BROKER_UNAVAILABLE'],
    ['SESSION_NOT_CONNECTED', 'CONNECTION_LOST'],
    ['MESSAGE_TOO_LARGE', 'REFUSED'],
  ])('reports a send that throws %s as %s', async (name, code) => {
    const { session, publisher } = setUp();
    session.send = () => {
      throw Object.assign(new Error('No'), { subcode: solace.ErrorSubcode[name] });
    };
    await expect(publisher.publish('a', 1)).rejects.toMatchObject({ code });
  });

  test.each([
    ['CONNECT_FAILED_ERROR', { subcode: solace.ErrorSubcode.QUEUE_SHUTDOWN }, 'BROKER_UNAVAILABLE'],
    ['CONNECT_FAILED_ERROR', { subcode: solace.ErrorSubcode.UNKNOWN_QUEUE_NAME, responseCode: 503 }, 'REFUSED'],
    ['GM_DISABLED', undefined, 'BROKER_UNAVAILABLE'],
  ])('reports a bind that ends in %s with %j as %s', async (event, cause, code) => {
    const { session, options } = setUp();
    const create = session.createMessageConsumer.bind(session);
    session.createMessageConsumer = (properties) => {
      const flow = create(properties);
      return Object.assign(flow, { connect: () => flow.emit(solace.MessageConsumerEventName[event], cause) });
    };
    await expect(startConsumer({ ...options, handler() {} })).rejects.toMatchObject({ code });
  });

  test("writes the fields where solclientjs reads them, and reads the broker's count of deliveries", async () => {
    const { broker, publisher, options } = setUp();
    await publisher.publish('queue://work', 1, {
      messageId: 'm',
      partitionKey: 'k',
      priority: 9,
      replyTo: 'queue://r',
    });
    const [{ message }] = broker.queue('work');
    const key = message.getUserPropertyMap().getField(solace.Message.SOLCLIENT_USER_PROP_QUEUE_PARTITION_KEY);
    const written = [message.getApplicationMessageId(), key.getValue(), message.getPriority()];
    expect([...written, message.getReplyTo().getType()]).toEqual(['m', 'k', 9, 'queue']);
    await expect(publisher.publish('a', 1, { partitionKey: 'é'.repeat(128) })).rejects.toThrow('255 bytes');
    const arrived = gate();
    Object.assign(message, { getDeliveryCount: () => 3, isRedelivered: () => true });
    await startConsumer({ ...options, handler: (_, received) => arrived.open(received) });
    expect(await arrived.opened).toMatchObject({ deliveryCount: 3, redelivered: true });
  });

  test('refuses a selector, as solclientjs has no property for one', async () => {
    expect(new solace.MessageConsumerProperties()).not.toHaveProperty('selector');
    const starting = startConsumer({ ...setUp().options, selector: 'a = 1', handler() {} });
    await expect(starting).rejects.toThrow('"selector" cannot be honoured on SMF');
  });

  test('gives a request its timeout as a time to live, unless it has one', async () => {
    const { broker, options } = setUp();
    const requester = new Requester({ transport: options.transport, ...json, timeoutMs: 20 });
    await Promise.allSettled([requester.request('a', 1), requester.request('a', 2, { ttlMs: 5000 })]);
    expect(broker.queue('a').map(({ message }) => message.getTimeToLive())).toEqual([20, 5000]);
  });

  test('fails to start on a queue that it may not bind, and stops when the session goes down', async () => {
    const { session, publisher, options } = setUp();
    await expect(startConsumer({ ...options, source: 'forbidden', handler() {} })).rejects.toThrow('No entry');
    const consumer = await startConsumer({ ...options, handler() {} });
    session.emit(solace.SessionEventCode.DOWN_ERROR, { message: 'Gone' });
    expect(await consumer.stopped).toMatchObject({ code: 'CLOSED' });
    await expect(publisher.publish('a', 1)).rejects.toMatchObject({ code: 'CLOSED' });
  });
});
