import { tracingChannel } from 'node:diagnostics_channel';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import * as api from '@opentelemetry/api';
import { AsyncLocalStorageContextManager } from '@opentelemetry/context-async-hooks';
import { W3CTraceContextPropagator } from '@opentelemetry/core';
import { InMemorySpanExporter, SimpleSpanProcessor, TracerProvider } from '@opentelemetry/sdk-trace';
import {
  HANDLE_CHANNEL,
  PUBLISH_CHANNEL,
  Publisher,
  Requester,
  startConsumer,
  startResponder,
} from '@serdes-kit/messaging';
import { mqttTransport } from '@serdes-kit/messaging/mqtt';
import { createRestConsumer, restTransport } from '@serdes-kit/messaging/rest';
import { smfTransport } from '@serdes-kit/messaging/smf';
import { beforeEach, expect, test } from 'vitest';
import { setUp as setUpAmqp } from '../../messaging/test/support/amqp-scene.ts';
import { eventually, json, listen, quickRetry, rawText } from '../../messaging/test/support/helpers.ts';
import { connectMqtt, startMqttPeer } from '../../messaging/test/support/mqtt-peer.ts';
import { SmfStandIn, solace } from '../../messaging/test/support/smf-stand-in.ts';

const exporter = new InMemorySpanExporter();
api.trace.setGlobalTracerProvider(new TracerProvider({ spanProcessors: [new SimpleSpanProcessor({ exporter })] }));
api.context.setGlobalContextManager(new AsyncLocalStorageContextManager().enable());
api.propagation.setGlobalPropagator(new W3CTraceContextPropagator());
const tracer = api.trace.getTracer('test');
beforeEach(() => exporter.reset());

// The subscribers are those of the manual, with its imports handed in.
const manual = readFileSync(new URL('../../../docs/monitoring.md', import.meta.url), 'utf8');
const imports = { ...api, tracingChannel, HANDLE_CHANNEL, PUBLISH_CHANNEL, default: undefined };
const names = Object.keys(imports).filter((name) => /^(?!default$)\w+$/.test(name));
new Function(...names, /^```js\r?\n(.*?)^```/ms.exec(manual)[1].replace(/^import .*/gm, ''))(
  ...names.map((name) => imports[name]),
);

/** For each span of that name, the names from the root of its trace down to it. */
function lineages(name) {
  const spans = exporter.getFinishedSpans();
  function lineage(span) {
    const parent = spans.find((other) => other.spanContext().spanId === span.parentSpanContext?.spanId);
    return parent === undefined ? span.name : `${lineage(parent)} > ${span.name}`;
  }
  return spans
    .filter((span) => span.name.startsWith(name))
    .map(lineage)
    .sort();
}

const inSpan = (name, work) => tracer.startActiveSpan(name, (span) => work().finally(() => span.end()));
const common = { deserializer: json.deserializer, retry: quickRetry, onError() {} };

async function overBroker(transport, handler) {
  await startConsumer({ ...common, transport, source: 'work', handler });
  return transport;
}

const routes = {
  AMQP: async (handler) => overBroker((await setUpAmqp()).transport, handler),
  MQTT: async (handler) => overBroker(mqttTransport(connectMqtt((await startMqttPeer()).port)), handler),
  SMF: (handler) => overBroker(smfTransport(solace, new SmfStandIn().connect()), handler),
  async REST(handler) {
    const { listener } = createRestConsumer({ ...common, topicHeader: 'x-topic', handler });
    const server = createServer(
      (request, response) => request.rawHeaders.push('x-topic', 'work') && listener(request, response),
    );
    return restTransport({ url: `http://127.0.0.1:${await listen(server)}` });
  },
};

test.each(Object.keys(routes))("over %s, each handler's spans continue its own publisher's trace", async (protocol) => {
  const transport = await routes[protocol](async (name) => {
    await new Promise(setImmediate);
    tracer.startSpan(`save ${name}`).end();
  });
  const [publisher, orders] = [new Publisher({ transport, serializer: json.serializer, maxInFlight: 2 }), [...'abcd']];
  const order = (name) => publisher.publish('work', name).then(() => tracer.startSpan(`after ${name}`).end());
  await Promise.all(orders.map((name) => inSpan(`order ${name}`, () => order(name))));
  await eventually(() =>
    expect(lineages('save')).toEqual(orders.map((name) => `order ${name} > send work > process work > save ${name}`)),
  );
  expect(lineages('after')).toEqual(orders.map((name) => `order ${name} > after ${name}`));
});

test('a request is traced, and so is each attempt that fails, in the handler or the deserializer', async () => {
  const { transport } = await setUpAmqp();
  const handler = (value, { attempt }) => (attempt === 1 ? Promise.reject(new Error('Once more')) : value);
  await startResponder({ ...common, ...json, transport, source: 'work', handler });
  await inSpan('good', () => new Requester({ transport, ...json }).request('work', 1));
  const careless = new Requester({ transport, ...json, serializer: rawText });
  await expect(inSpan('bad', () => careless.request('work', '{'))).rejects.toMatchObject({ code: 'REQUEST_FAILED' });
  await eventually(() =>
    expect(lineages('process')).toEqual(['bad', 'good', 'good'].map((root) => `${root} > send work > process work`)),
  );
  const failed = exporter.getFinishedSpans().filter(({ status }) => status.code === api.SpanStatusCode.ERROR);
  expect(failed.map(({ name }) => name).sort()).toEqual(['process work', 'process work', 'send work']);
});
