import type { Headers, Received, Serialized } from '@serdes-kit/core';
import rhea, { type Delivery as RheaDelivery } from 'rhea';
import type { Call } from '../call.ts';
import type { Delivery, Settlement, Transport } from '../transport.ts';
import type { Broker } from './broker.ts';
import { fromSections } from './convert.ts';
import { type Decoded, decode, FIELD, HEADER, headerValue, idField, textField } from './decode.ts';
import { replyTo } from './outgoing.ts';
import type { Senders } from './senders.ts';

/** What a message needs from the subscription that it came on. */
export interface Origin {
  readonly broker: Broker;
  readonly senders: Senders;
  settle(arrival: Arrival, settlement: Settlement): void;
}

/** A received message. Each field is worked out when it is asked for. */
export class Arrival implements Delivery {
  readonly delivery: RheaDelivery;
  readonly bytes: Buffer;
  readonly #origin: Origin;
  readonly #decoded: Decoded;
  #raw: object | undefined;

  constructor(origin: Origin, delivery: RheaDelivery, bytes: Buffer) {
    this.delivery = delivery;
    this.bytes = bytes;
    this.#origin = origin;
    this.#decoded = decode(bytes);
  }

  /** As rhea would have delivered it. Empty when it is malformed. */
  get raw(): object {
    try {
      this.#raw ??= this.#decoded.fault === undefined ? rhea.message.decode(this.bytes) : {};
    } catch {
      this.#raw = {};
    }
    return this.#raw;
  }

  get correlationId(): string | undefined {
    return idField(this.#decoded, FIELD.correlationId);
  }

  get messageId(): string | undefined {
    return idField(this.#decoded, FIELD.messageId);
  }

  get contentType(): string | undefined {
    return textField(this.#decoded, FIELD.contentType);
  }

  get partitionKey(): string | undefined {
    return textField(this.#decoded, FIELD.groupId);
  }

  get replyTo(): string | undefined {
    return textField(this.#decoded, FIELD.replyTo) || undefined;
  }

  get priority(): number | undefined {
    return headerValue(this.#decoded, HEADER.priority);
  }

  get redelivered(): boolean {
    return this.deliveryCount !== 1;
  }

  get deliveryCount(): number | undefined {
    const failures = headerValue(this.#decoded, HEADER.deliveryCount) ?? 0;
    const isUncounted =
      failures === 0 && this.#origin.broker.isRabbit && !headerValue(this.#decoded, HEADER.firstAcquirer);
    return isUncounted ? undefined : failures + 1;
  }

  get reply(): Delivery['reply'] {
    return this.replyTo === undefined ? undefined : this.#reply;
  }

  read(): Received {
    const { fault, properties, body } = this.#decoded;
    if (fault !== undefined) throw fault;
    return fromSections(textField(this.#decoded, FIELD.to), properties, body);
  }

  exactCopy(protocol: Transport['protocol']): { headers: Headers; original: Decoded } | undefined {
    const original = this.#decoded;
    return protocol === 'amqp' ? { headers: Object.fromEntries(original.properties), original } : undefined;
  }

  settle(settlement: Settlement): void {
    this.#origin.settle(this, settlement);
  }

  #reply(reply: Serialized, call: Call): void {
    this.#origin.senders.send(replyTo(this.#decoded, reply), call);
  }
}
