// Two of Kafka's Node clients behind one shape. Messages pass through as each client takes and gives them.
import { Consumer, Producer } from '@platformatic/kafka';
import { Kafka, logLevel, Partitioners } from 'kafkajs';

export const broker = process.env.KAFKA_BROKER;
const kafka = new Kafka({ brokers: [broker], logLevel: logLevel.NOTHING });
let count = 0;

export async function createTopic(topic = `topic-${process.pid}-${count++}`) {
  const admin = kafka.admin();
  await admin.createTopics({ topics: [{ topic, numPartitions: 1 }] });
  await admin.disconnect();
  return topic;
}

export const kafkajs = {
  name: 'kafkajs',
  async send(topic, messages) {
    const producer = kafka.producer({ createPartitioner: Partitioners.DefaultPartitioner });
    await producer.connect();
    await producer.send({ topic, messages }).finally(() => producer.disconnect());
  },
  async receive(topic, wanted) {
    const consumer = kafka.consumer({ groupId: `group-${process.pid}-${count++}`, maxWaitTimeInMs: 100 });
    await consumer.subscribe({ topic, fromBeginning: true });
    const messages = [];
    await new Promise((resolve, reject) => {
      const eachMessage = async ({ message }) => messages.push(message) === wanted && resolve();
      consumer.run({ eachMessage }).catch(reject);
    });
    await consumer.disconnect();
    return messages;
  },
};

const toBytes = (text) => Buffer.from(text);
const serializers = { headerKey: toBytes, headerValue: toBytes };

export const platformatic = {
  name: '@platformatic/kafka',
  async send(topic, messages) {
    const producer = new Producer({ clientId: 'test', bootstrapBrokers: [broker], serializers });
    await producer
      .send({ messages: messages.map((message) => ({ topic, ...message })) })
      .finally(() => producer.close());
  },
  async receive(topic, wanted) {
    const groupId = `group-${process.pid}-${count++}`;
    const consumer = new Consumer({ clientId: 'test', groupId, bootstrapBrokers: [broker], maxWaitTime: 100 });
    const messages = [];
    for await (const message of await consumer.consume({ topics: [topic], mode: 'earliest' })) {
      if (messages.push(message) === wanted) break;
    }
    await consumer.close(true);
    return messages;
  },
};

export const CLIENTS = [kafkajs, platformatic];
