import { ignore, Line } from '@serdes-kit/core';
import type { Connection, EventContext } from 'rhea';
import { MessagingError, reasonOf } from '../errors.ts';
import type { Status } from '../transport.ts';
import { type Broker, describeBroker } from './broker.ts';
import { forgetPartialFrame, reopensAfterClose } from './rhea-internals.ts';

/** Follows the application's connection as it opens, drops and comes back. */
export class ConnectionWatch {
  readonly connection: Connection;
  readonly #awaitingOpen = new Line();
  #broker: Broker | undefined;
  #ended: MessagingError | undefined;
  /** The connection has dropped or closed, and with it every session. */
  onDrop: (error: MessagingError) => void = ignore;

  constructor(connection: Connection) {
    this.connection = connection;
    this.#observe('connection_open', () => {
      this.#ended = undefined;
      this.#broker = undefined;
      this.#awaitingOpen.admitAll();
    });
    this.#observe('disconnected', ({ error, reconnecting }) => {
      forgetPartialFrame(connection);
      this.#drop(error, reconnecting === true);
    });
    this.#observe('connection_close', ({ error }) =>
      // Only after this event does rhea note whether it will reconnect.
      process.nextTick(() => this.#drop(error, reopensAfterClose(connection))),
    );
  }

  get status(): Status {
    if (this.connection.is_open()) return 'up';
    return this.#endedBy() === undefined ? 'reconnecting' : 'down';
  }

  /** Undefined unless the connection is open. */
  get broker(): Broker | undefined {
    if (!this.connection.is_open()) return undefined;
    this.#broker ??= describeBroker(this.connection);
    return this.#broker;
  }

  async whenOpen(signal: AbortSignal): Promise<Broker> {
    for (;;) {
      const { broker } = this;
      if (broker !== undefined) return broker;
      const error = this.#endedBy();
      if (error !== undefined) throw error;
      await this.#awaitingOpen.join(signal);
    }
  }

  #endedBy(): MessagingError | undefined {
    if (this.#ended !== undefined) return this.#ended;
    // A connection that the broker has forced shut counts as closed until its socket ends, and then reconnects.
    const isClosed = this.connection.is_closed() && !reopensAfterClose(this.connection);
    return isClosed ? new MessagingError('CLOSED', 'The AMQP connection is closed.') : undefined;
  }

  /** rhea passes an event on to the container only if the connection has no listener, so ours must do that. */
  #observe(event: string, listener: (context: EventContext) => void): void {
    const { connection } = this;
    connection.prependListener(event, (context: EventContext) => {
      listener(context);
      if (connection.listenerCount(event) === 1) connection.container?.emit(event, context);
    });
  }

  #drop(cause: unknown, reconnecting: boolean): void {
    const why = cause ? `: ${reasonOf(cause)}` : '.';
    const error = reconnecting
      ? new MessagingError('CONNECTION_LOST', `The AMQP connection dropped${why}`, { cause })
      : new MessagingError('CLOSED', `The AMQP connection is closed${why}`, { cause });
    if (!reconnecting) {
      this.#ended = error;
      this.#awaitingOpen.rejectAll(error);
    }
    this.onDrop(error);
  }
}
