import { abortable, ignore, quote, waitAtMost, withDeadline } from '@serdes-kit/core';
import type { ISubscriptionGrant, ISubscriptionMap } from 'mqtt';
import { MessagingError } from '../errors.ts';
import { Queue } from '../queue.ts';
import { DEFAULT_TIMEOUT_MS, type Settlement, type Sink, type Subscription } from '../transport.ts';
import type { Arrival } from './arrival.ts';
import { fromMqttMessage } from './convert.ts';
import { MqttDelivery, type Origin } from './delivery.ts';
import { mqttError } from './failures.ts';
import type { MqttParts } from './parts.ts';
import type { Route } from './router.ts';
import type { MqttSender } from './sender.ts';
import { levelsOf } from './topics.ts';

/** QoS 0 has no flow control, so only dropping bounds it. */
const MAX_HELD_AT_QOS_0 = 10_000;
const UNSUBSCRIBE_TIMEOUT_MS = 5000;

/** A filter's messages. It lasts through reconnects, since the broker may send before it could be opened anew. */
export class MqttSubscription implements Subscription, Route, Origin {
  readonly filter: string;
  readonly levels: readonly string[];
  readonly isInbox: boolean;
  readonly sender: MqttSender;
  durable: boolean;
  isInterrupted = false;
  readonly #parts: MqttParts;
  readonly #sink: Sink;
  /** MQTT wants acknowledgements in order. */
  readonly #unacknowledged = new Queue<MqttDelivery>();
  #heldAtQos0 = 0;
  /** Whether the broker's session is known to have the subscription. */
  #isGranted = false;
  #grantedQos: number;
  #isLeaving = false;
  #closed = false;
  #stopListening: () => void = ignore;
  #unsubscribing: Promise<void> | undefined;

  constructor(parts: MqttParts, filter: string, isInbox: boolean, sink: Sink) {
    this.filter = filter;
    this.levels = levelsOf(filter);
    this.isInbox = isInbox;
    this.sender = parts.sender;
    this.durable = parts.router.persistent && !isInbox;
    this.#parts = parts;
    this.#sink = sink;
    this.#grantedQos = this.#wantedQos;
  }

  get address(): string {
    return this.filter;
  }

