import { ignore, withDeadline } from '@serdes-kit/core';
import { startBackgroundTimer } from '@serdes-kit/core/platform';
import type { MqttClient } from 'mqtt';
import { callUntil } from '../call.ts';
import { MessagingError, reasonOf } from '../errors.ts';
import { DEFAULT_TIMEOUT_MS, type Inbox, type Sink } from '../transport.ts';
import { classOf, streamBuilderOf } from './mqtt-internals.ts';
import { type MqttParts, partsFor } from './parts.ts';
import type { MqttSender } from './sender.ts';
import { MqttSubscription } from './subscription.ts';

/** After this long with nothing received or acknowledged, the broker is put to the test. */
const QUIET_MS = 250;
const ECHO_MS = 1000;

const pause = (ms: number): Promise<void> => new Promise((resolve) => startBackgroundTimer(resolve, ms));

function inTime<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const timeoutError = (): Error => new MessagingError('TIMEOUT', 'The broker did not answer in time.');
  return withDeadline({ timeoutMs: DEFAULT_TIMEOUT_MS, timeoutError }, work);
}

/** A client with the same broker and login, and with no session, will or store. */
function connectTwin(client: MqttClient): MqttClient {
  const { clientId, will, incomingStore, outgoingStore, messageIdProvider, properties, ...options } = client.options;
  const { sessionExpiryInterval, receiveMaximum, ...others } = properties ?? {};
  const own = { ...options, properties: others, clean: true, manualConnect: false };
  return new (classOf(client))(streamBuilderOf(client), own).on('error', ignore);
}

/**
 * Where a client's replies arrive. Once a client's Receive Maximum is used up, a broker may hold back its QoS 0 messages
 * too (MQTT 5 section 4.9), and a handler that awaits a reply would never end. Only on a broker that is seen to do so,
 * requests move to a second connection.
 */
export class Inboxes {
  readonly #main: MqttParts;
  readonly #open = new Map<string | undefined, { parts: MqttParts; sink: Sink }>();
  #twin: MqttParts | undefined;
  #isWatching = false;
  /** Nothing more is to be learnt about this broker, or done about it. */
  #isSettled = false;

  constructor(main: MqttParts) {
    this.#main = main;
    main.router.onFull = () => this.#watchIfFull();
  }

  /** A request goes on the connection of its inbox, which keeps it behind that one's subscription. */
  senderFor(replyTo: string | undefined): MqttSender {
    return ((replyTo && this.#open.get(replyTo)?.parts) || this.#main).sender;
  }

  async open(topic: string, sink: Sink, signal: AbortSignal): Promise<Inbox> {
    const entry = { parts: this.#twin ?? this.#main, sink };
    const subscription = await new MqttSubscription(entry.parts, topic, true, sink).open(signal);
    if (this.#twin !== undefined && entry.parts !== this.#twin) {
      await subscription.close();
      return this.open(topic, sink, signal);
    }
    this.#open.set(topic, entry);
    this.#watchIfFull();
    return {
      address: topic,
      close: () => {
        if (this.#open.get(topic) === entry) this.#open.delete(topic);
        return subscription.close();
      },
    };
  }

  get #isAtRisk(): boolean {
    return this.#open.size > 0 && !this.#isSettled && this.#twin === undefined && this.#main.router.isFull;
  }

  #watchIfFull(): void {
    if (this.#isWatching || !this.#isAtRisk) return;
    this.#isWatching = true;
    void this.#watch()
      .catch((cause) => this.#giveUp(cause))
      .then(() => {
        this.#isWatching = false;
      });
  }

  async #watch(): Promise<void> {
    const { watch, sender } = this.#main;
    while (this.#isAtRisk) {
      const { counts } = watch.link;
      const before = { ...counts };
      const isStuck = (): boolean =>
        this.#isAtRisk && counts === watch.link.counts && counts.acknowledged === before.acknowledged;
      await pause(QUIET_MS);
      if (!isStuck() || counts.atQos0 > before.atQos0) continue;
      // A message to an inbox of our own comes back at QoS 0, and is dropped there as a stray reply.
      const [replyTo] = this.#open.keys();
      const probe = { payload: new Uint8Array(), headers: {}, replyTo, correlationId: 'probe', persistent: true };
      await inTime((signal) => callUntil(signal, (call) => sender.send({ ...probe, destination: `${replyTo}` }, call)));
      await pause(ECHO_MS);
      if (!isStuck()) continue;
      if (counts.atQos0 > before.atQos0) this.#isSettled = true;
      else await this.#moveToTwin();
    }
  }

  async #moveToTwin(): Promise<void> {
    const client = connectTwin(this.#main.watch.client);
    const twin = partsFor(client);
    const stopListening = this.#main.watch.listen({ ended: () => client.end(true) });
    const end = (): void => {
      stopListening();
      if (this.#twin === twin) this.#twin = undefined;
      if (!client.disconnecting && !client.disconnected) client.end(true);
    };
    twin.watch.listen({ ended: end });
    await inTime((signal) => twin.watch.whenUp(signal)).catch((error) => {
      end();
      throw error;
    });
    this.#twin = twin;
    const problem =
      "The broker held the reply back behind this client's backlog. Requests now have a connection of their own.";
    for (const { sink } of [...this.#open.values()]) sink.lost(new MessagingError('CONNECTION_LOST', problem));
  }

  #giveUp(cause: unknown): void {
    if (this.#main.watch.status !== 'up') return;
    this.#isSettled = true;
    const problem =
      'This client holds as many messages as its receiveMaximum, and the broker may be holding its replies back. ' +
      `If requests time out, give the requester a client of its own. ${reasonOf(cause)}`;
    this.#main.router.warnConsumers(new MessagingError('REFUSED', problem, { cause }));
  }
}
