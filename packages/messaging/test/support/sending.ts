import { setTimeout as delay } from 'node:timers/promises';
import { Publisher } from '@serdes-kit/messaging';
import { describe, expect, test } from 'vitest';
import { eventually, gate, json, outage, range, rawText, textOf } from './helpers.ts';
import { openScene, QUIET_MS } from './scene.ts';

export function describeSending(name, open) {
  const setUp = () => openScene(open);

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
