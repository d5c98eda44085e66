import { ignore, quote } from '@serdes-kit/core';
import type { IPublishPacket } from 'mqtt';
import { invalidArgument, type MessagingError } from '../errors.ts';
import { Arrival } from './arrival.ts';
import type { ConnectionWatch } from './connection-watch.ts';
import { readOn } from './mqtt-internals.ts';
import { overlaps } from './topics.ts';

export interface Route {
  readonly filter: string;
  readonly levels: readonly string[];
  /** Replies are taken before any consumer sees them, so an inbox may lie within a consumer's filter. */
  readonly isInbox: boolean;
  receive(arrival: Arrival): void;
  warn(error: MessagingError): void;
}

/** Takes the client's incoming messages to the consumer whose filter they match. */
export class Router {
  /** Whether the broker keeps this client's subscriptions and unacknowledged messages between connections. */
  readonly persistent: boolean;
  /** Called when a message uses up the client's Receive Maximum. */
  onFull: () => void = ignore;
  readonly #watch: ConnectionWatch;
  readonly #routes: Route[] = [];
  /** Messages of a persistent session that no consumer has yet, or has any more. They stay unacknowledged. */
  #parked: Arrival[] = [];
  /** The filters of stopped consumers, for which the broker still sends messages. */
  readonly #dormant = new Map<string, readonly string[]>();
  readonly #missedStart: boolean;

  constructor(watch: ConnectionWatch) {
    const { client } = watch;
    this.#watch = watch;
    this.persistent = client.options.clean === false && (client.options.properties?.sessionExpiryInterval ?? 0) > 0;
    this.#missedStart = this.persistent && client.connected;
    watch.listen({ admitted: () => this.#offerParked() });
    const handleOther = client.handleMessage;
    const hasOwnHook = handleOther !== Object.getPrototypeOf(client).handleMessage;
    client.handleMessage = (packet, done) => {
      if (this.#take(packet, hasOwnHook)) readOn(packet, done);
      else handleOther.call(client, packet, done);
    };
  }

  /** Whether the broker may send no more at QoS 1 until something is acknowledged. */
  get isFull(): boolean {
    const { client, link } = this.#watch;
    const { atQos1, acknowledged } = link.counts;
    return link.state === 'open' && atQos1 - acknowledged >= (client.options.properties?.receiveMaximum ?? 65_535);
  }

  /** Whether a consumer of this filter has stopped, and left its subscription with the broker. */
  isDormant(filter: string): boolean {
    return this.#dormant.has(filter);
  }

  add(route: Route): void {
    if (this.#missedStart && !route.isInbox) {
      throw invalidArgument(
        'With a persistent session, call mqttTransport(client) right after mqtt.connect(), before the client has ' +
          'connected. Until then, mqtt.js acknowledges and discards the messages that the broker has kept for it.',
      );
    }
    const rival = this.#routes.find((other) => other.isInbox === route.isInbox && overlaps(other.levels, route.levels));
    if (rival !== undefined) {
      throw invalidArgument(
        `${quote(route.filter)} overlaps ${quote(rival.filter)}, which this client already consumes. ` +
          'MQTT does not tell whose message is whose, so use a client for each.',
      );
    }
    if (route.isInbox) this.#routes.unshift(route);
    else this.#routes.push(route);
    this.#offerParked();
  }

  /** If it stays subscribed, its later messages wait for the next consumer or connection. */
  remove(route: Route, staysSubscribed: boolean): void {
    if (this.#routes.includes(route)) this.#routes.splice(this.#routes.indexOf(route), 1);
    if (staysSubscribed) this.#dormant.set(route.filter, route.levels);
  }

  park(arrival: Arrival): void {
    this.#parked.push(arrival);
  }

  warnConsumers(error: MessagingError): void {
    for (const route of this.#routes) route.warn(error);
  }

  /** What came on a connection that has dropped is sent again if the session is resumed. If not, ours is the only copy. */
  #offerParked(): void {
    const parked = this.#parked.filter(({ link }) => link.state !== 'resumed');
    this.#parked = [];
    for (const arrival of parked) if (!this.#offer(arrival)) this.park(arrival);
  }

  #offer(arrival: Arrival): boolean {
    if (arrival.isKept && arrival.link.state === 'dropped') return false;
    for (const route of this.#routes) {
      if (!overlaps(route.levels, arrival.levels)) continue;
      route.receive(arrival);
      return true;
    }
    return false;
  }

  /** False for a message that is the application's own. */
  #take(packet: IPublishPacket, hasOwnHook: boolean): boolean {
    const { client, link } = this.#watch;
    const arrival = new Arrival(packet, link, this.persistent);
    if (!this.#offer(arrival)) {
      if (!arrival.isKept) return false;
      const ours = [...this.#dormant.values(), ...this.#routes.map(({ levels }) => levels)];
      const applicationListens = hasOwnHook || client.listenerCount('message') > 0;
      if (applicationListens && !ours.some((levels) => overlaps(levels, arrival.levels))) return false;
      this.park(arrival);
    }
    link.counts[packet.qos === 1 ? 'atQos1' : 'atQos0']++;
    if (this.isFull) this.onFull();
    return true;
  }
}
