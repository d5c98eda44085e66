import mqtt, { type IClientOptions, type MqttClient } from 'mqtt';
import type { Servers } from '../../../messaging/brokers/servers.ts';
import { loadBuilt } from '../built.ts';
import { type Client, type Contest, MANY_TOPICS, ourConsume, ourPublish, type Serdes, WINDOW } from './client.ts';

const FILTER = 'bench/#';

/** The broker keeps what is published for this session, which the contenders resume in turn. */
const SESSION: IClientOptions = {
  clientId: 'bench',
  clean: false,
  properties: { sessionExpiryInterval: 3600, receiveMaximum: WINDOW },
};

/** mqtt.js at its cheapest: no timeouts, and each message acknowledged as it arrives. */
function bareClient(publishing: MqttClient, resume: () => MqttClient, { serializer, deserializer }: Serdes): Client {
  return {
    async publish(topic, value) {
      const { payload, headers } = await serializer.serialize(topic, value);
      const userProperties = {
        'solace.schema.schema-id-string': String(headers['solace.schema.schema-id']),
        'solace.schema.avro.encoding': String(headers['solace.schema.avro.encoding']),
      };
      const bytes = Buffer.from(payload.buffer, payload.byteOffset, payload.byteLength);
      return publishing.publishAsync(topic, bytes, { qos: 1, properties: { userProperties } });
    },
    async consume(source, handler) {
      const client = resume();
      client.on('message', async (destination, payload, { properties }) => {
        handler(await deserializer.deserialize({ payload, headers: properties?.userProperties ?? {}, destination }));
      });
      await client.subscribeAsync(source, { qos: 1 });
      return () => client.endAsync();
    },
  };
}

export async function mqttContest(servers: Servers, serdes: Serdes): Promise<Contest> {
  const { mqttTransport } = await loadBuilt('messaging/mqtt');
  const port = await servers.startMosquitto('max_queued_messages 0', `max_inflight_messages ${WINDOW}`);
  const connect = (options?: IClientOptions): MqttClient =>
    mqtt.connect({ host: '127.0.0.1', port, protocolVersion: 5, ...options });
  const subscriber = connect(SESSION);
  await subscriber.subscribeAsync(FILTER, { qos: 1 });
  await subscriber.endAsync();
  const [ours, bare] = [connect(), connect()];
  return {
    ours: {
      publish: ourPublish(mqttTransport(ours), serdes),
      async consume(source, handler) {
        const client = connect(SESSION);
        const stop = await ourConsume(mqttTransport(client), serdes)(source, handler);
        return () => stop().then(() => client.endAsync());
      },
    },
    bare: bareClient(bare, () => connect(SESSION), serdes),
    routes: [
      { name: 'one topic', destinations: ['bench/orders'], source: FILTER },
      { name: '200 topics', destinations: MANY_TOPICS, source: FILTER },
    ],
    close: () => Promise.all([ours.endAsync(), bare.endAsync()]),
  };
}
