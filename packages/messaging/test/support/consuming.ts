import { setTimeout as delay } from 'node:timers/promises';
import { JsonDeserializer, StringDeserializer } from '@serdes-kit/generic';
import { ERROR_CODE_HEADER, ERROR_DESTINATION_HEADER, ERROR_REASON_HEADER, Publisher } from '@serdes-kit/messaging';
import { readSchemaId } from '@serdes-kit/schema-resolver/contract';
import { describe, expect, test } from 'vitest';
import {
  ascending,
  deserializerInOutage,
  eventually,
  gate,
  json,
  outage,
  quickRetry,
  range,
  textOf,
} from './helpers.ts';
import { openScene, QUIET_MS } from './scene.ts';

export function describeConsuming(name, open) {
  const setUp = () => openScene(open);

  describe(`${name}: consuming`, () => {
    test('handles messages in order, acknowledges them, and leaves none behind', async () => {
      const { consume, publish, expectLeftOver, failures } = await setUp();
      const values = [];
      const consumer = await consume({ handler: (value) => values.push(value) });
      await publish(range(300));
      await eventually(() => expect(values).toEqual(range(300)));
      await consumer.stop();
      expect(await consumer.stopped).toBeUndefined();
      await expectLeftOver([]);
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
      const { consume, publishText, expectDead, expectLeftOver, actions } = await setUp();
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
      await expectLeftOver([]);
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
      const { broker, source, consume, publishText, watch, expectLeftOver, actions } = await setUp();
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
      await expectLeftOver([]);
    });

    test('neither loses a message nor blocks the others when the error destination refuses it', async () => {
      const { broker, consume, publish, expectLeftOver, actions } = await setUp();
      const values = [];
      const consumer = await consume({
        errorDestination: broker.forbidden,
        handler: (value) => (value === 0 ? Promise.reject(new Error('No')) : values.push(value)),
      });
      await publish(range(5));
      await eventually(() => expect(values).toEqual([1, 2, 3, 4]));
      await eventually(() => expect(actions().filter((action) => action === 'release').length).toBeGreaterThan(1));
      await consumer.stop();
      await expectLeftOver([0]);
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
      const { consume, publish, expectLeftOver } = await setUp();
      const [hold, started] = [gate(), []];
      const consumer = await consume({ handler: (value) => started.push(value) && hold.opened });
      await publish(range(10));
      await eventually(() => expect(started).toEqual([0]));
      const stopping = consumer.stop().then(() => 'stopped');
      expect(await Promise.race([stopping, delay(QUIET_MS, 'waiting')])).toBe('waiting');
      hold.open();
      await stopping;
      expect(started).toEqual([0]);
      await expectLeftOver(range(9, 1));
    });

    test('stop() does not sit out a back-off, and loses nothing', async () => {
      const { consume, publish, expectLeftOver, actions } = await setUp();
      const consumer = await consume({
        deserializer: deserializerInOutage(),
        retry: { backoffMs: 600_000 },
        handler() {},
      });
      await publish(range(3));
      await eventually(() => expect(actions()).toEqual(['retry']));
      await consumer.stop({ timeoutMs: 600_000 });
      await expectLeftOver(range(3));
    });

    test('stop() gives up on a handler that hangs, aborts its signal, and keeps its message', async () => {
      const { consume, publish, expectLeftOver } = await setUp();
      const [hold, started] = [gate(), gate()];
      const consumer = await consume({ handler: (_, { signal }) => started.open(signal) ?? hold.opened });
      await publish([1]);
      const signal = await started.opened;
      await consumer.stop({ timeoutMs: 10 });
      expect(signal.aborted).toBe(true);
      hold.open();
      await expectLeftOver([1]);
    });

    test('stops by itself when its deserializer is closed, and loses nothing', async () => {
      const { consume, publish, expectLeftOver, actions } = await setUp();
      const deserializer = new JsonDeserializer();
      const consumer = await consume({ deserializer, handler() {} });
      await deserializer.close();
      await publish(range(3));
      expect(await consumer.stopped).toMatchObject({ code: 'CLOSED' });
      expect(actions()).toEqual(['stop']);
      await expectLeftOver(range(3));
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
}
