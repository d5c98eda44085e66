import { abortable, ignore, type Pending, quote, waitAtMost } from '@serdes-kit/core';
import { follow } from '../call.ts';
import { parseSolaceDestination } from '../destination.ts';
import type { MessagingError } from '../errors.ts';
import type { Settlement, Sink, Subscription } from '../transport.ts';
import { fieldsOf, fromSmfMessage } from './convert.ts';
import { codeFor, smfError } from './failures.ts';
import { readFields } from './fields.ts';
import { type SmfSender, toSmfDestination } from './sender.ts';
import type { SmfConsumer, SmfEvent, SmfMessage, SmfSession, SolaceModule } from './solclient.ts';

const BROKER_TIMEOUT_MS = 5000;
const MAX_WINDOW = 255;

export interface SmfParts {
  solace: SolaceModule;
  session: SmfSession;
  sender: SmfSender;
}

/** A flow from a queue; for a `topic://` source, from a temporary queue with that subscription. */
export class SmfSubscription implements Subscription {
  readonly durable: boolean;
  readonly #parts: SmfParts;
  readonly #source: string;
  readonly #prefetch: number;
  readonly #sink: Sink;
  #flow: SmfConsumer | undefined;
  #opening: Pending | undefined;
  #forgetEnd: () => void = ignore;
  #onDown: () => void = ignore;
  #unsettled = 0;
  #flowing = true;
  #started = true;

  constructor(parts: SmfParts, source: string, prefetch: number, sink: Sink) {
    this.durable = parseSolaceDestination(source).kind !== 'topic';
    this.#parts = parts;
    this.#source = source;
    this.#prefetch = prefetch;
    this.#sink = sink;
  }

  async open(signal: AbortSignal): Promise<this> {
    const topic = this.durable ? undefined : toSmfDestination(this.#parts.solace, this.#source);
    this.#forgetEnd = this.#parts.sender.onEnd((error) => this.#lose(error));
    try {
      await abortable(signal, (pending) => {
        this.#opening = pending;
        this.#guard(() =>
          this.#bind((flow) => (topic ? flow.addSubscription(topic, undefined, BROKER_TIMEOUT_MS) : pending.resolve())),
        );
      });
      return this;
    } catch (error) {
      void this.close();
      throw error;
    }
  }

  setFlowing(flowing: boolean): void {
    this.#flowing = flowing;
    this.#regulate();
  }

  /** Unbinding returns the unsettled messages. Settling them as FAILED would only bring them straight back. */
  async close(): Promise<void> {
    const flow = this.#flow;
    this.#flow = undefined;
    this.#forgetEnd();
    if (flow === undefined) return;
    const down = new Promise<void>((resolve) => {
      this.#onDown = resolve;
      flow.disconnect();
    });
    // Both calls throw on a flow that is down already, which is all that we want of them.
    await waitAtMost(BROKER_TIMEOUT_MS, down.catch(ignore));
    await new Promise((resolve) => resolve(flow.dispose())).catch(ignore);
  }

  #bind(onBound: (flow: SmfConsumer) => void): void {
    const { solace, session } = this.#parts;
    const { MessageConsumerEventName: events, MessageOutcome: outcomes } = solace;
    const type = solace.QueueType.QUEUE;
    const { name } = parseSolaceDestination(this.#source);
    const flow = session.createMessageConsumer({
      queueDescriptor: this.durable ? { name, type } : { type, durable: false },
      acknowledgeMode: solace.MessageConsumerAcknowledgeMode.CLIENT,
      requiredSettlementOutcomes: [outcomes.FAILED, outcomes.REJECTED],
      windowSize: Math.min(this.#prefetch, MAX_WINDOW),
    });
    this.#flow = flow;
    flow.on(events.MESSAGE, (message: SmfMessage) => this.#receive(message));
    flow.on(events.SUBSCRIPTION_OK, () => this.#opening?.resolve());
    // A temporary queue may be a new one after a reconnect, so it is given its subscription again.
    for (const event of [events.UP, events.RECONNECTED]) flow.on(event, () => this.#guard(() => onBound(flow)));
    for (const event of [events.CONNECT_FAILED_ERROR, events.SUBSCRIPTION_ERROR]) {
      flow.on(event, (cause: SmfEvent) => this.#lose(smfError(codeFor(solace, cause), this.#problem(), cause)));
    }
    flow.on(events.GM_DISABLED, (cause: SmfEvent) =>
      this.#lose(smfError('BROKER_UNAVAILABLE', this.#problem(), cause)),
    );
    for (const event of [events.DOWN, events.DOWN_ERROR]) {
      flow.on(event, (cause: SmfEvent) => {
        this.#onDown();
        this.#lose(smfError('CONNECTION_LOST', this.#problem(), cause));
      });
    }
    flow.connect();
  }

  #receive(message: SmfMessage): void {
    if (this.#flow === undefined) return;
    this.#unsettled++;
    this.#regulate();
    this.#deliver(message);
  }

  #deliver(message: SmfMessage): void {
    const { solace, sender } = this.#parts;
    this.#sink.deliver({
      raw: message,
      ...readFields(message),
      reply: message.getReplyTo()
        ? (reply, call) => follow(call, sender.reply(message, reply, call.signal))
        : undefined,
      read: () => fromSmfMessage(solace, message),
      exactCopy: (protocol) =>
        protocol === 'smf' ? { headers: Object.fromEntries(fieldsOf(message)), original: message } : undefined,
      settle: ({ outcome }) => this.#settle(message, outcome),
    });
  }

  #settle(message: SmfMessage, outcome: Settlement['outcome']): void {
    const { ACCEPTED, FAILED, REJECTED } = this.#parts.solace.MessageOutcome;
    if (this.#flow === undefined) {
      // A temporary queue has gone with its flow, so the message goes to the back of our own line.
      if (outcome === 'release' && !this.durable) this.#deliver(message);
      return;
    }
    this.#guard(() => message.settle({ accept: ACCEPTED, release: FAILED, reject: REJECTED }[outcome]));
    this.#unsettled--;
    this.#regulate();
  }

  /** Holding back acknowledgements does not slow the broker; only stopping the flow does. */
  #regulate(): void {
    const wanted = this.#flowing && this.#unsettled < this.#prefetch;
    if (wanted === this.#started) return;
    this.#started = wanted;
    this.#guard(() => (wanted ? this.#flow?.start() : this.#flow?.stop()));
  }

  /** These calls throw while disconnected. A new flow is then the sure way to get the unsettled messages again. */
  #guard(call: () => void): void {
    try {
      call();
    } catch (cause) {
      this.#lose(smfError('CONNECTION_LOST', this.#problem(), cause));
    }
  }

  #problem(): string {
    return `Cannot consume from ${quote(this.#source)}`;
  }

  #lose(error: MessagingError): void {
    this.#opening?.reject(error);
    this.#sink.lost(error);
  }
}
