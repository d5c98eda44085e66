import { Line, onAbort, quote, Slots } from '@serdes-kit/core';
import type { IClientPublishOptions, MqttClient } from 'mqtt';
import { invalidArgument, MessagingError, reasonOf } from '../errors.ts';
import type { Outgoing } from '../transport.ts';
import { type MqttMessage, toMqttMessage } from './convert.ts';
import { isMqttText, NOT_MQTT_TEXT, parseTopic } from './topics.ts';

/** Unspecified error, packet identifier in use, quota exceeded. */
const PASSING_REASON_CODES: readonly unknown[] = [0x80, 0x91, 0x97];

/** Translates the failure of a publish or subscribe. */
export function mqttError(cause: Error, destination: string): MessagingError {
  const { code, packet } = cause as { code?: unknown; packet?: { granted?: unknown[] } };
  const reasonCode = code ?? packet?.granted?.[0];
  const problem = `The MQTT broker did not take ${quote(destination)}: ${reasonOf(cause)}`;
  const details = { cause, destination };
  if (PASSING_REASON_CODES.includes(reasonCode)) return new MessagingError('BROKER_UNAVAILABLE', problem, details);
  const refused = typeof reasonCode === 'number' || cause.message.startsWith('Publish refused');
  return new MessagingError(refused ? 'REFUSED' : 'CONNECTION_LOST', problem, details);
}

function propertiesOf({ ttlMs, contentType, replyTo }: Outgoing): IClientPublishOptions['properties'] {
  if (!isMqttText(contentType ?? '')) throw invalidArgument(`The content type ${NOT_MQTT_TEXT}.`);
  // mqtt.js fails on a property that is present and undefined.
  return {
    ...(ttlMs !== undefined && { messageExpiryInterval: Math.ceil(ttlMs / 1000) }),
    ...(contentType !== undefined && { contentType }),
    ...(replyTo !== undefined && { responseTopic: replyTo }),
  };
}

/** Publishes on the application's client, and follows its connection. */
export class MqttSender {
  readonly #client: MqttClient;
  readonly #awaitingConnect = new Line();
  readonly #onEnd = new Set<(error: MessagingError) => void>();
  /** mqtt.js does not keep to the broker's Receive Maximum, and a broker may disconnect a client that exceeds it. */
  readonly #window: Slots;
  /** The packet id that mqtt.js has given each payload. */
  readonly #packetIds = new WeakMap<object, number | undefined>();
  /** The payloads of unconfirmed messages whose callers have stopped waiting. */
  readonly #abandoned = new Set<Buffer>();
  #receiveMaximum = 65_535;
  #ended: MessagingError | undefined;

  constructor(client: MqttClient) {
    this.#client = client;
    this.#window = new Slots(() => this.#receiveMaximum);
    const connected = (): void => {
      this.#ended = undefined;
      this.#receiveMaximum = connackOf(client)?.properties?.receiveMaximum ?? 65_535;
      this.#awaitingConnect.admitAll();
    };
    if (client.connected) connected();
    client.on('connect', connected);
    client.on('packetsend', (packet) => {
      if (packet.cmd === 'publish' && Buffer.isBuffer(packet.payload))
        this.#packetIds.set(packet.payload, packet.messageId);
    });
    client.on('end', () => this.#end(endedError()));
    client.on('close', () => {
      this.#withdrawAbandoned();
      // mqtt.js does not try again after a refusal, unless it has `reconnectOnConnackError`.
      if (Reflect.get(client, 'reconnectSuppressed') === true) {
        this.#end(
          new MessagingError('CLOSED', "The MQTT broker refused the connection: see the client's error event."),
        );
      } else if (client.options.reconnectPeriod === 0) this.#end(endedError());
    });
  }

  /** Calls back if the client ends for good. Returns the way to stop listening. */
  onEnd(callback: (error: MessagingError) => void): () => void {
    this.#onEnd.add(callback);
    return () => this.#onEnd.delete(callback);
  }

  /** What is given to an offline client is sent when it reconnects, even if the call has timed out by then. */
  async whenConnected(signal: AbortSignal): Promise<void> {
    const client = this.#client;
    if (client.disconnecting || client.disconnected) throw endedError();
    if (this.#ended !== undefined && !client.connected) throw this.#ended;
    if (!client.connected || this.#awaitingConnect.length > 0) await this.#awaitingConnect.join(signal);
  }

  async send(message: Outgoing, correlationData: Buffer | undefined, signal: AbortSignal): Promise<void> {
    const topic = parseTopic(message.destination);
    if ((correlationData?.length ?? 0) > 65_535) throw invalidArgument(`The correlation id ${NOT_MQTT_TEXT}.`);
    const properties = { ...propertiesOf(message), ...(correlationData && { correlationData }) };
    const { payload, options } = toMqttMessage(message, { qos: message.persistent ? 1 : 0, properties });
    await this.whenConnected(signal);
    await this.#window.run(signal, async () => {
      await this.whenConnected(signal);
      await this.#publish(topic, { payload, options }, signal);
    });
  }

  /** At QoS 1 this outlasts an abort, as the message counts against the broker's limit until it is confirmed. */
  async #publish(topic: string, { payload, options }: MqttMessage, signal: AbortSignal): Promise<void> {
    signal.throwIfAborted();
    const undo: (() => void)[] = [];
    try {
      await new Promise<void>((resolve, reject) => {
        const abandon = (): void => {
          if (options.qos === 0) reject(signal.reason);
          else this.#abandoned.add(payload);
          if (!this.#client.connected) this.#withdrawAbandoned();
        };
        undo.push(this.onEnd(reject), onAbort(signal, abandon));
        this.#client.publish(topic, payload, options, (error) => (error ? reject(mqttError(error, topic)) : resolve()));
      });
    } finally {
      for (const step of undo) step();
      this.#abandoned.delete(payload);
    }
  }

  /**
   * mqtt.js sends an unconfirmed message again after every reconnect, ahead of all others. If that message is why the
   * broker hangs up, the client would never work again.
   */
  #withdrawAbandoned(): void {
    for (const payload of this.#abandoned) {
      const id = this.#packetIds.get(payload);
      if (id !== undefined) this.#client.removeOutgoingMessage(id);
    }
  }

  #end(error: MessagingError): void {
    this.#ended = error;
    this.#awaitingConnect.rejectAll(error);
    for (const callback of [...this.#onEnd]) callback(error);
  }
}

function endedError(): MessagingError {
  return new MessagingError('CLOSED', 'The MQTT client has ended.');
}

function connackOf(client: MqttClient): { properties?: { receiveMaximum?: number } } | undefined {
  return Reflect.get(client, 'connackPacket');
}
