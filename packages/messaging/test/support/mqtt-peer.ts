import { randomUUID } from 'node:crypto';
import { createServer } from 'node:net';
import mqtt from 'mqtt';
import mqttPacket from 'mqtt-packet';
import { onTestFinished } from 'vitest';
import { listen } from './helpers.ts';

export const persistentSession = (clientId = randomUUID()) => ({
  clientId,
  clean: false,
  properties: { sessionExpiryInterval: 600, receiveMaximum: 32 },
});

export function connectMqtt(port, options = {}) {
  const client = mqtt.connect({ host: '127.0.0.1', port, protocolVersion: 5, reconnectPeriod: 10, ...options });
  client.on('error', () => {});
  client.on('connect', () => client.stream.setNoDelay(true));
  onTestFinished(() => void client.end(true));
  return client;
}

function matches(filter, topic) {
  const pattern = filter.replaceAll('+', '[^/]*').replace(/\/?#$/, '.*');
  return new RegExp(`^${pattern}$`).test(topic);
}

/**
 * A small MQTT 5 broker with sessions, QoS 0 and 1, and Receive Maximum.
 * It refuses topics that start with `forbidden`, and hangs up on one of more than 200 levels, as Mosquitto does.
 * With `holdsQos0`, a used-up Receive Maximum stops those messages too, as on Artemis.
 */
export async function startMqttPeer(connackProperties = {}) {
  const sessions = new Map();
  const peer = { port: 0, published: [], acknowledged: [], confirm: true, admit: true, sessions };
  Object.assign(peer, { connects: [], subscribes: [], holdsQos0: false, grant: (qos) => qos, verdict: () => 0 });

  function pump(session) {
    const mayPass = session.write && !(peer.holdsQos0 && session.inFlight.size >= session.window);
    for (const packet of mayPass ? session.atQos0.splice(0) : []) session.write(packet);
    while (session.write && session.queued.length > 0 && session.inFlight.size < session.window) {
      const packet = { ...session.queued.shift(), messageId: ++session.lastId };
      session.inFlight.set(packet.messageId, packet);
      session.write(packet);
    }
  }

  function route(packet) {
    for (const session of sessions.values()) {
      const granted = [...session.filters].find(([filter]) => matches(filter, packet.topic));
      if (granted === undefined) continue;
      if (Math.min(granted[1], packet.qos) > 0) session.queued.push(packet);
      else if (session.write) session.atQos0.push({ ...packet, qos: 0 });
      pump(session);
    }
  }

  const server = createServer({ noDelay: true }, (socket) => {
    const write = (packet) => socket.write(mqttPacket.generate(packet, { protocolVersion: 5 }));
    let session: Record<string, unknown>;
    const reasonFor = (topic, fine) => (topic.startsWith('forbidden') ? 0x87 : fine);
    const handlers = {
      connect(packet) {
        const { clientId, clean, properties } = packet;
        peer.connects.push(packet);
        if (!peer.admit) return void write({ cmd: 'connack', reasonCode: 0x86 });
        const sessionPresent = !clean && sessions.has(clientId);
        session = sessionPresent
          ? sessions.get(clientId)
          : { filters: new Map(), queued: [], atQos0: [], inFlight: new Map(), lastId: 0 };
        sessions.set(clientId, Object.assign(session, { write, window: properties?.receiveMaximum ?? 20 }));
        write({ cmd: 'connack', reasonCode: 0, sessionPresent, properties: connackProperties });
        for (const packet of session.inFlight.values()) write({ ...packet, dup: true });
        pump(session);
      },
      subscribe({ messageId, subscriptions: [wanted] }) {
        peer.subscribes.push(wanted);
        const granted = reasonFor(wanted.topic, peer.grant(wanted.qos));
        if (granted < 0x80) session.filters.set(wanted.topic, granted);
        write({ cmd: 'suback', messageId, granted: [granted] });
      },
      unsubscribe({ messageId, unsubscriptions: [topic] }) {
        session.filters.delete(topic);
        write({ cmd: 'unsuback', messageId, granted: [0] });
      },
      publish(packet) {
        if (packet.topic.split('/').length > 200) return void socket.destroy();
        peer.published.push(packet);
        const reasonCode = reasonFor(packet.topic, peer.verdict(packet));
        if (packet.qos === 1 && peer.confirm) write({ cmd: 'puback', messageId: packet.messageId, reasonCode });
        if (reasonCode === 0) route(packet);
      },
      puback({ messageId }) {
        peer.acknowledged.push(session.inFlight.get(messageId)?.payload.toString());
        session.inFlight.delete(messageId);
        pump(session);
      },
      pingreq: () => write({ cmd: 'pingresp' }),
      disconnect: () => socket.end(),
    };
    const parser = mqttPacket.parser({ protocolVersion: 5 }).on('packet', (packet) => handlers[packet.cmd](packet));
    socket.on('data', (data) => parser.parse(data)).on('error', () => {});
    socket.on('close', () => session?.write === write && Object.assign(session, { write: undefined }));
  });
  peer.port = await listen(server);
  return peer;
}
