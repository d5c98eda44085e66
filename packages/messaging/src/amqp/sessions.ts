import { ignore, Line } from '@serdes-kit/core';
import type { Session } from 'rhea';
import { MessagingError } from '../errors.ts';
import type { Broker } from './broker.ts';
import type { ConnectionWatch } from './connection-watch.ts';
import { abandon, channelOf, sendWithoutDelay } from './rhea-internals.ts';

/** rhea stalls a session once this many deliveries have followed an unsettled one. The buffer grows only as needed. */
const SESSION_BUFFER = 65_536;

/** RabbitMQ 3 sometimes leaves the end of a session unanswered, and rhea would keep that session for ever. */
const SESSION_END_TIMEOUT_MS = 60_000;

export interface SessionUser {
  /** Whether it ends its session when that is idle and another user needs the channel. */
  readonly yields: boolean;
  begun(session: Session, broker: Broker): void;
  /** The connection has taken the session down. */
  dropped(error: MessagingError): void;
}

/** Our sessions on a connection. They begin only while it is up, and take turns when there are too few channels. */
export class Sessions {
  readonly watch: ConnectionWatch;
  readonly #users = new Map<Session, SessionUser>();
  readonly #ending = new Set<Session>();
  readonly #awaitingChannel = new Line();
  /** Asks for an idle session to be ended. */
  onShortage: () => void = ignore;

  constructor(watch: ConnectionWatch) {
    this.watch = watch;
    watch.onDrop = (error) => this.#dropAll(error);
  }

  /** Whether more users wait for a channel than are about to get one. */
  get areShort(): boolean {
    return this.#awaitingChannel.length > this.#ending.size;
  }

  /** Waits for the connection and for a channel. */
  async begin(user: SessionUser, signal: AbortSignal): Promise<void> {
    try {
      if (this.#awaitingChannel.length > 0) await this.#awaitChannel(signal);
      for (;;) {
        const { broker } = this.watch;
        signal.throwIfAborted();
        if (broker === undefined) await this.watch.whenOpen(signal);
        else if (this.#tryBegin(user, broker)) return;
        else if (this.#willHaveChannel()) await this.#awaitChannel(signal);
        else throw allChannelsTaken(broker);
      }
    } finally {
      // There may be a channel left, or none to wait for any longer. The next in line finds out.
      this.#awaitingChannel.admitNext();
    }
  }

  /** Notes that `end` will follow, once the session's link has been taken down. */
  willEnd(session: Session): void {
    if (this.#users.has(session)) this.#ending.add(session);
  }

  end(session: Session): void {
    if (!this.#users.has(session)) return;
    const timer = setTimeout(() => this.#free(session), SESSION_END_TIMEOUT_MS).unref();
    session.on('session_close', () => clearTimeout(timer));
    session.close();
  }

  #awaitChannel(signal: AbortSignal): Promise<void> {
    const turn = this.#awaitingChannel.join(signal);
    if (this.areShort) this.onShortage();
    return turn;
  }

  #willHaveChannel(): boolean {
    return this.#ending.size > 0 || [...this.#users.values()].some(({ yields }) => yields);
  }

  #tryBegin(user: SessionUser, broker: Broker): boolean {
    const { connection } = this.watch;
    const session = connection.create_session(SESSION_BUFFER);
    if (channelOf(session) > broker.channelMax) {
      session.remove();
      return false;
    }
    sendWithoutDelay(connection);
    this.#users.set(session, user);
    session.on('session_close', () => {
      this.willEnd(session);
      // By then rhea has answered the broker, if it was the broker that ended the session.
      setImmediate(() => this.#free(session));
    });
    session.begin();
    user.begun(session, broker);
    return true;
  }

  #free(session: Session): void {
    if (!this.#users.delete(session)) return;
    this.#ending.delete(session);
    session.remove();
    this.#awaitingChannel.admitNext();
  }

  #dropAll(error: MessagingError): void {
    const users = [...this.#users.values()];
    for (const session of this.#users.keys()) abandon(session);
    this.#users.clear();
    this.#ending.clear();
    for (const user of users) user.dropped(error);
    this.#awaitingChannel.admitAll();
  }
}

function allChannelsTaken({ channelMax }: Broker): MessagingError {
  const problem = `The connection may have ${channelMax + 1} sessions (channel-max), and all are in use.`;
  return new MessagingError('BROKER_UNAVAILABLE', `${problem} Each consumer takes one, so use another connection.`);
}
