import { abortable, ignore, waitAtMost } from '@serdes-kit/core';
import type { MqttClient } from 'mqtt';
import { follow } from '../call.ts';
import { MessagingError } from '../errors.ts';
import type { Delivery, Settlement, Sink, Subscription } from '../transport.ts';
import type { Arrival } from './arrival.ts';
import { fromMqttMessage } from './convert.ts';
import type { Route, Router } from './router.ts';
import { type MqttSender, mqttError } from './sender.ts';
import { levelsOf } from './topics.ts';

/** QoS 0 has no flow control, so only dropping bounds it. */
const MAX_HELD_AT_QOS_0 = 10_000;
const UNSUBSCRIBE_TIMEOUT_MS = 5000;

export interface MqttParts {
  client: MqttClient;
  router: Router;
  sender: MqttSender;
}

export class MqttSubscription implements Subscription, Route {
  readonly filter: string;
  readonly levels: readonly string[];
  readonly isInbox: boolean;
  readonly durable: boolean;
  readonly #parts: MqttParts;
  readonly #sink: Sink;
  /** Each message not yet acknowledged, and whether it is settled: MQTT wants acknowledgements in order. */
  readonly #held = new Map<Arrival, boolean>();
  #forgetEnd: () => void = ignore;
  #unsubscribing: Promise<void> | undefined;
  #closed = false;

  constructor(parts: MqttParts, filter: string, isInbox: boolean, sink: Sink) {
    this.filter = filter;
    this.levels = levelsOf(filter);
    this.isInbox = isInbox;
    this.durable = parts.router.persistent && !isInbox;
    this.#parts = parts;
    this.#sink = sink;
  }

  get address(): string {
    return this.filter;
  }

  async open(signal: AbortSignal): Promise<this> {
    const { client, router, sender } = this.#parts;
    router.add(this);
    try {
      await sender.whenConnected(signal);
      await abortable(signal, ({ resolve, reject }) => {
        // Replies come at QoS 0. At QoS 1 they would queue behind the very messages whose handlers await them.
        client.subscribe(this.filter, { qos: this.isInbox ? 0 : 1 }, (error, granted) => {
          const refusal = granted?.find(({ qos }) => qos >= 0x80);
          const failure = error ?? (refusal && Object.assign(new Error('Subscribe error'), { code: refusal.qos }));
          if (failure) reject(mqttError(failure, this.filter));
          else resolve();
        });
      });
    } catch (error) {
      void this.close();
      throw error;
    }
    this.#forgetEnd = sender.onEnd((error) => this.#sink.lost(error));
    return this;
  }

  /** Nothing to do: the broker stops by itself once `receiveMaximum` messages are unacknowledged. */
  setFlowing(): void {}

  receive(arrival: Arrival): void {
    if (this.#closed) {
      arrival.acknowledge();
      this.#drop(arrival, 'The message came as the consumer stopped, and the broker keeps no copy.');
    } else if (arrival.packet.qos === 0 && this.#held.size >= MAX_HELD_AT_QOS_0) {
      this.#drop(arrival, `A QoS 0 message came while ${MAX_HELD_AT_QOS_0} others were waiting.`);
    } else {
      this.#held.set(arrival, false);
      this.#sink.deliver(this.#toDelivery(arrival));
    }
  }

  /** A persistent session stays subscribed, so that the broker collects messages for the next consumer. */
  async unsubscribe(): Promise<void> {
    const { client } = this.#parts;
    if (this.durable || client.disconnecting || client.disconnected) return;
    this.#unsubscribing ??= waitAtMost(
      client.connected ? UNSUBSCRIBE_TIMEOUT_MS : 0,
      client.unsubscribeAsync(this.filter).catch(ignore),
    );
    await this.#unsubscribing;
  }

  async close(): Promise<void> {
    if (this.#closed) return;
    const { router } = this.#parts;
    this.#closed = true;
    this.#forgetEnd();
    const unsettled: Arrival[] = [];
    for (const [arrival, settled] of this.#held) {
      if (settled || !this.durable) arrival.acknowledge();
      else unsettled.push(arrival);
    }
    this.#held.clear();
    if (this.durable) return router.remove(this, unsettled);
    await this.unsubscribe();
    router.remove(this);
  }

  #drop(arrival: Arrival, problem: string): void {
    this.#sink.dropped(new MessagingError('CLOSED', problem), fromMqttMessage(arrival.packet));
  }

  #toDelivery(arrival: Arrival): Delivery {
    const { packet } = arrival;
    const { responseTopic, correlationData, contentType } = packet.properties ?? {};
    const route = { destination: `topic://${responseTopic}`, persistent: true };
    return {
      raw: packet,
      correlationId: correlationData?.toString(),
      contentType,
      reply: responseTopic
        ? (reply, call) => follow(call, this.#parts.sender.send({ ...reply, ...route }, correlationData, call.signal))
        : undefined,
      read: () => fromMqttMessage(packet),
      isGone: () => {
        const resent = this.#parts.router.isResent(arrival);
        if (resent) this.#settle(arrival, 'accept');
        return resent;
      },
      settle: ({ outcome }) => this.#settle(arrival, outcome),
    };
  }

  #settle(arrival: Arrival, outcome: Settlement['outcome']): void {
    if (!this.#held.has(arrival)) return;
    // MQTT can neither reject nor release: the first is acknowledged, and the second goes to the back of our own line.
    if (outcome === 'release' || arrival.packet.qos !== 1) this.#held.delete(arrival);
    else this.#held.set(arrival, true);
    for (const [first, settled] of this.#held) {
      if (!settled) break;
      this.#held.delete(first);
      first.acknowledge();
    }
    if (outcome === 'release') this.receive(arrival);
  }
}
