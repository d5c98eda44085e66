export { fromAmqpMessage, toAmqpMessage } from './convert.ts';
export { amqpTransport } from './transport.ts';
