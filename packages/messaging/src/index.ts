export { startConsumer, startResponder } from './consuming/start.ts';
export type {
  Consumer,
  ConsumerOptions,
  ConsumerStats,
  Failure,
  Message,
  MessageInfo,
  ResponderOptions,
  RetryOptions,
  StopOptions,
} from './consuming/types.ts';
export { MessagingError, type MessagingErrorCode } from './errors.ts';
export { ERROR_CODE_HEADER, ERROR_DESTINATION_HEADER, ERROR_REASON_HEADER } from './headers.ts';
export type { PublisherOptions, PublishOptions, RequestOptions } from './sending/options.ts';
export { Publisher, type PublisherStats } from './sending/publisher.ts';
export { Requester, type RequesterOptions, type RequesterStats } from './sending/requester.ts';
export { HANDLE_CHANNEL, type HandleTrace, PUBLISH_CHANNEL, type PublishTrace } from './tracing.ts';
export type { Status, Transport } from './transport.ts';
