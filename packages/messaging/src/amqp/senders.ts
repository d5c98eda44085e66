import { abortable, type Pending, quote } from '@serdes-kit/core';
import rhea, { type AmqpError, type Delivery, type EventContext, type Message, type Sender } from 'rhea';
import { MessagingError } from '../errors.ts';
import { Channel, describeAmqpError } from './channel.ts';
import type { ConnectionWatch } from './connection-watch.ts';

/** Links kept open for reuse. An application may publish to any number of topics, and brokers limit links. */
const MAX_LINKS = 64;

interface Transfer {
  encoded: Buffer;
  pending: Pending;
  delivery?: Delivery;
}

/** Sends to one address as credit allows. */
class AddressSender {
  readonly #address: string;
  readonly #channel: Channel<Sender>;
  readonly #closing = new AbortController();
  readonly #waiting = new Set<Transfer>();
  readonly #unconfirmed = new Map<Delivery | undefined, Transfer>();
  #sent = 0;

  constructor(watch: ConnectionWatch, address: string, onLost: () => void) {
    const fail = (error: unknown): void => {
      onLost();
      for (const { pending } of [...this.#unconfirmed.values(), ...this.#waiting]) pending.reject(error);
    };
    this.#address = address;
    this.#channel = new Channel(address, fail);
    this.#channel
      .open(watch, this.#closing.signal, (session) => {
        const sender = session.open_sender({ target: { address }, snd_settle_mode: 0, autosettle: true });
        sender.on('sendable', () => this.#flush());
        sender.on('accepted', ({ delivery }: EventContext) => this.#take(delivery)?.resolve());
        sender.on('rejected', ({ delivery }: EventContext) => this.#take(delivery)?.reject(this.#refusal(delivery)));
        // `settled` comes last, so it finds only a message that has had no outcome.
        for (const event of ['released', 'modified', 'settled']) {
          sender.on(event, ({ delivery }: EventContext) => this.#take(delivery)?.reject(this.#notTaken()));
        }
        return sender;
      })
      .catch(fail);
  }

  get idle(): boolean {
    return this.#waiting.size === 0 && this.#unconfirmed.size === 0;
  }

  send(encoded: Buffer, signal: AbortSignal): Promise<void> {
    return abortable(signal, (pending) => {
      const transfer: Transfer = { encoded, pending };
      this.#waiting.add(transfer);
      this.#flush();
      return () => this.#waiting.delete(transfer) || this.#unconfirmed.delete(transfer.delivery);
    });
  }

  close(): void {
    this.#closing.abort();
    void this.#channel.close();
  }

  #flush(): void {
    const sender = this.#channel.link as (Sender & { credit: number; delivery_count: number }) | undefined;
    for (const transfer of this.#waiting) {
      // `sendable()` overlooks this tick's sends, and what rhea has queued cannot be taken back on a timeout.
      if (!sender?.sendable() || this.#sent >= sender.delivery_count + sender.credit) return;
      this.#waiting.delete(transfer);
      transfer.delivery = sender.send(transfer.encoded, undefined, 0);
      this.#unconfirmed.set(transfer.delivery, transfer);
      this.#sent++;
    }
  }

  #take(delivery: Delivery | undefined): Pending | undefined {
    const transfer = this.#unconfirmed.get(delivery);
    this.#unconfirmed.delete(delivery);
    return transfer?.pending;
  }

  #refusal(delivery: Delivery | undefined): MessagingError {
    const error: AmqpError | undefined = delivery?.remote_state?.error;
    const code = error?.condition === 'amqp:resource-limit-exceeded' ? 'BROKER_UNAVAILABLE' : 'REFUSED';
    const problem = `The broker rejected the message to ${quote(this.#address)}${describeAmqpError(error)}`;
    return new MessagingError(code, problem, { destination: this.#address });
  }

  #notTaken(): MessagingError {
    const problem = `The broker did not take the message to ${quote(this.#address)}.`;
    return new MessagingError('BROKER_UNAVAILABLE', problem, { destination: this.#address });
  }
}

/** The sending links of one connection, least recently used first. */
export class Senders {
  readonly #watch: ConnectionWatch;
  readonly #byAddress = new Map<string, AddressSender>();

  constructor(watch: ConnectionWatch) {
    this.#watch = watch;
  }

  async send(address: string, message: Message, signal: AbortSignal): Promise<void> {
    const encoded = rhea.message.encode(message);
    const sender = this.#byAddress.get(address) ?? this.#open(address);
    this.#byAddress.delete(address);
    this.#byAddress.set(address, sender);
    await sender.send(encoded, signal);
  }

  #open(address: string): AddressSender {
    for (const [oldAddress, old] of this.#byAddress) {
      if (this.#byAddress.size < MAX_LINKS) break;
      if (old.idle && this.#byAddress.delete(oldAddress)) old.close();
    }
    const sender: AddressSender = new AddressSender(this.#watch, address, () => {
      if (this.#byAddress.get(address) === sender) this.#byAddress.delete(address);
    });
    return sender;
  }
}
