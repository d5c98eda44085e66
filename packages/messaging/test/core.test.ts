import { AsyncLocalStorage } from 'node:async_hooks';
import { getEventListeners } from 'node:events';
import { setTimeout as delay } from 'node:timers/promises';
import { MessagingError, Publisher, Requester, startConsumer, startResponder } from '@serdes-kit/messaging';
import { createRestConsumer } from '@serdes-kit/messaging/rest';
import { smfTransport } from '@serdes-kit/messaging/smf';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { deserializerInOutage, eventually, gate, json, quickRetry, range, textOf } from './support/helpers.ts';
import { SmfStandIn, solace } from './support/smf-stand-in.ts';

function setUp() {
  const broker = new SmfStandIn();
  const session = broker.connect();
  const transport = smfTransport(solace, session);
  return {
    broker,
    session,
    transport,
    sent: () => broker.queue('work').map(({ message }) => textOf(message.getBinaryAttachment())),
    publisher: (options = {}) => new Publisher({ transport, serializer: json.serializer, ...options }),
    consume: (options) =>
      startConsumer({ transport, source: 'work', deserializer: json.deserializer, retry: quickRetry, ...options }),
  };
}

function captureLog() {
  const log = vi.spyOn(console, 'error').mockImplementation(() => {});
  onTestFinished(() => log.mockRestore());
  return () => log.mock.calls.flat();
}

describe('a publisher', () => {
  test('keeps the order of calls when look-ups end out of order, or fail', async () => {
    const { publisher, sent } = setUp();
    const serialize = async (topic, value) => {
      await delay(value === 2 ? 0 : 30 - 5 * value);
      if (value === 2) throw new Error('Invalid');
      return json.serializer.serialize(topic, value);
    };
    const slow = publisher({ serializer: { serialize } });
    await Promise.allSettled(range(5).map((value) => slow.publish('work', value)));
    expect(sent()).toEqual(['0', '1', '3', '4']);
  });

  test('holds calls back beyond maxInFlight, and says how far one that timed out had come', async () => {
    const { session, publisher, sent } = setUp();
    session.confirm = false;
    const [bounded, controller] = [publisher({ maxInFlight: 1 }), new AbortController()];
    const first = bounded.publish('work', 0, { signal: controller.signal });
    await expect(bounded.publish('work', 1, { timeoutMs: 20 })).rejects.toThrow('It was not sent: maxInFlight');
    controller.abort('Enough');
    await expect(first).rejects.toBe('Enough');
    await expect(bounded.publish('work', 2, { timeoutMs: 20 })).rejects.toThrow('it may have arrived');
    await expect(bounded.publish('work', 3, { signal: controller.signal })).rejects.toBe('Enough');
    expect(sent()).toEqual(['0', '2']);
  });

  test('is not blocked by a serializer that never answers an earlier call', async () => {
    const { publisher, sent } = setUp();
    const serialize = (topic, value) => (value === 0 ? gate().opened : json.serializer.serialize(topic, value));
    const stuck = publisher({ serializer: { serialize } });
    await expect(stuck.publish('work', 0, { timeoutMs: 10 })).rejects.toThrow('still being looked up');
    await stuck.publish('work', 1);
    expect(sent()).toEqual(['1']);
  });

  test("gives a serializer a signal that aborts at the deadline, and takes the call's options as they were", async () => {
    const { publisher, broker } = setUp();
    const signals = [];
    const serialize = (topic, value, call) =>
      signals.push({ ...call }.signal) === 1 ? gate().opened : json.serializer.serialize(topic, value, call);
    const [slow, call] = [publisher({ serializer: { serialize } }), { messageId: 'first' }];
    await expect(slow.publish('work', 0, { timeoutMs: 10 })).rejects.toMatchObject({ code: 'TIMEOUT' });
    const sending = slow.publish('work', 1, call);
    call.messageId = 'second';
    await sending;
    expect(signals.map(({ reason }) => reason?.code)).toEqual(['TIMEOUT', undefined]);
    expect(broker.queue('work')[0].message.getApplicationMessageId()).toBe('first');
  });

  test('counts each call once, by how it ended', async () => {
    const { session, publisher } = setUp();
    const counted = publisher();
    await Promise.allSettled([counted.publish('work', 1), counted.publish('forbidden', 2), counted.publish('', 3)]);
    session.confirm = false;
    const late = counted.publish('work', 4, { timeoutMs: 10 });
    expect(counted.stats()).toEqual({ confirmed: 1, timedOut: 0, failed: 2, inFlight: 1 });
    await late.catch(() => {});
    expect(counted.stats()).toEqual({ confirmed: 1, timedOut: 1, failed: 2, inFlight: 0 });
  });

  test('lets any number of calls share a signal without a warning', async () => {
    const [shared, warnings, { signal }] = [setUp().publisher(), vi.fn(), new AbortController()];
    process.on('warning', warnings);
    await Promise.all(range(500).map((value) => shared.publish('work', value, { signal })));
    process.off('warning', warnings);
    expect(warnings).not.toHaveBeenCalled();
  });

  test('close() waits for calls under way and refuses new ones', async () => {
    const { publisher, sent } = setUp();
    const closing = publisher();
    const calls = range(3).map((value) => closing.publish('work', value));
    await closing.close();
    expect(sent()).toEqual(['0', '1', '2']);
    await Promise.all(calls);
    await expect(closing.publish('work', 3)).rejects.toBeInstanceOf(MessagingError);
  });
});

