import { setTimeout as delay } from 'node:timers/promises';
import { BytesDeserializer, JsonDeserializer, StringDeserializer } from '@serdes-kit/generic';
import {
  ERROR_CODE_HEADER,
  ERROR_DESTINATION_HEADER,
  ERROR_REASON_HEADER,
  Publisher,
  Requester,
  startConsumer,
  startResponder,
} from '@serdes-kit/messaging';
import { readSchemaId } from '@serdes-kit/schema-resolver/contract';
import { describe, expect, onTestFinished, test } from 'vitest';
import {
  ascending,
  deserializerInOutage,
  eventually,
  gate,
  json,
  outage,
  quickRetry,
  range,
  rawText,
  textOf,
} from './helpers.ts';

/** Long enough, as a rule, for something that must not happen to show itself. */
const QUIET_MS = 80;

/**
 * What every transport with a queue must do. `open()` gives a fresh broker as
 * `{ connect(): { transport, drop() }, newQueue(): address, deadLettersOf?(address): address, forbidden: address }`.
 */
export function describeTransport(name, open) {
  async function setUp() {
    const broker = await open();
    const { transport, drop } = broker.connect();
    const other = broker.connect().transport;
    const source = broker.newQueue();
    const publisher = new Publisher({ transport: other, serializer: json.serializer });
    const failures = [];
    const common = {
      transport,
      source,
      deserializer: json.deserializer,
      retry: quickRetry,
      onError: (error, failure) => failures.push({ error, ...failure }),
    };
    const stoppedAtEnd = (consumer) => {
      onTestFinished(() => consumer.stop({ timeoutMs: 0 }));
      return consumer;
    };
    const consume = (options) => startConsumer({ ...common, ...options }).then(stoppedAtEnd);
    async function watch(address) {
      const messages = [];
      const handler = (_, message) => messages.push(message);
      await consume({ transport: other, source: address, deserializer: new BytesDeserializer(), handler });
      return messages;
    }
    return {
      broker,
      transport,
      other,
      source,
      drop,
      failures,
      consume,
      watch,
      actions: () => failures.map(({ action }) => action),
      publish: (values) => Promise.all(values.map((value) => publisher.publish(source, value))),
      publishText: (text, call) => new Publisher({ transport: other, serializer: rawText }).publish(source, text, call),
      respond: (options) => startResponder({ ...common, serializer: json.serializer, ...options }).then(stoppedAtEnd),
      requester(options) {
        const requester = new Requester({ transport: other, ...json, ...options });
        onTestFinished(() => requester.close());
        return requester;
      },
      /** Asserts which payloads were rejected, where the protocol has a place for them. */
      async expectDead(payloads) {
        if (broker.deadLettersOf === undefined) return;
        const dead = await watch(broker.deadLettersOf(source));
        await eventually(() => expect(dead.map(({ payload }) => textOf(payload)).sort()).toEqual([...payloads].sort()));
      },
      /** What a next consumer finds: everything up to a marker that is published now. */
      async leftOver() {
        const values = [];
        await consume({ handler: (value) => values.push(value) });
        await publisher.publish(source, 'end');
        await eventually(() => expect(values).toContain('end'));
        return values.slice(0, -1);
      },
    };
  }

  describe(`${name}: consuming`, () => {
    test('handles messages in order, acknowledges them, and leaves none behind', async () => {
      const { consume, publish, leftOver, failures } = await setUp();
      const values = [];
      const consumer = await consume({ handler: (value) => values.push(value) });
      await publish(range(300));
      await eventually(() => expect(values).toEqual(range(300)));
      await consumer.stop();
      expect(await consumer.stopped).toBeUndefined();
      expect(await leftOver()).toEqual([]);
      expect(failures).toEqual([]);
    });

    test('carries the schema id, every byte and the headers of the application', async () => {
      const { other, source, watch } = await setUp();
      const messages = await watch(source);
      const payload = Uint8Array.from(range(258)).subarray(2);
      const serializer = { serialize: async () => ({ payload, headers: { 'solace.schema.schema-id': 2n ** 40n } }) };
      const headers = { traceId: 'é 100%; type=x', empty: '', 'solace.schema.schema-id-string': '7' };
      await new Publisher({ transport: other, serializer }).publish(source, null, { headers, correlationId: 'c-1' });
      await eventually(() => expect(messages).toHaveLength(1));
      const [message] = messages;
      expect([...message.payload]).toEqual([...payload]);
      expect(readSchemaId(message.headers)).toBe(2n ** 40n);
      expect(message).toMatchObject({ correlationId: 'c-1', headers: { traceId: headers.traceId, empty: '' } });
      expect(Object.values(message.headers)).not.toContain('7');
    });

    test('carries an empty payload with no headers', async () => {
      const { consume, publishText } = await setUp();
      const values = [];
      await consume({ deserializer: new StringDeserializer(), handler: (value) => values.push(value) });
      await publishText('');
      await eventually(() => expect(values).toEqual(['']));
    });

    test('rejects exactly the bad messages, in any mix, and lets the others flow', async () => {
      const { consume, publishText, expectDead, leftOver, actions } = await setUp();
      const texts = [...'gbgbbggbgggbbbgb'].map((kind, index) => (kind === 'g' ? `${index}` : `{${index}`));
      const values = [];
      const consumer = await consume({ concurrency: 16, handler: (value) => values.push(value) });
      consumer.pause();
      for (const text of texts) await publishText(text);
      await delay(QUIET_MS);
      consumer.resume();
      await eventually(() => expect(actions()).toEqual(Array(8).fill('reject')));
      await eventually(() => expect(ascending(values)).toEqual([0, 2, 5, 6, 8, 9, 10, 14]));
      await consumer.stop();
      await expectDead(texts.filter((text) => text.startsWith('{')));
      expect(await leftOver()).toEqual([]);
    });

    test('holds a message through an outage, however many tries that takes, and keeps the order', async () => {
      const { consume, publish, actions } = await setUp();
      const [deserializer, values] = [deserializerInOutage(), []];
      await consume({ deserializer, handler: (value) => values.push(value) });
      await publish(range(50));
      await eventually(() => expect(actions().length).toBeGreaterThan(6));
      deserializer.down = false;
      await eventually(() => expect(values).toEqual(range(50)));
      expect(new Set(actions())).toEqual(new Set(['retry']));
    });

    test('does not count a retryable failure inside the handler, even a wrapped one', async () => {
      const { consume, publish, actions } = await setUp();
      const attempts = [];
      await consume({
        handler(_, { attempt }) {
          attempts.push(attempt);
          if (attempt < 6) throw new Error('Forwarding failed', { cause: outage() });
        },
      });
      await publish([1]);
      await eventually(() => expect(attempts).toEqual(range(6, 1)));
      expect(actions()).toEqual(Array(5).fill('retry'));
    });

    test('hands a message back after maxHoldMs, and gets it again', async () => {
      const { consume, publish, actions } = await setUp();
      const [deserializer, values] = [deserializerInOutage(), []];
      await consume({ deserializer, retry: { ...quickRetry, maxHoldMs: 0 }, handler: (value) => values.push(value) });
      await publish([1]);
      await eventually(() => expect(actions().slice(0, 3)).toEqual(['release', 'release', 'release']));
      deserializer.down = false;
      await eventually(() => expect(values).toEqual([1]));
    });

    test('tries a throwing handler a set number of times, on a fresh value, then rejects', async () => {
      const { consume, publish, expectDead, actions } = await setUp();
      const seen = [];
      await consume({
        handler(value) {
          seen.push(value.pop());
          if (seen.at(-1) === 'poison') throw new TypeError('A bug');
        },
      });
      await publish([['poison'], ['fine']]);
      await eventually(() => expect(seen).toEqual(['poison', 'poison', 'poison', 'fine']));
      expect(actions()).toEqual(['retry', 'retry', 'reject']);
      await expectDead(['["poison"]']);
    });

    test('republishes with the original bytes and headers, and the reason', async () => {
      const { broker, source, consume, publishText, watch, leftOver, actions } = await setUp();
      const errorDestination = broker.newQueue();
      const copies = await watch(errorDestination);
      const consumer = await consume({ errorDestination, handler: () => Promise.reject(new Error('Two\nlines €')) });
      await publishText(' 1 ', { headers: { tenant: 'a', 'solace.schema.schema-id': 9n } });
      await publishText('{oops');
      await eventually(() => expect(copies.map(({ payload }) => textOf(payload))).toEqual([' 1 ', '{oops']));
      expect(readSchemaId(copies[0].headers)).toBe(9n);
      expect(copies[0].headers).toMatchObject({
        tenant: 'a',
        [ERROR_CODE_HEADER]: 'HANDLER_FAILED',
        [ERROR_REASON_HEADER]: 'Two lines €',
        [ERROR_DESTINATION_HEADER]: source.replace('queue://', ''),
      });
      expect(copies[1].headers[ERROR_CODE_HEADER]).toBe('MALFORMED_PAYLOAD');
      await consumer.stop();
      expect(actions()).toEqual(['retry', 'retry', 'republish', 'republish']);
      expect(await leftOver()).toEqual([]);
    });

    test('neither loses a message nor blocks the others when the error destination refuses it', async () => {
      const { broker, consume, publish, leftOver, actions } = await setUp();
      const values = [];
      const consumer = await consume({
        errorDestination: broker.forbidden,
        handler: (value) => (value === 0 ? Promise.reject(new Error('No')) : values.push(value)),
      });
      await publish(range(5));
      await eventually(() => expect(values).toEqual([1, 2, 3, 4]));
      await eventually(() => expect(actions().filter((action) => action === 'release').length).toBeGreaterThan(1));
      await consumer.stop();
      expect(await leftOver()).toEqual([0]);
    });

    test('runs no more handlers at once than concurrency', async () => {
      const { consume, publish } = await setUp();
      const [hold, started] = [gate(), []];
      await consume({ concurrency: 4, handler: (value) => started.push(value) && hold.opened });
      await publish(range(20));
      await eventually(() => expect(started).toEqual(range(4)));
      await delay(QUIET_MS);
      expect(started).toEqual(range(4));
      hold.open();
      await eventually(() => expect(started).toEqual(range(20)));
    });

    test('pauses and resumes', async () => {
      const { consume, publish } = await setUp();
      const values = [];
      const consumer = await consume({ handler: (value) => values.push(value) === 3 && consumer.pause() });
      await publish(range(80));
      await eventually(() => expect(values).toEqual(range(3)));
      await delay(QUIET_MS);
      expect(values).toEqual(range(3));
      consumer.resume();
      await eventually(() => expect(values).toEqual(range(80)));
    });

    test('settles manually, within prefetch, and the first call decides', async () => {
      const { consume, publish, expectDead } = await setUp();
      const held = [];
      await consume({ settlement: 'manual', handler: (value, message) => held.push({ value, ...message }) });
      await publish(range(34));
      await eventually(() => expect(held).toHaveLength(32));
      await delay(QUIET_MS);
      expect(held).toHaveLength(32);
      held[0].reject();
      held[1].release();
      for (const message of [...held]) message.accept();
      await eventually(() => expect(ascending(held.slice(32).map(({ value }) => value))).toEqual([1, 32, 33]));
      await expectDead(['0']);
    });

    test('stop() finishes the running handler and gives the rest back', async () => {
      const { consume, publish, leftOver } = await setUp();
      const [hold, started] = [gate(), []];
      const consumer = await consume({ handler: (value) => started.push(value) && hold.opened });
      await publish(range(10));
      await eventually(() => expect(started).toEqual([0]));
      const stopping = consumer.stop().then(() => 'stopped');
      expect(await Promise.race([stopping, delay(QUIET_MS, 'waiting')])).toBe('waiting');
      hold.open();
      await stopping;
      expect(started).toEqual([0]);
      expect(ascending(await leftOver())).toEqual(range(9, 1));
    });

    test('stop() does not sit out a back-off, and loses nothing', async () => {
      const { consume, publish, leftOver, actions } = await setUp();
      const consumer = await consume({
        deserializer: deserializerInOutage(),
        retry: { backoffMs: 600_000 },
        handler() {},
      });
      await publish(range(3));
      await eventually(() => expect(actions()).toEqual(['retry']));
      await consumer.stop({ timeoutMs: 600_000 });
      expect(ascending(await leftOver())).toEqual(range(3));
    });

    test('stop() gives up on a handler that hangs, aborts its signal, and keeps its message', async () => {
      const { consume, publish, leftOver } = await setUp();
      const [hold, started] = [gate(), gate()];
      const consumer = await consume({ handler: (_, { signal }) => started.open(signal) ?? hold.opened });
      await publish([1]);
      const signal = await started.opened;
      await consumer.stop({ timeoutMs: 10 });
      expect(signal.aborted).toBe(true);
      hold.open();
      expect(await leftOver()).toEqual([1]);
    });

    test('stops by itself when its deserializer is closed, and loses nothing', async () => {
      const { consume, publish, leftOver, actions } = await setUp();
      const deserializer = new JsonDeserializer();
      const consumer = await consume({ deserializer, handler() {} });
      await deserializer.close();
      await publish(range(3));
      expect(await consumer.stopped).toMatchObject({ code: 'CLOSED' });
      expect(actions()).toEqual(['stop']);
      expect(ascending(await leftOver())).toEqual(range(3));
    });

    test('loses nothing when the connection drops, again and again', async () => {
      const { consume, publish, drop, failures } = await setUp();
      const seen = new Set();
      await consume({
        async handler(value) {
          if (!seen.has(value) && value % 40 === 20) drop();
          seen.add(value);
          await new Promise(setImmediate);
        },
      });
      await publish(range(120));
      await eventually(() => expect(ascending(seen)).toEqual(range(120)));
      expect(failures.filter(({ action }) => action !== 'resubscribe')).toEqual([]);
    });

    test('lets handlers publish on their own connection', async () => {
      const { broker, transport, consume, publish, watch } = await setUp();
      const onward = broker.newQueue();
      const forwarded = await watch(onward);
      const publisher = new Publisher({ transport, serializer: json.serializer });
      await consume({ handler: (value) => publisher.publish(onward, value) });
      await publish(range(50));
      await eventually(() => expect(forwarded.map(({ payload }) => Number(textOf(payload)))).toEqual(range(50)));
    });
  });

  describe(`${name}: publishing`, () => {
    test('rejects when the broker refuses, and goes on working', async () => {
      const { broker, other, source, watch } = await setUp();
      const messages = await watch(source);
      const publisher = new Publisher({ transport: other, serializer: json.serializer });
      await expect(publisher.publish(broker.forbidden, 1)).rejects.toMatchObject({ code: 'REFUSED', retryable: false });
      await publisher.publish(source, 2);
      await eventually(() => expect(messages).toHaveLength(1));
    });

    test('waits for a dropped connection to come back', async () => {
      const { transport, source, drop, watch } = await setUp();
      const messages = await watch(source);
      const publisher = new Publisher({ transport, serializer: json.serializer });
      await publisher.publish(source, 1);
      await drop();
      await publisher.publish(source, 2);
      await eventually(() => expect(messages.map(({ payload }) => textOf(payload))).toEqual(['1', '2']));
    });
  });

  describe(`${name}: request and reply`, () => {
    test('gives each request its own reply, in whatever order they come', async () => {
      const { source, respond, requester } = await setUp();
      await respond({ concurrency: 20, handler: (value) => delay(20 - (value % 20), value * 2) });
      const client = requester();
      const replies = await Promise.all(range(60).map((value) => client.request(source, value)));
      expect(replies).toEqual(range(60).map((value) => value * 2));
    });

    test('times out, cancels, and drops the replies that then come late', async () => {
      const { source, respond, requester } = await setUp();
      const [hold, started] = [gate(), []];
      await respond({ concurrency: 2, handler: (value) => started.push(value) && hold.opened.then(() => value) });
      const [client, controller] = [requester(), new AbortController()];
      const cancelled = client.request(source, 'cancelled', { signal: controller.signal });
      await eventually(() => expect(started).toEqual(['cancelled']));
      controller.abort(new Error('Never mind'));
      await expect(cancelled).rejects.toThrow('Never mind');
      await expect(client.request(source, 'slow', { timeoutMs: 30 })).rejects.toMatchObject({ code: 'TIMEOUT' });
      const next = client.request(source, 'next');
      hold.open();
      expect(await next).toBe('next');
    });

    test('keeps to maxInFlight', async () => {
      const { source, respond, requester } = await setUp();
      const [hold, started] = [gate(), []];
      await respond({ concurrency: 10, handler: (value) => started.push(value) && hold.opened.then(() => value) });
      const client = requester({ maxInFlight: 2 });
      const replies = Promise.all(range(6).map((value) => client.request(source, value)));
      await eventually(() => expect(started).toEqual([0, 1]));
      await delay(QUIET_MS);
      expect(started).toEqual([0, 1]);
      hold.open();
      expect(await replies).toEqual(range(6));
    });

    test('tells the requester at once when a request is given up, but not what the handler threw', async () => {
      const { source, respond, requester } = await setUp();
      await respond({ handler: () => Promise.reject(new Error('password=secret')) });
      const failed = await requester()
        .request(source, 1)
        .catch((error) => error);
      expect(failed).toMatchObject({ code: 'REQUEST_FAILED', retryable: false });
      expect(failed.message).not.toContain('secret');
      await expect(requester({ serializer: rawText }).request(source, '{')).rejects.toThrow('MALFORMED_PAYLOAD');
    });

    test('writes the reply by its own schema topic, and runs the handler once while the registry is down', async () => {
      const { source, respond, requester } = await setUp();
      const [topics, handled] = [[], []];
      const serialize = (topic, value) =>
        topics.push(topic) < 5 ? Promise.reject(outage()) : json.serializer.serialize(topic, value);
      await respond({
        serializer: { serialize },
        replySchemaTopic: 'answers',
        handler: (value) => handled.push(value),
      });
      expect(await requester().request(source, 'once')).toBe(1);
      expect({ topics, handled }).toEqual({ topics: Array(5).fill('answers'), handled: ['once'] });
    });

    test('lets a handler make requests on its own connection while its prefetch is full', async () => {
      const { broker, transport, other, consume, publish, respond, requester } = await setUp();
      const [service, replies] = [broker.newQueue(), []];
      await respond({ transport: other, source: service, handler: (value) => -value - 1 });
      const client = requester({ transport });
      await consume({ handler: async (value) => replies.push(await client.request(service, value)) });
      await publish(range(40));
      await eventually(() => expect(replies).toEqual(range(40).map((value) => -value - 1)));
    });

    test('goes on after the connection has dropped', async () => {
      const { transport, other, source, drop, respond, requester } = await setUp();
      await respond({ transport: other, handler: (value) => value });
      const client = requester({ transport });
      expect(await client.request(source, 1)).toBe(1);
      await drop();
      expect(await client.request(source, 2)).toBe(2);
    });
  });
}
