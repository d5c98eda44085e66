import { Publisher } from '@serdes-kit/messaging';
import { describe, expect, test } from 'vitest';
import { eventually, gate, json, range } from './helpers.ts';
import { openScene } from './scene.ts';

const NOTHING = { accepted: 0, rejected: 0, republished: 0, released: 0, returned: 0, dropped: 0, retries: 0 };

export function describeOperating(name, open) {
  const setUp = () => openScene(open);

  describe(`${name}: operating`, () => {
    test("a message's fields reach the handler and the error destination, or are refused", async () => {
      const { broker, transport, consume, publishText, watch } = await setUp();
      const [errorDestination, replyTo, seen] = [broker.newQueue(), 'topic://receipts/é', []];
      const copies = await watch(errorDestination);
      await consume({ errorDestination, handler: (_, message) => seen.push(message) && message.reject() });
      const fields = { partitionKey: 'customer-é', correlationId: 'c-1', contentType: 'application/json', replyTo };
      for (const field of [{ messageId: 'order-17' }, { priority: 7 }]) {
        if (transport.protocol !== 'mqtt') Object.assign(fields, field);
        else await expect(publishText('1', field)).rejects.toThrow('cannot be honoured on MQTT');
      }
      await publishText('1', fields);
      await eventually(() => expect(copies).toHaveLength(1));
      expect([...seen, ...copies]).toMatchObject([{ ...fields, redelivered: false }, fields]);
    });

    test('a consumer counts each delivery once, by its outcome', async () => {
      const { consume, publish, publishText } = await setUp();
      const [hold, seen] = [gate(), new Set()];
      function handler(value, message) {
        const isFirst = !seen.has(value);
        seen.add(value);
        if (value === 'release' && isFirst) message.release();
        if (value === 'throw' && isFirst) throw new Error('Once');
        return value === 'hang' && hold.opened;
      }
      const consumer = await consume({ handler });
      await publish(['fine', 'release', 'throw']);
      await publishText('{');
      const settled = { ...NOTHING, accepted: 3, rejected: 1, released: 1, retries: 1 };
      await eventually(() => expect(consumer.stats()).toEqual({ ...settled, inFlight: 0 }));
      await publish(['hang', ...range(2)]);
      await eventually(() => expect(consumer.stats()).toEqual({ ...settled, inFlight: 3 }));
      await consumer.stop({ timeoutMs: 0 });
      hold.open();
      expect(consumer.stats()).toEqual({ ...settled, returned: 3, inFlight: 0 });
    });

    test('the status follows the connection, and is down after the end', async () => {
      const { transport, source, drop, consume, requester } = await setUp();
      const consumer = await consume({ handler() {} });
      const [publisher, client] = [new Publisher({ transport, serializer: json.serializer }), requester({ transport })];
      const statuses = () => [consumer, publisher, client].map(({ status }) => status);
      await publisher.publish(source, 1);
      expect(statuses()).toEqual(Array(3).fill('up'));
      await drop();
      expect(statuses()).toEqual(Array(3).fill('reconnecting'));
      await eventually(() => expect(statuses()).toEqual(Array(3).fill('up')));
      await Promise.all([consumer.stop(), publisher.close(), client.close()]);
      expect(statuses()).toEqual(Array(3).fill('down'));
    });

    test("a dropped connection aborts a running handler's signal, and the message comes again", async () => {
      const { drop, consume, publish, actions } = await setUp();
      const [hold, signals] = [gate(), []];
      await consume({ concurrency: 2, handler: (_, { signal }) => signals.push(signal) && hold.opened });
      await publish([1]);
      await eventually(() => expect(signals).toHaveLength(1));
      await drop();
      await eventually(() => expect(signals.map(({ aborted }) => aborted)).toEqual([true, false]));
      expect(new Set(actions())).toEqual(new Set(['resubscribe']));
      hold.open();
    });

    test('a requester counts its requests', async () => {
      const { source, respond, requester } = await setUp();
      const hold = gate();
      const handler = (value) => (value === 'slow' ? hold.opened : value || Promise.reject(new Error('No')));
      await respond({ handler });
      const client = requester();
      await Promise.allSettled([1, 0].map((value) => client.request(source, value)));
      await client.request(source, 'slow', { timeoutMs: 20 }).catch(() => {});
      expect(client.stats()).toEqual({ answered: 1, failed: 1, timedOut: 1, inFlight: 0 });
      hold.open(1);
    });
  });
}
