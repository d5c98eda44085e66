import { quote } from '@serdes-kit/schema-resolver/contract/internal';
import type { IClientPublishOptions, MqttClient } from 'mqtt';
import { invalidArgument, MessagingError, reasonOf } from '../errors.ts';
import type { Outgoing } from '../transport.ts';
import { abortable, Line, Slots } from '../waiting.ts';
import { toMqttMessage } from './convert.ts';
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
  #receiveMaximum = 65_535;
  #gaveUp = false;

  constructor(client: MqttClient) {
    this.#client = client;
    this.#window = new Slots(() => this.#receiveMaximum);
    const connected = (): void => {
      this.#gaveUp = false;
      this.#receiveMaximum = connackOf(client)?.properties?.receiveMaximum ?? 65_535;
      this.#awaitingConnect.admitAll();
    };
    if (client.connected) connected();
    client.on('connect', connected);
    client.on('end', () => this.#end());
    client.on('close', () => client.options.reconnectPeriod === 0 && this.#end());
  }

  /** Calls back if the client ends for good. Returns the way to stop listening. */
  onEnd(callback: (error: MessagingError) => void): () => void {
    this.#onEnd.add(callback);
    return () => this.#onEnd.delete(callback);
  }

  /** What is given to an offline client is sent when it reconnects, even if the call has timed out by then. */
  async whenConnected(signal: AbortSignal): Promise<void> {
    const client = this.#client;
    if (client.disconnecting || client.disconnected || (this.#gaveUp && !client.connected)) throw endedError();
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
      let forget: (() => void) | undefined;
      await abortable(signal, ({ resolve, reject }) => {
        forget = this.onEnd(reject);
        this.#client.publish(topic, payload, options, (error) => (error ? reject(mqttError(error, topic)) : resolve()));
      }).finally(() => forget?.());
    });
  }

  #end(): void {
    this.#gaveUp = true;
    const error = endedError();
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