describe('a consumer', () => {
  test.each([
    ['throws', () => JSON.parse('{')],
    ['rejects', () => Promise.reject(Object.create(null))],
    ['never returns', () => gate().opened],
  ])('goes on when onError %s', async (_, onError) => {
    captureLog();
    const { publisher, consume } = setUp();
    const values = [];
    await consume({ onError, handler: (value) => (value === 0 ? Promise.reject(undefined) : values.push(value)) });
    for (const value of range(2)) await publisher().publish('work', value);
    await eventually(() => expect(values).toEqual([1]));
  });

  test('logs one line for a failure when there is no onError', async () => {
    const lines = captureLog();
    const { publisher, consume } = setUp();
    await consume({ handler: (_, message) => message.reject(new Error('Not\nours')) });
    await publisher().publish('work', 1);
    await eventually(() =>
      expect(lines()).toEqual(['serdes-kit: HANDLER_FAILED on "work" (action: reject): Not ours']),
    );
  });

  test.each([
    ['retries', Number.POSITIVE_INFINITY],
    ['releases', 0],
  ])('doubles the back-off between %s, up to the longest', async (_, maxHoldMs) => {
    const { publisher, consume } = setUp();
    const onError = vi.fn();
    const retry = { backoffMs: 1000, maxBackoffMs: 8000, maxHoldMs };
    const consumer = await consume({ deserializer: deserializerInOutage(), retry, onError, handler() {} });
    consumer.pause();
    await publisher().publish('work', 1);
    vi.useFakeTimers();
    onTestFinished(() => vi.useRealTimers());
    consumer.resume();
    await vi.advanceTimersByTimeAsync(50_000);
    // A fixed wait would give 50 tries, and one with no limit 6.
    expect(onError.mock.calls.length).toBeGreaterThanOrEqual(9);
    expect(onError.mock.calls.length).toBeLessThanOrEqual(11);
  });

  test('stop() waits for a manual settlement, and a second call can cut that short', async () => {
    const { publisher, consume, sent } = setUp();
    const held = [];
    const consumer = await consume({ settlement: 'manual', handler: (_, message) => held.push(message) });
    for (const value of range(2)) await publisher().publish('work', value);
    await eventually(() => expect(held).toHaveLength(2));
    const stopping = consumer.stop({ timeoutMs: 600_000 });
    await delay(10);
    held[0].accept();
    await Promise.all([stopping, consumer.stop({ timeoutMs: 10 })]);
    held[1].accept();
    expect(sent()).toEqual(['1']);
  });

  test('gives each message a signal of its own, so that listeners left on it do not pile up', async () => {
    const { publisher, consume } = setUp();
    const counts = [];
    await consume({
      handler(_, { signal }) {
        counts.push(getEventListeners(signal, 'abort').length);
        signal.addEventListener('abort', () => {});
      },
    });
    for (const value of range(3)) await publisher().publish('work', value);
    await eventually(() => expect(counts).toEqual([0, 0, 0]));
  });

  test('runs every handler in the async context that it was started in, whoever resumes it or settles', async () => {
    const { publisher, consume } = setUp();
    const [storage, seen] = [new AsyncLocalStorage(), []];
    function handler(_, message) {
      seen.push(storage.getStore());
      consumer.pause();
      storage.run('handler', () => setImmediate(() => message.accept() ?? consumer.resume()));
    }
    const consumer = await storage.run('start', () => consume({ settlement: 'manual', handler }));
    await storage.run('publisher', () => Promise.all(range(3).map((value) => publisher().publish('work', value))));
    await eventually(() => expect(seen).toEqual(['start', 'start', 'start']));
  });

  test('gives a message that keeps its members when it is spread, and a signal that is read late has aborted', async () => {
    const { publisher, consume } = setUp();
    const arrived = gate();
    const consumer = await consume({ settlement: 'manual', handler: (_, message) => arrived.open(message) });
    await publisher().publish('work', 1);
    const message = await arrived.opened;
    await consumer.stop({ timeoutMs: 0 });
    const { signal, raw } = { ...message };
    expect([signal.reason.code, raw.getDestination().getName()]).toEqual(['CLOSED', 'work']);
  });

  test('tells of an error thrown after the handler has settled, and keeps the settlement', async () => {
    const { publisher, consume, sent } = setUp();
    const onError = vi.fn();
    const consumer = await consume({ onError, handler: (_, { accept }) => accept() ?? Promise.reject('Late') });
    await publisher().publish('work', 1);
    await eventually(() => expect(onError.mock.calls).toMatchObject([['Late', { action: 'none' }]]));
    await consumer.stop();
    expect(sent()).toEqual([]);
  });
});

