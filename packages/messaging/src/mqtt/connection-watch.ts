import { Line } from '@serdes-kit/core';
import type { MqttClient } from 'mqtt';
import { MessagingError } from '../errors.ts';
import type { Status } from '../transport.ts';
import { Link } from './link.ts';

export interface ConnectionListener {
  /** The broker has taken the connection, and may send messages from now on. */
  admitted?(sessionPresent: boolean): void;
  /** The client has caught up with its own backlog, and takes new calls. */
  up?(): void;
  /** A connection that was admitted has gone, and the client will make another. */
  dropped?(error: MessagingError): void;
  /** The client will not connect again by itself. */
  ended?(error: MessagingError): void;
}

const ENDED = 'The MQTT client has ended.';
const REFUSED = "The MQTT broker refused the connection: see the client's error event.";

/** Follows the application's client as it connects, drops and comes back. */
export class ConnectionWatch {
  readonly client: MqttClient;
  /** The latest connection that was admitted. */
  link: Link;
  readonly #listeners = new Set<ConnectionListener>();
  readonly #awaitingUp = new Line();
  #isUp: boolean;
  #wasRefused = false;
  #ended: MessagingError | undefined;

  constructor(client: MqttClient) {
    this.client = client;
    this.#isUp = client.connected;
    this.link = new Link(client.stream);
    if (!client.connected) this.link.state = 'dropped';
    client.on('packetreceive', (packet) => {
      if (packet.cmd === 'connack') this.#answered(!packet.reasonCode, packet.sessionPresent);
    });
    client.on('connect', () => {
      this.#isUp = true;
      this.#tell((listener) => listener.up?.());
      this.#awaitingUp.admitAll();
    });
    client.on('close', () => this.#closed());
    client.on('end', () => this.#end(ENDED));
  }

  /** What is given to an offline client is sent when it reconnects, even if the call has timed out by then. */
  get isUp(): boolean {
    return this.#isUp;
  }

  get endedBy(): MessagingError | undefined {
    const { disconnecting, disconnected } = this.client;
    return this.#ended ?? (disconnecting || disconnected ? new MessagingError('CLOSED', ENDED) : undefined);
  }

  get status(): Status {
    if (this.endedBy !== undefined) return 'down';
    return this.client.connected ? 'up' : 'reconnecting';
  }

  /** Returns the way to stop listening. */
  listen(listener: ConnectionListener): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  async whenUp(signal: AbortSignal): Promise<void> {
    const { endedBy } = this;
    if (endedBy !== undefined) throw endedBy;
    if (!this.#isUp) await this.#awaitingUp.join(signal);
  }

  #answered(isAdmitted: boolean, sessionPresent: boolean): void {
    this.#wasRefused = !isAdmitted;
    if (!isAdmitted) return;
    this.#ended = undefined;
    this.link.state = sessionPresent ? 'resumed' : 'forgotten';
    this.link = new Link(this.client.stream);
    this.#tell((listener) => listener.admitted?.(sessionPresent));
  }

  #closed(): void {
    const { options, disconnecting } = this.client;
    const wasOpen = this.link.state === 'open';
    this.#isUp = false;
    this.link.state = 'dropped';
    if (this.#wasRefused && !options.reconnectOnConnackError) this.#end(REFUSED);
    else if (disconnecting || options.reconnectPeriod === 0) this.#end(ENDED);
    else if (wasOpen) {
      const error = new MessagingError('CONNECTION_LOST', 'The MQTT connection dropped.');
      this.#tell((listener) => listener.dropped?.(error));
    }
  }

  #end(problem: string): void {
    const error = new MessagingError('CLOSED', problem);
    this.#ended = error;
    this.#awaitingUp.rejectAll(error);
    this.#tell((listener) => listener.ended?.(error));
  }

  #tell(call: (listener: ConnectionListener) => void): void {
    for (const listener of [...this.#listeners]) call(listener);
  }
}
