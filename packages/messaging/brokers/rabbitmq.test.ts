import { describeTransport } from '../test/support/behaviour.ts';
import { amqpClient } from '../test/support/brokers.ts';
import { rabbit, rabbitQueue } from './addresses.ts';

let queuesUsed = 0;

describeTransport('RabbitMQ', () => ({
  connect: () => amqpClient(rabbit),
  newQueue: () => rabbitQueue('rabbitmq', queuesUsed++),
  deadLettersOf: (address) => `${address}.dead`,
  forbidden: '/exchange/missing/key',
}));
