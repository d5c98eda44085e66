import { once } from 'node:events';
import { Publisher, startConsumer } from '@serdes-kit/messaging';
import { mqttTransport } from '@serdes-kit/messaging/mqtt';
import { expect, test } from 'vitest';
import { describeTransport } from '../test/support/behaviour.ts';
import { expectRecoveryFromHangUp, mqttBroker } from '../test/support/brokers.ts';
import { ascending, deserializerInOutage, eventually, gate, json, quickRetry, range } from '../test/support/helpers.ts';
import { connectMqtt, persistentSession } from '../test/support/mqtt-peer.ts';
import { mosquittoPort } from './addresses.ts';

describeTransport('Mosquitto', () => mqttBroker(mosquittoPort));

const common = { deserializer: json.deserializer, retry: quickRetry, onError() {} };

function publish(topic, values) {
  const publisher = new Publisher({
    transport: mqttTransport(connectMqtt(mosquittoPort)),
    serializer: json.serializer,
  });
  return Promise.all(values.map((value) => publisher.publish(topic, value)));
}

test('what a crashed client had not handled goes to the next client of its session', async () => {
  const [session, values] = [persistentSession(), []];
  const crashing = connectMqtt(mosquittoPort, session);
  const options = { ...common, source: 'crash', handler: (value) => values.push(value) };
  await startConsumer({ ...options, transport: mqttTransport(crashing), deserializer: deserializerInOutage() });
  await publish('crash', range(100));
  await crashing.endAsync(true);
  await startConsumer({ ...options, transport: mqttTransport(connectMqtt(mosquittoPort, session)) });
  await eventually(() => expect(values).toEqual(range(100)));
});

test('the client goes on hearing ping responses while a message is held', async () => {
  const client = connectMqtt(mosquittoPort);
  const [deserializer, values, held] = [deserializerInOutage(), [], gate()];
  const options = { ...common, onError: held.open, handler: (value) => values.push(value) };
  await startConsumer({ ...options, transport: mqttTransport(client), source: 'held', deserializer });
  await publish('held', [1]);
  await held.opened;
  const heard = once(client, 'packetreceive');
  client.sendPing();
  expect(await heard).toMatchObject([{ cmd: 'pingresp' }]);
  deserializer.down = false;
  await eventually(() => expect(values).toEqual([1]));
});

test('a client recovers from a message that makes the broker hang up', () => expectRecoveryFromHangUp(mosquittoPort));

test('a shared subscription spreads messages over its consumers', async () => {
  const shares = [[], []];
  for (const share of shares) {
    const transport = mqttTransport(connectMqtt(mosquittoPort));
    await startConsumer({ ...common, transport, source: '$share/team/jobs/+', handler: (value) => share.push(value) });
  }
  await publish('jobs/a', range(100));
  await eventually(() => expect(ascending(shares.flat())).toEqual(range(100)));
  expect(shares.map(({ length }) => length)).toEqual([50, 50]);
});