describe('wrong options', () => {
  const { transport, publisher, consume } = setUp();
  const handler = () => {};
  test.each([
    ['Did you mean "maxInFlight"', () => publisher({ maxInflight: 1 })],
    ['"transport" must be what restTransport', () => publisher({ transport: { protocol: 'smf' } })],
    ['"serializer" must be a serializer', () => publisher({ serializer: json.deserializer })],
    ['Did you mean "timeoutMs"', () => publisher().publish('work', 1, { timeout: 1 })],
    ['"headers" must be a plain object', () => publisher().publish('work', 1, { headers: new Map() })],
    ['"priority" must be a whole number from 0 to 255', () => publisher({ priority: 256 })],
    ['"partitionKey" must be a non-empty string', () => publisher().publish('work', 1, { partitionKey: 7 })],
    ['"queue://" has no name', () => publisher().publish('work', 1, { replyTo: 'queue://' })],
    ['Unknown option "replyTo"', () => new Requester({ transport, ...json }).request('work', 1, { replyTo: 'a' })],
    ['The destination must be a string', () => publisher().publish({ id: 1 })],
    ['"deserializer" must be a deserializer', () => new Requester({ transport, serializer: json.serializer })],
    ['"replyTo" is for AMQP and MQTT', () => new Requester({ transport, ...json, replyTo: 'a' })],
    ['"handler" must be a function', () => consume({})],
    ['Did you mean "retry.attempts"', () => consume({ handler, retry: { atempts: 1 } })],
    ['"prefetch" must be at least', () => consume({ handler, concurrency: 4, prefetch: 2 })],
    ['must differ from "source"', () => consume({ handler, errorDestination: 'work' })],
    ['must differ from "source"', () => consume({ handler, errorDestination: 'queue://work' })],
    ['"errorDestination" is wrong', () => consume({ handler, errorDestination: 'queue://' })],
    [
      '"serializer" must be',
      () => startResponder({ transport, source: 'a', deserializer: json.deserializer, handler }),
    ],
    [
      'needs "errorTransport"',
      () => createRestConsumer({ deserializer: json.deserializer, handler, errorDestination: 'a' }),
    ],
  ])('fail with: %s', async (message, call) => {
    await expect(async () => call()).rejects.toThrow(message);
  });
});
