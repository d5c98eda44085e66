import { checkOptions, ignore, mustBeIntegerFrom, mustBeText, type OptionRules } from '@serdes-kit/core';
import { Dispatcher } from '../consuming/dispatcher.ts';
import { handlerRules, handlerWork, Policy, replyRules, type Work } from '../consuming/policy.ts';
import { replyWork } from '../consuming/replying.ts';
import type { Consumer, HandlerOptions, ProcessingOptions, ReplyOptions } from '../consuming/types.ts';
import { DEFAULT_MAX_BODY_BYTES } from './body.ts';
import { Endpoint, LATER } from './endpoint.ts';
import { respond, serveFetch, serveNode } from './hosts.ts';

interface EndpointOptions {
  /** The HTTP header that holds the message's topic, if the delivery point is set up to add one. */
  topicHeader?: string | undefined;
  /**
   * A longer body is answered with 400, and is not kept in memory.
   * @default 67_108_864 (64 MiB), the size of the largest message that a broker carries.
   */
  maxBodyBytes?: number | undefined;
}

export interface RestConsumerOptions<T> extends HandlerOptions<T>, EndpointOptions {}

export interface RestResponderOptions<Request, Reply> extends ReplyOptions<Request, Reply>, EndpointOptions {}

/** The receiving end of a REST delivery point. While it is paused, and once it stops, it answers 503. */
export interface RestConsumer extends Consumer {
  /** A request listener for `node:http`, which is also an Express or Fastify handler. */
  readonly listener: (request: object, response: object) => void;
  /** A fetch-style handler. */
  readonly fetch: (request: Request) => Promise<Response>;
}

const endpointRules: OptionRules<EndpointOptions> = { topicHeader: mustBeText, maxBodyBytes: mustBeIntegerFrom(1) };

function create<T>(
  options: ProcessingOptions<T> & EndpointOptions,
  workFor: (policy: Policy<T>) => Work<T>,
): RestConsumer {
  // The broker waits only so long for an answer, so a message is not held through an outage.
  const policy = new Policy(options, { prefetch: 1024, maxHoldMs: 0 });
  const dispatcher = new Dispatcher(policy, workFor(policy), 'rest', '');
  const endpoint = new Endpoint({
    prefetch: policy.prefetch,
    maxBodyBytes: options.maxBodyBytes ?? DEFAULT_MAX_BODY_BYTES,
    topicHeader: options.topicHeader?.toLowerCase(),
    deliver: (delivery) => dispatcher.deliver(delivery),
    report: (error) => policy.report(error, 'release'),
  });
  dispatcher.attach(endpoint);
  // Not spread, which would freeze `status`.
  return Object.assign(dispatcher.consumer, {
    listener(request: object, response: object): void {
      serveNode(endpoint, request, response)
        .catch((error) => {
          policy.report(error, 'release');
          respond(response, LATER);
        })
        .catch(ignore);
    },
    fetch: (request: Request) => serveFetch(endpoint, request),
  });
}

/** Gives each posted message to the handler, and answers 200, 422, 400, 503 or 500. */
export function createRestConsumer<T>(options: RestConsumerOptions<T>): RestConsumer {
  checkOptions(options, { ...handlerRules, ...endpointRules }, ['deserializer', 'handler']);
  return create(options, () => handlerWork(options));
}

/** A REST consumer that answers with what its handler returns. */
export function createRestResponder<Request, Reply>(options: RestResponderOptions<Request, Reply>): RestConsumer {
  checkOptions(options, { ...replyRules, ...endpointRules }, ['deserializer', 'handler', 'serializer']);
  return create(options, (policy) => replyWork(options, policy));
}
