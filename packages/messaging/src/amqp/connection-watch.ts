import { Line } from '@serdes-kit/core';
import type { Connection, EventContext, Session } from 'rhea';
import { MessagingError, reasonOf } from '../errors.ts';

/** rhea stalls a session once this many deliveries have followed an unsettled one. The buffer grows only as needed. */
const SESSION_BUFFER = 65_536;

/** RabbitMQ 3 sometimes leaves the end of a session unanswered, and rhea would keep that session for ever. */
const SESSION_END_TIMEOUT_MS = 60_000;

/** Follows the application's connection, and opens sessions on it only while it is up. */
export class ConnectionWatch {
  readonly #connection: Connection;
  readonly #awaitingOpen = new Line();
  readonly #sessions = new Map<Session, (error: MessagingError) => void>();
  #ended: MessagingError | undefined;

  constructor(connection: Connection) {
    this.#connection = connection;
    this.#observe('connection_open', () => {
      this.#ended = undefined;
      this.#awaitingOpen.admitAll();
    });
    this.#observe('disconnected', ({ error, reconnecting }) => {
      // rhea keeps a frame that was cut off, takes the next connection's handshake for the rest of it, and hangs.
      Object.assign(connection, { frame_size: undefined, chunks: null, previous_input: null });
      this.#drop(error, reconnecting === true);
    });
    this.#observe('connection_close', ({ error }) =>
      // Only after this event does rhea note whether it will reconnect.
      process.nextTick(() => this.#drop(error, connection.closed_with_non_fatal_error === true)),
    );
  }

  async whenOpen(signal: AbortSignal): Promise<Connection> {
    const connection = this.#connection;
    while (!connection.is_open()) {
      if (this.#ended !== undefined) throw this.#ended;
      // A connection that the broker has forced shut counts as closed until its socket ends, and then reconnects.
      if (connection.is_closed() && !connection.closed_with_non_fatal_error) {
        throw new MessagingError('CLOSED', 'The AMQP connection is closed.');
      }
      await this.#awaitingOpen.join(signal);
    }
    return connection;
  }

  /** Waits for the connection, then calls `use` with a new session. `onDrop` hears if the connection takes it down. */
  async openSession<T>(
    signal: AbortSignal,
    onDrop: (error: MessagingError) => void,
    use: (session: Session) => T,
  ): Promise<T> {
    const connection = this.#connection;
    while (!connection.is_open()) await this.whenOpen(signal);
    signal.throwIfAborted();
    // rhea does the same for its own receivers. Without it, each confirmation can wait 40 ms.
    if (connection.get_option('tcp_no_delay', true)) connection.socket?.setNoDelay?.(true);
    const session = connection.create_session(SESSION_BUFFER);
    this.#sessions.set(session, onDrop);
    session.on('session_close', () => this.#sessions.delete(session));
    session.begin();
    return use(session);
  }

  endSession(session: Session): void {
    if (!this.#sessions.has(session)) return;
    const timer = setTimeout(() => this.#sessions.delete(session) && session.remove(), SESSION_END_TIMEOUT_MS).unref();
    session.on('session_close', () => clearTimeout(timer));
    session.close();
  }

  /** rhea passes an event on to the container only if the connection has no listener, so ours must do that. */
  #observe(event: string, listener: (context: EventContext) => void): void {
    const connection = this.#connection;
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
    const sessions = [...this.#sessions];
    this.#sessions.clear();
    for (const [session, onDrop] of sessions) {
      // Else rhea would revive the session, with links that have lost their credit and deliveries. `remove()` would
      // also make it complain of the session's last frames, which RabbitMQ 3 may send after it has closed.
      const revivable: Record<string, Session> = Reflect.get(this.#connection, 'local_channel_map');
      Reflect.deleteProperty(revivable, Reflect.get(session, 'local').channel);
      onDrop(error);
    }
  }
}
