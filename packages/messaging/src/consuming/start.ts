import { checkOptions, invalidOption, mustBeText, type OptionRules } from '@serdes-kit/core';
import { splitDestination } from '../destination.ts';
import { driverOf, mustBeTransport, refuseLacking } from '../transport.ts';
import { Dispatcher } from './dispatcher.ts';
import { handlerRules, handlerWork, Policy, replyRules, type Work } from './policy.ts';
import { replyWork } from './replying.ts';
import type { Consumer, ConsumerOptions, ProcessingOptions, ResponderOptions, SourceOptions } from './types.ts';

const sourceRules: OptionRules<SourceOptions> = {
  transport: mustBeTransport,
  source: mustBeText,
  selector: mustBeText,
};
const REQUIRED = ['transport', 'source', 'deserializer', 'handler'];

async function start<T>(
  options: ProcessingOptions<T> & SourceOptions,
  workFor: (policy: Policy<T>) => Work<T>,
): Promise<Consumer> {
  const { transport, source, selector, errorTransport = transport } = options;
  refuseLacking(transport, { selector });
  const errorName = options.errorDestination && splitDestination(options.errorDestination).name;
  if (errorTransport === transport && errorName === splitDestination(source).name) {
    throw invalidOption('Option "errorDestination" must differ from "source".');
  }
  const policy = new Policy({ ...options, errorTransport }, { prefetch: 32, maxHoldMs: Number.POSITIVE_INFINITY });
  const dispatcher = new Dispatcher(policy, workFor(policy), transport.protocol, source);
  await dispatcher.start(driverOf(transport), selector);
  return dispatcher.consumer;
}

/** Gives each message from the source to the handler, and settles it. Resolves once the broker has agreed. */
export async function startConsumer<T>(options: ConsumerOptions<T>): Promise<Consumer> {
  checkOptions(options, { ...sourceRules, ...handlerRules }, REQUIRED);
  return start(options, () => handlerWork(options));
}

/** A consumer that sends what its handler returns to the requester. */
export async function startResponder<Request, Reply>(options: ResponderOptions<Request, Reply>): Promise<Consumer> {
  checkOptions(options, { ...sourceRules, ...replyRules }, [...REQUIRED, 'serializer']);
  return start(options, (policy) => replyWork(options, policy));
}
