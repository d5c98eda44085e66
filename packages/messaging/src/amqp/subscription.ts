import { abortable, type Pending, quote } from '@serdes-kit/core';
import type { EventContext, Receiver, Delivery as RheaDelivery, Session } from 'rhea';
import { codeOf, MessagingError, reasonOf } from '../errors.ts';
import type { Settlement, Sink, Source, Subscription } from '../transport.ts';
import { keepsMessages, sourceFor } from './addresses.ts';
import { Arrival, type Origin } from './arrival.ts';
import type { Broker } from './broker.ts';
import { Channel } from './channel.ts';
import { receiveEncoded, writeTogether } from './rhea-internals.ts';
import type { Senders } from './senders.ts';
import type { Sessions } from './sessions.ts';

/** A broker refuses a link by attaching with no source and then detaching. Some peers only leave the source out. */
const REFUSAL_GRACE_MS = 200;

function apply(delivery: RheaDelivery, settlement: Settlement, broker: Broker): void {
  if (settlement.outcome === 'reject') {
    const condition = settlement.fault === 'message' ? 'amqp:decode-error' : 'amqp:internal-error';
    delivery.reject({ condition, description: `${codeOf(settlement.error)}: ${reasonOf(settlement.error)}` });
  } else if (settlement.outcome === 'accept') delivery.accept();
  else if (broker.isRabbit3) delivery.release();
  // Only this counts towards the broker's limit on deliveries.
  else delivery.modified({ delivery_failed: true });
}

/** A receiving link whose credit follows settlements, as rhea's own window bounds nothing. */
export class AmqpSubscription implements Subscription, Origin {
  readonly durable: boolean;
  readonly senders: Senders;
  address: string;
  /** Known once the link has a session, so before any message. */
  broker!: Broker;
  readonly #channel: Channel<Receiver>;
  readonly #source: Source;
  readonly #sink: Sink;
  readonly #unsettled = new Set<RheaDelivery>();
  readonly #settlements: [RheaDelivery, Settlement][] = [];
  #credit = 0;
  #flushing: Promise<void> | undefined;
  #opening: Pending | undefined;
  #flowing = false;
  #closed = false;

  /** With the address `''`, the broker makes a temporary one. */
  constructor(sessions: Sessions, senders: Senders, source: Source, sink: Sink) {
    this.durable = keepsMessages(source.address);
    this.senders = senders;
    this.address = source.address;
    this.#source = source;
    this.#sink = sink;
    this.#channel = new Channel(sessions, source.address || 'a temporary address', (error) => {
      this.#opening?.reject(error);
      sink.lost(error);
    });
  }

  async open(signal: AbortSignal): Promise<this> {
    try {
      await abortable(signal, (pending) => {
        this.#opening = pending;
        this.#channel
          .open('receiver', signal, (session, broker) => this.#attach(session, broker, pending))
          .catch(pending.reject);
      });
      return this;
    } catch (error) {
      void this.close();
      throw error;
    }
  }

  setFlowing(flowing: boolean): void {
    this.#flowing = flowing;
    this.#addCredit();
  }

  settle({ delivery, bytes }: Arrival, settlement: Settlement): void {
    if (this.#closed && !this.durable && settlement.outcome === 'release') {
      // The broker has forgotten the message, so it goes to the back of our own line.
      this.#sink.deliver(new Arrival(this, delivery, bytes));
    } else if (this.#unsettled.delete(delivery)) {
      this.#settlements.push([delivery, settlement]);
      this.#flushing ??= this.#flush();
    }
  }

  async close(): Promise<void> {
    this.#closed = true;
    await this.#flushing;
    // In one tick with the detach, so that the broker cannot hand them straight back to this link.
    if (this.#channel.link !== undefined) for (const delivery of this.#unsettled) delivery.release();
    this.#unsettled.clear();
    await this.#channel.close();
  }

  #attach(session: Session, broker: Broker, pending: Pending): Receiver {
    this.broker = broker;
    receiveEncoded(session);
    const source = sourceFor(this.address, this.#source.selector);
    const receiver = session.open_receiver({ source, snd_settle_mode: 0, autoaccept: false, credit_window: 0 });
    receiver.on('message', (context: EventContext) => this.#receive(context));
    receiver.on('receiver_open', () => {
      const granted = receiver.source?.address;
      this.address ||= granted ?? '';
      if (granted) this.#opened(receiver, pending);
      else if (this.address !== '') setTimeout(() => this.#opened(receiver, pending), REFUSAL_GRACE_MS);
      else pending.reject(new MessagingError('REFUSED', 'The broker named no address.'));
    });
    return receiver;
  }

  /** A broker names the filters that it applies. RabbitMQ 3 names whatever it was asked for. */
  #opened({ source }: Receiver, pending: Pending): void {
    const isFiltered = Object.keys(source?.filter ?? {}).length > 0 && !this.broker.isRabbit3;
    if (this.#source.selector === undefined || isFiltered) pending.resolve();
    else {
      const problem = `The broker does not apply a selector to ${quote(this.address)}.`;
      pending.reject(new MessagingError('REFUSED', problem, { destination: this.address }));
    }
  }

  /** In large steps, as each is a frame. RabbitMQ 3 would send too many, unless the last grant is used up. */
  #addCredit(): void {
    const receiver = this.#channel.link;
    if (!this.#flowing || this.#closed || receiver === undefined) return;
    const { prefetch } = this.#source;
    const room = prefetch - this.#credit - this.#unsettled.size - this.#settlements.length;
    if (room <= 0 || (this.#credit > 0 && (this.broker.isRabbit3 || room < prefetch / 2))) return;
    this.#credit += room;
    receiver.add_credit(room);
  }

  #receive({ delivery, message }: EventContext): void {
    if (delivery === undefined || message === undefined) return;
    this.#unsettled.add(delivery);
    if (this.#credit > 0) this.#credit--;
    this.#addCredit();
    if (!this.#closed) this.#sink.deliver(new Arrival(this, delivery, message as unknown as Buffer));
  }

  /**
   * rhea merges the outcomes of one tick into ranges, and gives the second delivery of a range the outcome of the
   * first. So one turn carries only equal outcomes, and only one rejection, as each has its own reason.
   */
  async #flush(): Promise<void> {
    const settlements = this.#settlements;
    do {
      await new Promise(setImmediate);
      const outcome = settlements[0]?.[1].outcome;
      const other = settlements.findIndex(
        ([, next], at) => at > 0 && (next.outcome !== outcome || outcome === 'reject'),
      );
      const run = settlements.splice(0, other < 0 ? settlements.length : other);
      const receiver = this.#channel.link;
      if (receiver !== undefined) {
        for (const [delivery, settlement] of run) apply(delivery, settlement, this.broker);
        this.#addCredit();
        writeTogether(receiver.connection);
      }
      // Lets rhea write this run before anything else is added to it.
      await new Promise(process.nextTick);
    } while (settlements.length > 0);
    this.#flushing = undefined;
  }
}