  /** At QoS 1, replies would queue behind the very messages whose handlers await them. */
  get #wantedQos(): 0 | 1 {
    return this.isInbox ? 0 : 1;
  }

  async open(signal: AbortSignal): Promise<this> {
    const { watch, router } = this.#parts;
    router.add(this);
    try {
      await watch.whenUp(signal);
      await this.#subscribe(router.isDormant(this.filter), signal);
    } catch (error) {
      void this.close();
      throw error;
    }
    this.#stopListening = watch.listen({
      admitted: (sessionPresent) => {
        this.#isGranted &&= sessionPresent;
      },
      up: () => void this.#mend(),
      dropped: (error) => this.#interrupt(error),
      ended: (error) => this.#sink.lost(error),
    });
    return this;
  }

  /** Nothing to do: the broker stops by itself once `receiveMaximum` messages are unacknowledged. */
  setFlowing(): void {}

  warn(error: MessagingError): void {
    this.#sink.warn(error);
  }

  receive(arrival: Arrival): void {
    if (this.#closed && arrival.isKept) this.#parts.router.park(arrival);
    else if (this.#closed || (this.#isLeaving && !arrival.isKept)) {
      arrival.acknowledge();
      this.#drop(arrival, 'The message came as the consumer stopped, and the broker keeps no copy.');
    } else if (arrival.packet.qos === 0 && this.#heldAtQos0 >= MAX_HELD_AT_QOS_0) {
      this.#drop(arrival, `A QoS 0 message came while ${MAX_HELD_AT_QOS_0} others were waiting.`);
    } else this.#deliver(arrival);
  }

  /** MQTT can neither reject nor release: the first is acknowledged, and the second goes to the back of our own line. */
  settle(delivery: MqttDelivery, outcome: Settlement['outcome']): void {
    const [{ arrival }, line] = [delivery, this.#unacknowledged];
    delivery.outcome = outcome;
    if (arrival.packet.qos === 0) this.#heldAtQos0--;
    while (line.first?.outcome !== undefined) {
      const first = line.shift() as MqttDelivery;
      if (first.outcome !== 'release') first.arrival.acknowledge();
    }
    if (outcome === 'release') this.#deliver(arrival);
    if (line.length === 0) arrival.link.flush();
  }

  /** Where the broker collects messages for the next consumer, the subscription stays. */
  async unsubscribe(): Promise<void> {
    const { client, endedBy } = this.#parts.watch;
    this.#isLeaving = this.durable;
    if (this.durable || endedBy !== undefined) return;
    this.#unsubscribing ??= waitAtMost(
      client.connected ? UNSUBSCRIBE_TIMEOUT_MS : 0,
      client.unsubscribeAsync(this.filter).catch(ignore),
    );
    await this.#unsubscribing;
  }

  async close(): Promise<void> {
    if (this.#closed) return;
    this.#closed = true;
    this.#stopListening();
    this.#letGo();
    if (!this.durable) await this.unsubscribe();
    this.#parts.watch.link.flush();
    this.#parts.router.remove(this, this.durable);
  }

  /** `isRepeat`: the session may have the subscription already, and is then not to send retained messages again. */
  async #subscribe(isRepeat: boolean, signal: AbortSignal): Promise<void> {
    const { filter } = this;
    const { watch, router } = this.#parts;
    const options = { qos: this.#wantedQos, rh: isRepeat ? 1 : 0 };
    // Without this flag, mqtt.js skips a filter that it has asked for before, and does not tell what came of that.
    const request = filter === 'resubscribe' ? filter : ({ [filter]: options, resubscribe: true } as ISubscriptionMap);
    const [grant] = await abortable<ISubscriptionGrant[]>(signal, ({ resolve, reject }) => {
      watch.client.subscribe(request, options, (error, granted = []) =>
        error ? reject(mqttError(error, filter)) : resolve(granted),
      );
    });
    const qos = grant?.qos ?? options.qos;
    const hasFallen = qos < this.#grantedQos;
    [this.#isGranted, this.#grantedQos] = [true, qos];
    this.durable = router.persistent && qos > 0;
    if (!hasFallen) return;
    const problem =
      `The broker grants ${quote(filter)} only QoS 0, so it keeps none of its messages: ` +
      'they are lost if this consumer crashes, is offline or falls far behind.';
    this.warn(new MessagingError('REFUSED', problem, { destination: filter }));
  }

  #interrupt(error: MessagingError): void {
    this.isInterrupted = true;
    this.#letGo();
    this.#sink.interrupted(error);
  }

  /** mqtt.js may subscribe again by itself, but tells nobody when the broker refuses. */
  async #mend(): Promise<void> {
    const { link } = this.#parts.watch;
    const timeoutError = (): Error =>
      new MessagingError('TIMEOUT', `The broker did not renew the subscription to ${quote(this.filter)} in time.`);
    try {
      if (!this.#isGranted && this.#unsubscribing === undefined) {
        await withDeadline({ timeoutMs: DEFAULT_TIMEOUT_MS, timeoutError }, (signal) => this.#subscribe(true, signal));
      }
      this.isInterrupted = false;
    } catch (error) {
      // If the connection has dropped again, the next one brings another try.
      if (link.state === 'open' && !this.#closed) this.#sink.lost(error as MessagingError);
    }
  }

  /** What the broker keeps waits for the next consumer or connection. Acknowledging the rest costs nothing. */
  #letGo(): void {
    for (const { arrival, durable, outcome } of this.#unacknowledged.remove(() => true)) {
      if (outcome === undefined && durable) this.#parts.router.park(arrival);
      else if (outcome !== 'release') arrival.acknowledge();
    }
  }

  #deliver(arrival: Arrival): void {
    const delivery = new MqttDelivery(this, arrival);
    arrival.wasOffered = true;
    if (arrival.packet.qos === 0) this.#heldAtQos0++;
    else if (arrival.awaitsAcknowledgement && !this.#closed) this.#unacknowledged.push(delivery);
    this.#sink.deliver(delivery);
  }

  #drop(arrival: Arrival, problem: string): void {
    this.#sink.dropped(new MessagingError('CLOSED', problem), fromMqttMessage(arrival.packet));
  }
}
