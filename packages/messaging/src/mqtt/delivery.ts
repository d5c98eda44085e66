import type { Headers, Received, Serialized } from '@serdes-kit/core';
import { createTextDecoder } from '@serdes-kit/core/platform';
import type { IPublishPacket } from 'mqtt';
import type { Call } from '../call.ts';
import { PARTITION_KEY_HEADER } from '../headers.ts';
import type { Delivery, Settlement, Transport } from '../transport.ts';
import type { Arrival } from './arrival.ts';
import { fromMqttMessage } from './convert.ts';
import type { MqttSender } from './sender.ts';
import { parseTopic } from './topics.ts';

/** What a message needs from the subscription that it came on. */
export interface Origin {
  readonly sender: MqttSender;
  settle(delivery: MqttDelivery, outcome: Settlement['outcome']): void;
}

let lenientDecoder: ReturnType<typeof createTextDecoder> | undefined;

/** One offer of a message to a consumer. */
export class MqttDelivery implements Delivery {
  readonly arrival: Arrival;
  readonly raw: IPublishPacket;
  readonly durable: boolean;
  readonly redelivered: boolean;
  outcome: Settlement['outcome'] | undefined;
  readonly #origin: Origin;

  constructor(origin: Origin, arrival: Arrival) {
    this.arrival = arrival;
    this.raw = arrival.packet;
    this.durable = arrival.isKept;
    this.redelivered = arrival.packet.dup || arrival.wasOffered;
    this.#origin = origin;
  }

  get correlationId(): string | undefined {
    const data = this.raw.properties?.correlationData;
    if (data === undefined) return undefined;
    lenientDecoder ??= createTextDecoder('utf-8', { ignoreBOM: true });
    return lenientDecoder.decode(data);
  }

  get contentType(): string | undefined {
    return this.raw.properties?.contentType;
  }

  get partitionKey(): string | undefined {
    const key = this.raw.properties?.userProperties?.[PARTITION_KEY_HEADER];
    return typeof key === 'string' ? key : undefined;
  }

  get replyTo(): string | undefined {
    const topic = this.raw.properties?.responseTopic;
    return topic ? `topic://${topic}` : undefined;
  }

  get reply(): Delivery['reply'] {
    return this.replyTo === undefined ? undefined : this.#reply;
  }

  read(): Received {
    return fromMqttMessage(this.raw);
  }

  exactCopy(protocol: Transport['protocol']): { headers: Headers; original: IPublishPacket } | undefined {
    return protocol === 'mqtt' ? { headers: this.read().headers, original: this.raw } : undefined;
  }

  settle({ outcome }: Settlement): void {
    this.#origin.settle(this, outcome);
  }

  #reply(reply: Serialized, call: Call): void {
    const destination = this.replyTo as string;
    // A broker hangs up on a publish to a wildcard.
    parseTopic(destination);
    this.#origin.sender.send({ ...reply, destination, persistent: true, original: this.raw }, call);
  }
}
