import { quote } from '@serdes-kit/core';
import type { IPublishPacket, MqttClient } from 'mqtt';
import { invalidArgument } from '../errors.ts';
import { Arrival } from './arrival.ts';
import { overlaps } from './topics.ts';

export interface Route {
  readonly filter: string;
  readonly levels: readonly string[];
  /** Replies are taken before any consumer sees them, so an inbox may lie within a consumer's filter. */
  readonly isInbox: boolean;
  receive(arrival: Arrival): void;
}

/** Given to mqtt.js in place of success, this makes it go on reading and send no acknowledgement. */
const WITHHOLD = new Error('The acknowledgement is sent when the message has been handled.');

/** Takes the client's incoming messages to the consumer whose filter they match. */
export class Router {
  /** Whether the broker keeps this client's subscriptions and unacknowledged messages between connections. */
  readonly persistent: boolean;
  readonly #client: MqttClient;
  readonly #routes: Route[] = [];
  /** Messages of a persistent session that no consumer has yet, or has any more. They stay unacknowledged. */
  #parked: Arrival[] = [];
  /** The filters of stopped consumers, for which the broker still sends messages. */
  readonly #dormant = new Map<string, readonly string[]>();
  readonly #missedStart: boolean;
  #session = 0;
  #connackStream: unknown;

  constructor(client: MqttClient) {
    this.#client = client;
    this.persistent = client.options.clean === false && (client.options.properties?.sessionExpiryInterval ?? 0) > 0;
    this.#missedStart = this.persistent && client.connected;
    this.#connackStream = client.stream;
    client.on('packetreceive', (packet) => {
      if (packet.cmd !== 'connack' || packet.reasonCode) return;
      this.#connackStream = client.stream;
      if (!packet.sessionPresent) this.#session++;
      this.#parked = this.#parked.filter((arrival) => !this.isResent(arrival));
    });
    const handleOther = client.handleMessage;
    const hasOwnHook = handleOther !== Object.getPrototypeOf(client).handleMessage;
    client.handleMessage = (packet, done) => {
      if (this.#take(packet, hasOwnHook || client.listenerCount('message') > 0)) {
        done(packet.qos === 1 ? WITHHOLD : undefined);
      } else handleOther.call(client, packet, done);
    };
  }

  /** Whether the broker has resumed the session on a new connection, and so sends this message again. */
  isResent({ packet, stream, session }: Arrival): boolean {
    return packet.qos === 1 && session === this.#session && stream !== this.#connackStream;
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
    const parked = this.#parked;
    this.#parked = [];
    for (const arrival of parked) {
      if (overlaps(route.levels, arrival.levels)) route.receive(arrival);
      else this.#parked.push(arrival);
    }
  }

  /** Removes the route. With `unsettled`, those and later messages wait for the next consumer or connection. */
  remove(route: Route, unsettled?: Iterable<Arrival>): void {
    if (this.#routes.includes(route)) this.#routes.splice(this.#routes.indexOf(route), 1);
    if (unsettled === undefined) return;
    this.#dormant.set(route.filter, route.levels);
    for (const arrival of unsettled) if (!this.isResent(arrival)) this.#parked.push(arrival);
  }

  /** False for a message that is the application's own. */
  #take(packet: IPublishPacket, applicationListens: boolean): boolean {
    const arrival = new Arrival(packet, this.#client.stream, this.#session);
    const matches = (levels: readonly string[]): boolean => overlaps(levels, arrival.levels);
    const route = this.#routes.find(({ levels }) => matches(levels));
    route?.receive(arrival);
    if (route !== undefined) return true;
    if (!this.persistent || packet.qos !== 1) return false;
    if (applicationListens && ![...this.#dormant.values()].some(matches)) return false;
    this.#parked.push(arrival);
    return true;
  }
}
