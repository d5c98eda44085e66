import rhea, { type Delivery, type EventContext, type Sender, type Session } from 'rhea';
import type { Call } from '../call.ts';
import type { MessagingError } from '../errors.ts';
import { targetFor } from './addresses.ts';
import type { Broker } from './broker.ts';
import { Channel } from './channel.ts';
import { type Blame, notTaken, rejected, tooLarge } from './failures.ts';
import { sendLimitOf, writeTogether } from './rhea-internals.ts';
import type { Sessions } from './sessions.ts';

/** A broker that is not told that it may reject a message to an unknown address closes the whole link over it. */
const RELAY_SOURCE = { outcomes: ['accepted', 'rejected', 'released', 'modified'].map((name) => `amqp:${name}:list`) };

export interface Transfer {
  readonly address: string;
  readonly encoded: Buffer;
  readonly call: Call;
  delivery: Delivery | undefined;
}

export interface Loss {
  error: MessagingError;
  blame: Blame;
  /** Whether the link ever sent a message. If not, it is the link itself that was refused. */
  hasSent: boolean;
  unconfirmed: Transfer[];
  unsent: Transfer[];
}

export interface LinkOwner {
  idle(link: SendingLink): void;
  lost(link: SendingLink, loss: Loss): void;
}

/** Sends as credit allows, to one address or, with none, to whichever each message names. */
export class SendingLink {
  readonly address: string | undefined;
  readonly #owner: LinkOwner;
  readonly #channel: Channel<Sender>;
  readonly #closing = new AbortController();
  readonly #unsent = new Set<Transfer>();
  readonly #unconfirmed = new Map<Delivery | undefined, Transfer>();
  #sent = 0;
  /** Set by each message, for the owner to clear. */
  used = true;

  constructor(sessions: Sessions, address: string | undefined, owner: LinkOwner) {
    this.address = address;
    this.#owner = owner;
    this.#channel = new Channel(sessions, address, (error, blame) => this.#lose(error, blame));
    this.#channel
      .open('sender', this.#closing.signal, (session, broker) => this.#attach(session, broker))
      .catch((error) => this.#closing.signal.aborted || this.#lose(error, 'moment'));
  }

  get isIdle(): boolean {
    return this.#unsent.size === 0 && this.#unconfirmed.size === 0;
  }

  get hasSession(): boolean {
    return this.#channel.link !== undefined;
  }

  send(transfer: Transfer): void {
    this.used = true;
    transfer.call.onGiveUp = () => {
      if (!this.#unsent.delete(transfer)) this.#unconfirmed.delete(transfer.delivery);
      this.#noteIfIdle();
    };
    if (this.#unsent.size > 0 || !this.#trySend(transfer)) this.#unsent.add(transfer);
    else this.#noteIfIdle();
  }

  close(): void {
    this.#closing.abort();
    void this.#channel.close();
  }

  #attach(session: Session, broker: Broker): Sender {
    const sender = session.open_sender({
      target: targetFor(this.address),
      ...(this.address === undefined && { source: RELAY_SOURCE }),
      snd_settle_mode: 0,
      autosettle: true,
    });
    const on = (event: string, end: (transfer: Transfer) => void): unknown =>
      sender.on(event, ({ delivery }: EventContext) => {
        const transfer = this.#unconfirmed.get(delivery);
        if (transfer === undefined) return;
        this.#unconfirmed.delete(delivery);
        end(transfer);
        this.#noteIfIdle();
      });
    on('accepted', ({ call }) => call.resolve());
    on('rejected', ({ call, address, delivery }) =>
      call.reject(rejected(address, delivery?.remote_state?.error, broker)),
    );
    // `settled` comes last, so it finds only a message that has had no outcome.
    for (const event of ['released', 'modified', 'settled'])
      on(event, ({ call, address }) => call.reject(notTaken(address)));
    return sender.on('sendable', () => this.#flush());
  }

  #flush(): void {
    if (this.#unsent.size === 0) return;
    for (const transfer of this.#unsent) {
      if (!this.#trySend(transfer)) return;
      this.#unsent.delete(transfer);
    }
    this.#noteIfIdle();
  }

  /** False if the message must wait. What rhea has queued cannot be taken back on a timeout, so it gets no backlog. */
  #trySend(transfer: Transfer): boolean {
    const sender = this.#channel.link;
    if (!sender?.sendable() || this.#sent >= sendLimitOf(sender)) return false;
    const { address, encoded, call } = transfer;
    // No limit is null or 0, and rhea gives a vast one as bytes.
    const limit: unknown = sender.max_message_size;
    if (typeof limit === 'number' && limit > 0 && encoded.length > limit) {
      call.reject(tooLarge(address, encoded.length, limit));
      return true;
    }
    transfer.delivery = sender.send(encoded, undefined, 0);
    this.#unconfirmed.set(transfer.delivery, transfer);
    this.#sent++;
    writeTogether(sender.connection);
    return true;
  }

  #noteIfIdle(): void {
    if (this.isIdle) this.#owner.idle(this);
  }

  /**
   * rhea tells of outcomes a tick later than of a detach that followed them, so a message that the broker has
   * accepted may still be among the unconfirmed.
   */
  #lose(error: MessagingError, blame: Blame): void {
    const [sent, unsent] = [[...this.#unconfirmed.values()], [...this.#unsent]];
    this.#unconfirmed.clear();
    this.#unsent.clear();
    const unconfirmed = sent.filter((transfer) => !isAccepted(transfer));
    this.#owner.lost(this, { error, blame, hasSent: this.#sent > 0, unconfirmed, unsent });
    for (const { call } of sent.filter(isAccepted)) call.resolve();
  }
}

function isAccepted({ delivery }: Transfer): boolean {
  return rhea.message.is_accepted(delivery?.remote_state?.described?.());
}
