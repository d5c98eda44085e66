import type { IPublishPacket } from 'mqtt';
import type { Link } from './link.ts';

/** A received packet whose acknowledgement is ours to send. */
export class Arrival {
  readonly packet: IPublishPacket;
  readonly levels: readonly string[];
  readonly link: Link;
  /** Whether a consumer has had it before. */
  wasOffered = false;
  readonly #inPersistentSession: boolean;

  constructor(packet: IPublishPacket, link: Link, inPersistentSession: boolean) {
    this.packet = packet;
    this.levels = packet.topic.split('/');
    this.link = link;
    this.#inPersistentSession = inPersistentSession;
  }

  /** Whether the broker has it until it is acknowledged. That goes by the message's QoS, whatever was asked for. */
  get isKept(): boolean {
    return this.#inPersistentSession && this.packet.qos === 1 && this.link.state !== 'forgotten';
  }

  get awaitsAcknowledgement(): boolean {
    return this.packet.qos === 1 && this.link.state === 'open';
  }

  acknowledge(): void {
    if (this.packet.qos === 1) this.link.acknowledge(this.packet.messageId ?? 0);
  }
}
