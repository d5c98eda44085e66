import { quote } from '@serdes-kit/schema-resolver/contract/internal';
import rhea, { type AmqpError, type Receiver, type Sender, type Session } from 'rhea';
import { MessagingError, reasonOf } from '../errors.ts';
import { ignore, waitAtMost } from '../waiting.ts';
import type { ConnectionWatch } from './connection-watch.ts';

const CLOSE_TIMEOUT_MS = 5000;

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
  readonly #gone: Promise<void>;
  #onGone: () => void = ignore;
  #session: Session | undefined;
  /** Set only while frames may be sent on it. */
  link: Link | undefined;

  /** `onLost` is called once if the channel ends other than by `close`. */
  constructor(address: string, onLost: (error: MessagingError) => void) {
    this.#address = address;
    this.#onLost = onLost;
    this.#gone = new Promise((resolve) => {
      this.#onGone = resolve;
    });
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
        [this.#session, this.link] = [session, link];
        session.on('session_close', () => this.#end(this.#closedByBroker(session.error)));
        link.on(link.is_sender() ? 'sender_close' : 'receiver_close', () => {
          if (this.link === undefined) return;
          void this.close();
          this.#onLost(this.#closedByBroker(link.error));
        });
      },
    );
  }

  /** Resolves when the broker has ended the session too, and so has seen all that was sent on it. */
  async close(): Promise<void> {
    if (this.#session === undefined) return;
    if (this.link !== undefined) {
      this.link.close();
      this.#session.close();
      this.link = undefined;
    }
    await waitAtMost(CLOSE_TIMEOUT_MS, this.#gone);
  }

  #end(error: MessagingError): void {
    const wasOpen = this.link !== undefined;
    this.link = undefined;
    this.#onGone();
    if (wasOpen) this.#onLost(error);
  }

  #closedByBroker(given: AmqpError | Error | undefined): MessagingError {
    const error = given as AmqpError | undefined;
    const code = LASTING_CONDITIONS.test(error?.condition ?? '') ? 'REFUSED' : 'CONNECTION_LOST';
    const problem = `The broker closed the link to ${quote(this.#address)}${describeAmqpError(error)}`;
    return new MessagingError(code, problem, { destination: this.#address });
  }
}
