import { ignore, latch, quote, waitAtMost } from '@serdes-kit/core';
import rhea, { type AmqpError, type Receiver, type Sender, type Session } from 'rhea';
import { MessagingError, reasonOf } from '../errors.ts';
import type { ConnectionWatch } from './connection-watch.ts';

const CLOSE_TIMEOUT_MS = 5000;
/** Short, as RabbitMQ 3 sometimes never answers, and the detach has already shown that it has seen everything. */
const SESSION_END_GRACE_MS = 500;

const LASTING_CONDITIONS =
  /^amqp:(not-found|unauthorized-access|not-allowed|not-implemented|invalid-field|decode-error|precondition-failed|link:message-size-exceeded)$/;

/** What the broker said, to end a sentence with. */
export function describeAmqpError(error: AmqpError | undefined): string {
  return error?.condition === undefined ? '.' : `: ${reasonOf(error.description ?? '')} (${error.condition})`;
}

/**
 * One link on a session of its own. In a shared session, one link without credit or with an unsettled message holds
 * up all the others, and some brokers end the whole session over one bad address.
 */
export class Channel<Link extends Sender | Receiver> {
  readonly #address: string;
  readonly #onLost: (error: MessagingError) => void;
  readonly #attached = latch();
  readonly #detached = latch();
  readonly #ended = latch();
  #endSession: () => void = ignore;
  #closing: Promise<void> | undefined;
  /** Set only while frames may be sent on it. */
  link: Link | undefined;

  /** `onLost` is called once if the channel ends other than by `close`. */
  constructor(address: string, onLost: (error: MessagingError) => void) {
    this.#address = address;
    this.#onLost = onLost;
  }

  open(watch: ConnectionWatch, signal: AbortSignal, attach: (session: Session) => Link): Promise<void> {
    return watch.openSession(
      signal,
      (error) => this.#end(error),
      (session) => {
        // Unheard events would rise to the application's own listeners.
        for (const events of [rhea.SessionEvents, rhea.SenderEvents, rhea.ReceiverEvents]) {
          for (const event of Object.values(events)) session.on(event, ignore);
        }
        const link = attach(session);
        const role = link.is_sender() ? 'sender' : 'receiver';
        this.link = link;
        this.#endSession = () => watch.endSession(session);
        session.on('session_close', () => this.#end(this.#closedByBroker(session.error)));
        link.on(`${role}_open`, this.#attached.open);
        link.on(`${role}_close`, () => {
          // RabbitMQ 3 goes on sending until the session ends, and rhea would end the connection over that.
          Object.assign(session, { on_transfer: ignore, on_flow: ignore });
          this.#detached.open();
          if (this.link === undefined) return;
          void this.close();
          this.#onLost(this.#closedByBroker(link.error));
        });
      },
    );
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
    if (!link.is_remote_open()) await this.#attached.opened;
    link.close();
    await this.#detached.opened;
    this.#endSession();
    await waitAtMost(SESSION_END_GRACE_MS, this.#ended.opened);
  }

  #end(error: MessagingError): void {
    const wasOpen = this.link !== undefined;
    this.link = undefined;
    for (const step of [this.#attached, this.#detached, this.#ended]) step.open();
    if (wasOpen) this.#onLost(error);
  }

  #closedByBroker(given: AmqpError | Error | undefined): MessagingError {
    const error = given as AmqpError | undefined;
    const code = LASTING_CONDITIONS.test(error?.condition ?? '') ? 'REFUSED' : 'CONNECTION_LOST';
    const problem = `The broker closed the link to ${quote(this.#address)}${describeAmqpError(error)}`;
    return new MessagingError(code, problem, { destination: this.#address });
  }
}
