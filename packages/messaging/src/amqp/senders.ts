import rhea, { type Message } from 'rhea';
import type { Call } from '../call.ts';
import { annotateKinds } from './addresses.ts';
import type { Broker } from './broker.ts';
import { lostWithLink } from './failures.ts';
import { type LinkOwner, type Loss, SendingLink, type Transfer } from './sending-link.ts';
import type { Sessions } from './sessions.ts';

/** An application may publish to any number of topics, and brokers limit links. These many are kept while in use. */
const MAX_LINKS = 256;
/** Those beyond this many are closed once they have gone unused for a while. */
const MAX_UNUSED_LINKS = 64;
const UNUSED_AFTER_MS = 1000;

const NEVER: AbortSignal = new AbortController().signal;

interface Held {
  call: Call;
  send(broker: Broker): void;
}

/** The sending links of one connection: one for every address where the broker relays, else one for each. */
export class Senders implements LinkOwner {
  readonly #sessions: Sessions;
  /** Least recently used first. */
  readonly #byAddress = new Map<string, SendingLink>();
  /** Addresses that may have made the broker close the relay. They get links of their own, to spare the others. */
  readonly #suspects = new Set<string>();
  /** What waits for the connection to open, since the broker decides how a message is sent. */
  readonly #held = new Set<Held>();
  #isAwaitingOpen = false;
  #relay: SendingLink | undefined;
  #relayRefusedBy: Broker | undefined;
  #sweep: NodeJS.Timeout | undefined;

  constructor(sessions: Sessions) {
    this.#sessions = sessions;
    sessions.onShortage = () => {
      const spare = [...this.#byAddress.values(), this.#relay].find((link) => link?.isIdle && link.hasSession);
      if (spare !== undefined) this.#retire(spare);
    };
  }

  /** Sends the message to its `to`. */
  send(message: Message, call: Call): void {
    const { broker } = this.#sessions.watch;
    if (broker === undefined || this.#isAwaitingOpen) this.#hold(call, (open) => this.#encode(message, call, open));
    else this.#encode(message, call, broker);
  }

  idle(link: SendingLink): void {
    if (this.#sessions.areShort || !link.hasSession) this.#retire(link);
  }

  lost(link: SendingLink, { error, blame, hasSent, unconfirmed, unsent }: Loss): void {
    this.#forget(link);
    const isRelay = link.address === undefined;
    if (blame === 'moment' || (!isRelay && (blame === 'address' || !hasSent))) {
      for (const { call } of [...unconfirmed, ...unsent]) call.reject(error);
      return;
    }
    if (!hasSent) this.#relayRefusedBy = this.#sessions.watch.broker;
    const culprit = culpritAmong(unconfirmed, blame === 'largest message');
    if (isRelay) for (const { address } of unconfirmed) this.#suspect(address);
    // The broker has not taken the culprit. A link of its own shows whether the fault is its or the relay's.
    if (isRelay && culprit !== undefined) this.#reroute(culprit);
    // Before any call ends, since the end of one may start the next.
    for (const transfer of unsent) this.#reroute(transfer);
    for (const transfer of unconfirmed) {
      if (transfer !== culprit) transfer.call.reject(lostWithLink(transfer.address, error));
      else if (!isRelay) transfer.call.reject(error);
    }
  }

  #encode(message: Message, call: Call, broker: Broker): void {
    if (!broker.isSolace) annotateKinds(message);
    const address = message.to as string;
    const transfer = { address, encoded: rhea.message.encode(message), call, delivery: undefined };
    this.#linkTo(address, broker).send(transfer);
  }

  #reroute(transfer: Transfer): void {
    const route = (broker: Broker): void => this.#linkTo(transfer.address, broker).send(transfer);
    const { broker } = this.#sessions.watch;
    if (broker === undefined) this.#hold(transfer.call, route);
    else route(broker);
  }

  #hold(call: Call, send: (broker: Broker) => void): void {
    const held = { call, send };
    this.#held.add(held);
    call.onGiveUp = () => this.#held.delete(held);
    if (this.#isAwaitingOpen) return;
    this.#isAwaitingOpen = true;
    this.#sessions.watch.whenOpen(NEVER).then(
      (broker) => this.#release((next) => next.send(broker)),
      (error) => this.#release((next) => next.call.reject(error)),
    );
  }

  #release(proceed: (held: Held) => void): void {
    for (const held of this.#held) {
      this.#held.delete(held);
      try {
        proceed(held);
      } catch (error) {
        held.call.reject(error);
      }
    }
    this.#isAwaitingOpen = false;
  }

  #linkTo(address: string, broker: Broker): SendingLink {
    const own = this.#byAddress.get(address);
    const mayRelay = this.#relayRefusedBy !== broker && broker.relaysTo(address) && !this.#suspects.has(address);
    if (own === undefined && mayRelay) {
      this.#relay ??= new SendingLink(this.#sessions, undefined, this);
      return this.#relay;
    }
    const link = own ?? this.#open(address);
    this.#byAddress.delete(address);
    this.#byAddress.set(address, link);
    return link;
  }

  #open(address: string): SendingLink {
    this.#trim(MAX_LINKS - 1, () => true);
    if (this.#byAddress.size >= MAX_UNUSED_LINKS) this.#sweepLater();
    return new SendingLink(this.#sessions, address, this);
  }

  #sweepLater(): void {
    this.#sweep ??= setTimeout(() => {
      this.#sweep = undefined;
      this.#trim(MAX_UNUSED_LINKS, (link) => !link.used);
      for (const link of this.#byAddress.values()) link.used = false;
      if (this.#byAddress.size > MAX_UNUSED_LINKS) this.#sweepLater();
    }, UNUSED_AFTER_MS).unref();
  }

  #trim(size: number, mayGo: (link: SendingLink) => boolean): void {
    for (const link of this.#byAddress.values()) {
      if (this.#byAddress.size <= size) return;
      if (link.isIdle && mayGo(link)) this.#retire(link);
    }
  }

  #suspect(address: string): void {
    const [oldest] = this.#suspects.add(address);
    if (this.#suspects.size > MAX_LINKS) this.#suspects.delete(oldest as string);
  }

  #retire(link: SendingLink): void {
    this.#forget(link);
    link.close();
  }

  #forget(link: SendingLink): void {
    if (link === this.#relay) this.#relay = undefined;
    else if (this.#byAddress.get(link.address as string) === link) this.#byAddress.delete(link.address as string);
  }
}

/** The message that the broker closed the link over, if that can be told. */
function culpritAmong(unconfirmed: readonly Transfer[], isTheLargest: boolean): Transfer | undefined {
  if (isTheLargest) return unconfirmed.toSorted((first, second) => second.encoded.length - first.encoded.length)[0];
  return unconfirmed.length === 1 ? unconfirmed[0] : undefined;
}
