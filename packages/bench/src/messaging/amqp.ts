import { once } from 'node:events';
import rhea, { type Connection, type Delivery, type EventContext, type Message } from 'rhea';
import type { Servers } from '../../../messaging/brokers/servers.ts';
import { loadBuilt } from '../built.ts';
import { type Client, type Contest, MANY_TOPICS, ourConsume, ourPublish, type Serdes, WINDOW } from './client.ts';

const ID = 'solace.schema.schema-id';
const PREFIX_LENGTH = 'topic://'.length;

/** rhea at its cheapest: one link for every destination, no timeouts, and each message accepted as it arrives. */
async function bareClient(connection: Connection, { serializer, deserializer }: Serdes): Promise<Client> {
  const sender = connection.open_sender({ target: {} });
  const unconfirmed = new Map<Delivery | undefined, (value: unknown) => void>();
  sender.on('accepted', ({ delivery }: EventContext) => {
    unconfirmed.get(delivery)?.(undefined);
    unconfirmed.delete(delivery);
  });
  await once(sender, 'sendable');
  return {
    async publish(to, value) {
      const { payload, headers } = await serializer.serialize(to.slice(PREFIX_LENGTH), value);
      const application_properties = { ...headers, [ID]: rhea.types.wrap_long(Number(headers[ID])) };
      const message = { to, durable: true, application_properties, body: rhea.message.data_section(payload) };
      return new Promise((resolve) => unconfirmed.set(sender.send(message), resolve));
    },
    async consume(source, handler) {
      const receiver = connection.open_receiver({ source, credit_window: WINDOW });
      receiver.on('message', async ({ message }: EventContext) => {
        const { body, application_properties: headers = {}, to } = message as Message;
        const destination = to?.slice(PREFIX_LENGTH);
        handler(await deserializer.deserialize({ payload: body.content, headers, destination }));
      });
      return () => {
        receiver.close();
        return once(receiver, 'receiver_close');
      };
    },
  };
}

export async function amqpContest(servers: Servers, serdes: Serdes): Promise<Contest> {
  const { amqpTransport } = await loadBuilt('messaging/amqp');
  const { amqp: port } = await servers.startArtemis();
  const connect = (): Connection => rhea.create_container().connect({ host: '127.0.0.1', port });
  const [ours, bare] = [connect(), connect()];
  const transport = amqpTransport(ours);
  return {
    ours: { publish: ourPublish(transport, serdes), consume: ourConsume(transport, serdes, WINDOW) },
    bare: await bareClient(bare, serdes),
    routes: [
      { name: 'one queue', destinations: ['queue://orders'], source: 'queue://orders' },
      { name: '200 topics', destinations: MANY_TOPICS.map((topic) => `topic://${topic}`), source: 'bench/#::bench' },
    ],
    async close() {
      for (const connection of [ours, bare]) {
        connection.close();
        await once(connection, 'connection_close');
      }
    },
  };
}
