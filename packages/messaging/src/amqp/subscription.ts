import { abortable, type Pending, type Serialized } from '@serdes-kit/core';
import rhea, { type Delivery as AmqpDelivery, type EventContext, type Message, type Receiver } from 'rhea';
import { type Call, follow } from '../call.ts';
import { codeOf, MessagingError, reasonOf } from '../errors.ts';
import type { Delivery, Settlement, Sink, Subscription } from '../transport.ts';
import { Channel } from './channel.ts';
import type { ConnectionWatch } from './connection-watch.ts';
import { fromAmqpMessage, toAmqpMessage } from './convert.ts';
import { decode, receiveEncoded } from './encoded.ts';
import type { Senders } from './senders.ts';

/** A broker refuses a link by attaching with no source and then detaching. Some peers only leave the source out. */
const REFUSAL_GRACE_MS = 200;

const UUID_BYTES = 16;

/** The sources that keep nothing once the link has gone: Solace's topics, and RabbitMQ's exchanges and topics. */
const PASSING_SOURCE = /^(topic:\/\/|\/exchange\/|\/topic\/)/;

/** The id that a reply must carry. rhea would write any bytes as a UUID, padded or cut to fit. */
function correlationFor({ correlation_id, message_id }: Partial<Message>): Message['correlation_id'] {
  const id = correlation_id ?? message_id;
  return Buffer.isBuffer(id) && id.length !== UUID_BYTES ? (rhea.types.wrap_binary(id) as never) : id;
}

function apply(delivery: AmqpDelivery, settlement: Settlement): void {
  if (settlement.outcome === 'reject') {
    const condition = settlement.fault === 'message' ? 'amqp:decode-error' : 'amqp:internal-error';
    delivery.reject({ condition, description: `${codeOf(settlement.error)}: ${reasonOf(settlement.error)}` });
  } else if (settlement.outcome === 'accept') delivery.accept();
  // Not `modified`, which counts as a failed attempt, and makes RabbitMQ 3 end the session.
  else delivery.release();
}

/** A receiving link whose credit follows settlements, as rhea's own window bounds nothing. */
export class AmqpSubscription implements Subscription {
  readonly durable: boolean;
  address: string;
  readonly #channel: Channel<Receiver>;
  readonly #senders: Senders;
  readonly #prefetch: number;
  readonly #sink: Sink;
  readonly #unsettled = new Set<AmqpDelivery>();
  readonly #settlements: [AmqpDelivery, Settlement][] = [];
  #flushing: Promise<void> | undefined;
  #opening: Pending | undefined;
  #flowing = false;
  #closed = false;

  /** With the address `''`, the broker makes a temporary one. */
  constructor(senders: Senders, address: string, prefetch: number, sink: Sink) {
    this.durable = !PASSING_SOURCE.test(address);
    this.address = address;
    this.#senders = senders;
    this.#prefetch = prefetch;
    this.#sink = sink;
    this.#channel = new Channel(address || 'a temporary address', (error) => {
      this.#opening?.reject(error);
      sink.lost(error);
    });
  }

  async open(watch: ConnectionWatch, signal: AbortSignal): Promise<this> {
    try {
      await abortable(signal, (pending) => {
        this.#opening = pending;
        this.#channel
          .open(watch, signal, (session) => {
            receiveEncoded(session);
            const source = this.address === '' ? { address: undefined as never, dynamic: true } : this.address;
            const receiver = session.open_receiver({ source, snd_settle_mode: 0, autoaccept: false, credit_window: 0 });
            receiver.on('message', (context: EventContext) => this.#receive(context));
            receiver.on('receiver_open', () => this.#opened(receiver, pending));
            return receiver;
          })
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

  async close(): Promise<void> {
    this.#closed = true;
    await this.#flushing;
    // In one tick with the detach, so that the broker cannot hand them straight back to this link.
    if (this.#channel.link !== undefined) for (const delivery of this.#unsettled) delivery.release();
    this.#unsettled.clear();
    await this.#channel.close();
  }

  #opened(receiver: Receiver, pending: Pending): void {
    const granted = receiver.source?.address;
    this.address ||= granted ?? '';
    if (granted) pending.resolve();
    else if (this.address !== '') setTimeout(pending.resolve, REFUSAL_GRACE_MS);
    else pending.reject(new MessagingError('REFUSED', 'The broker named no address.'));
  }

  /** Only once the last grant is used up: RabbitMQ 3 overlooks the messages in transit, and would send too many. */
  #addCredit(): void {
    const receiver = this.#channel.link;
    if (!this.#flowing || this.#closed || receiver === undefined || receiver.has_credit()) return;
    receiver.add_credit(this.#prefetch - this.#unsettled.size - this.#settlements.length);
  }

  #receive({ delivery, message }: EventContext): void {
    if (delivery === undefined || message === undefined) return;
    this.#unsettled.add(delivery);
    this.#addCredit();
    if (!this.#closed) this.#sink.deliver(this.#toDelivery(delivery, message as unknown as Buffer));
  }

  #toDelivery(delivery: AmqpDelivery, bytes: Buffer): Delivery {
    const { message, properties, fault } = decode(bytes);
    const { reply_to: to, correlation_id: id } = message;
    const reply = (serialized: Serialized, call: Call): void => {
      const answer = toAmqpMessage(serialized, { to, correlation_id: correlationFor(message) });
      follow(call, this.#senders.send(to ?? '', answer, call.signal));
    };
    return {
      raw: message,
      correlationId: Buffer.isBuffer(id) ? id.toString('hex') : id?.toString(),
      contentType: message.content_type,
      reply: to ? reply : undefined,
      read() {
        if (fault !== undefined) throw fault;
        return fromAmqpMessage({ ...(message as Message), application_properties: properties });
      },
      exactCopy: (protocol) => (protocol === 'amqp' ? { headers: properties, original: message } : undefined),
      settle: (settlement) => {
        if (this.#closed && !this.durable && settlement.outcome === 'release') {
          // The broker has forgotten the message, so it goes to the back of our own line.
          return this.#sink.deliver(this.#toDelivery(delivery, bytes));
        }
        if (!this.#unsettled.delete(delivery)) return;
        this.#settlements.push([delivery, settlement]);
        this.#flushing ??= this.#flush();
      },
    };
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
      if (this.#channel.link !== undefined) for (const [delivery, settlement] of run) apply(delivery, settlement);
      this.#addCredit();
      // Lets rhea write this run before anything else is added to it.
      await new Promise(process.nextTick);
    } while (settlements.length > 0);
    this.#flushing = undefined;
  }
}
