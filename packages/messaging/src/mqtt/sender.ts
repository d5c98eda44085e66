import { encodeUtf8 } from '@serdes-kit/core/platform';
import type { IClientPublishOptions, IPublishPacket } from 'mqtt';
import type { Call } from '../call.ts';
import { invalidArgument, type MessagingError } from '../errors.ts';
import { payloadOf, withPartitionKey } from '../headers.ts';
import { Queue } from '../queue.ts';
import type { Outgoing } from '../transport.ts';
import type { ConnectionWatch } from './connection-watch.ts';
import { toUserProperties } from './convert.ts';
import { mqttError } from './failures.ts';
import { isMqttText, NOT_MQTT_TEXT, topicOf } from './topics.ts';

type Properties = NonNullable<IClientPublishOptions['properties']>;

/** For each, mqtt.js may put a listener on the socket, and Node warns beyond 1,000. */
const MAX_UNDER_WAY_AT_QOS_0 = 512;

interface Publication {
  readonly topic: string;
  readonly payload: Buffer;
  readonly qos: 0 | 1;
  readonly properties: Properties;
  readonly call: Call;
  /** Its caller has stopped waiting. */
  isAbandoned: boolean;
  /** Known once mqtt.js has written it. */
  packetId: number | undefined;
}

/** `original` is the packet that this one copies or answers, whose correlation data need not be text. */
function correlationDataOf({ original, correlationId }: Outgoing): Buffer | undefined {
  if (original !== undefined) return (original as IPublishPacket).properties?.correlationData;
  if (!correlationId) return undefined;
  const bytes = encodeUtf8(correlationId);
  if (bytes.length > 65_535) throw invalidArgument(`The correlation id ${NOT_MQTT_TEXT}.`);
  return bytes as Buffer;
}

/** mqtt.js fails on a property that is present and undefined. */
function propertiesOf(message: Outgoing): Properties {
  const { ttlMs, contentType, replyTo } = message;
  if (contentType !== undefined && !isMqttText(contentType))
    throw invalidArgument(`The content type ${NOT_MQTT_TEXT}.`);
  const correlationData = correlationDataOf(message);
  const userProperties = toUserProperties(withPartitionKey(message.headers, message.partitionKey));
  const properties: Properties = {};
  if (ttlMs !== undefined) properties.messageExpiryInterval = Math.ceil(ttlMs / 1000);
  if (contentType !== undefined) properties.contentType = contentType;
  if (replyTo !== undefined) properties.responseTopic = topicOf(replyTo);
  if (correlationData !== undefined) properties.correlationData = correlationData;
  if (userProperties !== undefined) properties.userProperties = userProperties;
  return properties;
}

/** Publishes in order, while the client is connected and within the broker's Receive Maximum, which mqtt.js ignores. */
export class MqttSender {
  readonly #watch: ConnectionWatch;
  readonly #waiting = new Queue<Publication>();
  /** By their properties, which is how a packet that mqtt.js writes is told. One that is abandoned still counts. */
  readonly #underWay = new Map<unknown, Publication>();
  #isFlushing = false;

  constructor(watch: ConnectionWatch) {
    this.#watch = watch;
    watch.client.on('packetsend', (packet) => {
      const publication = packet.cmd === 'publish' ? this.#underWay.get(packet.properties) : undefined;
      if (publication !== undefined) publication.packetId = packet.messageId ?? 0;
    });
    watch.listen({
      // After the inboxes have subscribed again, lest a reply find none.
      up: () => void Promise.resolve().then(() => this.#flush()),
      dropped: (error) => this.#dropped(error),
      ended: (error) => this.#ended(error),
    });
  }

  send(message: Outgoing, call: Call): void {
    const publication: Publication = {
      topic: topicOf(message.destination),
      payload: payloadOf(message),
      qos: message.persistent ? 1 : 0,
      properties: propertiesOf(message),
      call,
      isAbandoned: false,
      packetId: undefined,
    };
    const { endedBy } = this.#watch;
    if (endedBy !== undefined) throw endedBy;
    call.onGiveUp = () => {
      publication.isAbandoned = true;
      if (!this.#watch.client.connected) this.#withdraw(publication);
      this.#flush();
    };
    this.#waiting.push(publication);
    this.#flush();
  }

  #flush(): void {
    // At QoS 0 mqtt.js calls back at once.
    if (this.#isFlushing) return;
    this.#isFlushing = true;
    const receiveMaximum = this.#watch.client.serverProperties?.receiveMaximum ?? 65_535;
    for (let next = this.#waiting.first; next !== undefined; next = this.#waiting.first) {
      const limit = next.qos === 0 ? MAX_UNDER_WAY_AT_QOS_0 : receiveMaximum;
      if (!next.isAbandoned && (!this.#watch.isUp || this.#underWay.size >= limit)) break;
      this.#waiting.shift();
      if (!next.isAbandoned) this.#publish(next);
    }
    this.#isFlushing = false;
  }

  #publish(publication: Publication): void {
    const { client } = this.#watch;
    const { topic, payload, qos, properties, call } = publication;
    const end = (error?: Error | null): void => {
      if (!this.#underWay.delete(properties)) return;
      if (!error) call.resolve();
      else {
        const byClient = publication.packetId === undefined && client.connected;
        call.reject(this.#watch.endedBy ?? mqttError(error, topic, byClient));
      }
      this.#flush();
    };
    this.#underWay.set(properties, publication);
    try {
      client.publish(topic, payload, { qos, properties }, end);
    } catch (error) {
      end(error as Error);
    }
  }

  /**
   * mqtt.js sends an unconfirmed message again after every reconnect, ahead of all others. If that message is why the
   * broker hangs up, the client would never work again.
   */
  #withdraw({ properties, packetId }: Publication): void {
    if (packetId && this.#underWay.delete(properties)) this.#watch.client.removeOutgoingMessage(packetId);
  }

  #dropped(error: MessagingError): void {
    for (const publication of this.#underWay.values()) {
      // mqtt.js would wait for the old socket to drain.
      if (publication.qos === 0 && this.#underWay.delete(publication.properties)) publication.call.reject(error);
      else if (publication.isAbandoned) this.#withdraw(publication);
    }
  }

  #ended(error: MessagingError): void {
    const failed = [...this.#underWay.values(), ...this.#waiting.remove(() => true)];
    for (const publication of failed) if (publication.isAbandoned) this.#withdraw(publication);
    this.#underWay.clear();
    for (const { call } of failed) call.reject(error);
  }
}
