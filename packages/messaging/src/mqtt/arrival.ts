import type { IPublishPacket, MqttClient } from 'mqtt';

const PUBACK = 0x40;

/** A received packet whose acknowledgement is ours to send. */
export class Arrival {
  readonly packet: IPublishPacket;
  readonly levels: readonly string[];
  /** The connection that it came on. On any other, its packet id means another message. */
  readonly stream: MqttClient['stream'];
  /** Which of the broker's sessions it belongs to. */
  readonly session: number;

  constructor(packet: IPublishPacket, stream: MqttClient['stream'], session: number) {
    this.packet = packet;
    this.levels = packet.topic.split('/');
    this.stream = stream;
    this.session = session;
  }

  /**
   * mqtt.js can hold back an acknowledgement only by reading nothing else meanwhile: no confirmation for a handler
   * that publishes, no reply, no ping response. So the client is told to skip it, and we write these 4 bytes later.
   */
  acknowledge(): void {
    const { qos, messageId = 0 } = this.packet;
    if (qos === 1 && this.stream.writable) this.stream.write(Buffer.of(PUBACK, 2, messageId >> 8, messageId & 0xff));
  }
}
