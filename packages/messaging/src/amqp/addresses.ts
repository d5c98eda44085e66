// An address says whether it is a queue or a topic. These are the ways in which the AMQP mapping of JMS says it.
import rhea, { type Message, type Source, type TerminusOptions, type Typed } from 'rhea';
import { splitDestination } from '../destination.ts';

export const DESTINATION_KIND = 'x-opt-jms-dest';
export const REPLY_TO_KIND = 'x-opt-jms-reply-to';

export const KINDS: Readonly<Record<'queue' | 'topic' | 'temporaryQueue', Typed>> = {
  queue: rhea.types.wrap_byte(0),
  topic: rhea.types.wrap_byte(1),
  temporaryQueue: rhea.types.wrap_byte(2),
};

/** The terminus outlives its link, though its unsettled messages need not. */
const CONFIGURATION = 1;

const RABBIT_EXCHANGE = /^\/(exchange|topic)\//;

/** Whether the source keeps its messages once the link has gone. */
export function keepsMessages(address: string): boolean {
  return splitDestination(address).kind !== 'topic' && !RABBIT_EXCHANGE.test(address);
}

/** With the address `''`, the broker makes a temporary one. */
export function sourceFor(address: string, selector: string | undefined): Source {
  if (address === '') return { address: undefined as never, dynamic: true, capabilities: ['temporary-queue'] };
  const { kind } = splitDestination(address);
  return {
    address,
    ...(kind && { capabilities: [kind] }),
    ...(kind === 'queue' && { durable: CONFIGURATION, expiry_policy: 'never' }),
    ...(selector !== undefined && { filter: rhea.filter.selector(selector) }),
  };
}

/** With no address, each message names its own. */
export function targetFor(address: string | undefined): Partial<TerminusOptions> {
  if (address === undefined) return {};
  const { kind } = splitDestination(address);
  return { address, ...(kind && { capabilities: [kind] }) };
}

/** Notes on the message what the prefixes of its addresses say. Else Artemis makes a topic of a new queue. */
export function annotateKinds(message: Message): void {
  annotate(message, DESTINATION_KIND, message.to);
  annotate(message, REPLY_TO_KIND, message.reply_to);
}

function annotate(message: Message, name: string, address: string | undefined): void {
  const kind = address && splitDestination(address).kind;
  if (!kind) return;
  message.message_annotations ??= {};
  message.message_annotations[name] = KINDS[kind];
}
