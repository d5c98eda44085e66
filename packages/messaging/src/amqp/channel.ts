import { ignore, latch, waitAtMost } from '@serdes-kit/core';
import rhea, { type AmqpError, type Receiver, type Sender, type Session } from 'rhea';
import type { MessagingError } from '../errors.ts';
import type { Broker } from './broker.ts';
import { type Blame, blameFor, linkClosed } from './failures.ts';
import { ignoreLinkFrames } from './rhea-internals.ts';
import type { Sessions } from './sessions.ts';

const CLOSE_TIMEOUT_MS = 5000;
/** Short, as RabbitMQ 3 sometimes never answers, and the detach has already shown that it has seen everything. */
const SESSION_END_GRACE_MS = 500;

type OnLost = (error: MessagingError, blame: Blame) => void;

/**
 * One link on a session of its own, which also keeps within any `handle-max`. In a shared session, one link with an
 * unsettled message holds up all the others, and some brokers end the whole session over one bad address.
 */
export class Channel<Link extends Sender | Receiver> {
  readonly #sessions: Sessions;
  readonly #address: string | undefined;
  readonly #onLost: OnLost;
  readonly #attached = latch();
  readonly #detached = latch();
  readonly #ended = latch();
  #closing: Promise<void> | undefined;
  /** Set only while frames may be sent on it. */
  link: Link | undefined;

  /** `onLost` is called once if the channel ends other than by `close`. */
  constructor(sessions: Sessions, address: string | undefined, onLost: OnLost) {
    this.#sessions = sessions;
    this.#address = address;
    this.#onLost = onLost;
  }

  open(
    role: 'sender' | 'receiver',
    signal: AbortSignal,
    attach: (session: Session, broker: Broker) => Link,
  ): Promise<void> {
    const begun = (session: Session, broker: Broker): void => {
      // Unheard events would rise to the application's own listeners.
      for (const events of [rhea.SessionEvents, rhea.SenderEvents, rhea.ReceiverEvents]) {
        for (const event of Object.values(events)) session.on(event, ignore);
      }
      const link = attach(session, broker);
      this.link = link;
      session.on('session_close', () => this.#end(...this.#closedByBroker(session.error)));
      link.on(`${role}_open`, this.#attached.open);
      link.on(`${role}_close`, () => {
        ignoreLinkFrames(session);
        this.#detached.open();
        if (this.link === undefined) return;
        void this.close();
        this.#onLost(...this.#closedByBroker(link.error));
      });
    };
    const dropped = (error: MessagingError): void => this.#end(error, 'moment');
    return this.#sessions.begin({ yields: role === 'sender', begun, dropped }, signal);
  }

  /** Resolves when the broker has detached the link too, and so has seen all that was sent on it. */
  async close(): Promise<void> {
    const { link } = this;
    this.link = undefined;
    if (link !== undefined) this.#closing = waitAtMost(CLOSE_TIMEOUT_MS, this.#takeDown(link));
    await this.#closing;
  }

  /**
   * Each step awaits the broker. rhea opens again what is closed before the broker has answered its opening, and
   * RabbitMQ 3 may not answer a detach at all if the end of the session follows at once.
   */
  async #takeDown(link: Link): Promise<void> {
    this.#sessions.willEnd(link.session);
    if (!link.is_remote_open()) await this.#attached.opened;
    link.close();
    await this.#detached.opened;
    this.#sessions.end(link.session);
    await waitAtMost(SESSION_END_GRACE_MS, this.#ended.opened);
  }

  #end(error: MessagingError, blame: Blame): void {
    const wasOpen = this.link !== undefined;
    this.link = undefined;
    for (const step of [this.#attached, this.#detached, this.#ended]) step.open();
    if (wasOpen) this.#onLost(error, blame);
  }

  #closedByBroker(given: AmqpError | Error | undefined): Parameters<OnLost> {
    const error = given as AmqpError | undefined;
    return [linkClosed(this.#address, error), blameFor(error)];
  }
}
