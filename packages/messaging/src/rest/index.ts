export {
  createRestConsumer,
  createRestResponder,
  type RestConsumer,
  type RestConsumerOptions,
  type RestResponderOptions,
} from './consumer.ts';
export { fromRestHeaders, type HttpHeaders, toRestHeaders, toRestPath } from './convert.ts';
export type { RestTransportOptions } from './options.ts';
export { restTransport } from './transport.ts';
