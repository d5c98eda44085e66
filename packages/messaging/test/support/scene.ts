import { BytesDeserializer } from '@serdes-kit/generic';
import { Publisher, Requester, startConsumer, startResponder } from '@serdes-kit/messaging';
import { expect, onTestFinished } from 'vitest';
import { ascending, eventually, json, quickRetry, rawText, textOf } from './helpers.ts';

/** Long enough, as a rule, for something that must not happen to show itself. */
export const QUIET_MS = 80;

/**
 * A queue, two connections and the calls that the tests share.
 * `open()` gives a fresh broker as
 * `{ connect(): { transport, drop() }, newQueue(): address, deadLettersOf?(address): address, forbidden: address }`.
 */
export async function openScene(open) {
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
    /** Asserts which numbers a next consumer finds. A marker shows that it has reached the end of the queue. */
    async expectLeftOver(expected) {
      const values = [];
      await consume({ handler: (value) => values.push(value) });
      await publisher.publish(source, -1);
      // A broker may take a moment to put a message back, so the marker need not come last.
      await eventually(() => expect(ascending(values)).toEqual([-1, ...expected]));
    },
  };
}
