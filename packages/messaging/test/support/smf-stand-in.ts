import { EventEmitter } from 'node:events';
import solace from 'solclientjs';

solace.SolclientFactory.init({ profile: solace.SolclientFactoryProfiles.version10_5 });

export { solace };

const { SessionEventCode: sessionEvents, MessageConsumerEventName: flowEvents, MessageOutcome: outcomes } = solace;
const failure = (message, subcode) => Object.assign(new Error(message), { subcode });
const notConnected = () => failure('Not connected', solace.ErrorSubcode.SESSION_NOT_CONNECTED);

/** Behaves as the solclientjs reference says that a MessageConsumer does. */
class Flow extends EventEmitter {
  unsettled = new Set();
  started = true;

  constructor(session, properties) {
    super();
    Object.assign(this, { session, properties, broker: session.broker });
    this.name = properties.queueDescriptor.name ?? `temporary-${this.broker.serial++}`;
  }

  connect() {
    setImmediate(() => {
      if (this.name.startsWith('forbidden')) return this.emit(flowEvents.CONNECT_FAILED_ERROR, failure('No entry'));
      this.broker.flows.add(this);
      this.emit(flowEvents.UP);
      return this.broker.pump();
    });
  }

  addSubscription(topic) {
    this.broker.subscriptions.set(topic.getName(), this.name);
    setImmediate(() => this.emit(flowEvents.SUBSCRIPTION_OK));
  }

  start() {
    this.started = true;
    this.broker.pump();
  }

  stop() {
    this.started = false;
  }

  unbind() {
    this.broker.flows.delete(this);
    this.broker.putBack(this.name, this.unsettled);
    this.unsettled.clear();
  }

  disconnect() {
    if (!this.broker.flows.has(this)) throw notConnected();
    this.unbind();
    setImmediate(() => this.emit(flowEvents.DOWN));
  }

  dispose() {
    this.removeAllListeners();
  }

  deliver(entry) {
    this.unsettled.add(entry);
    // A real message can be settled only through a real flow.
    entry.message.settle = (outcome) => {
      const { acknowledgeMode, requiredSettlementOutcomes } = this.properties;
      if (!this.session.up) throw notConnected();
      if (acknowledgeMode !== 'CLIENT' || !this.unsettled.delete(entry)) throw failure('Cannot be settled');
      if (outcome !== outcomes.ACCEPTED && !requiredSettlementOutcomes.includes(outcome)) throw failure('Not required');
      if (outcome === outcomes.FAILED) this.broker.putBack(this.name, [entry]);
      if (outcome === outcomes.REJECTED) this.broker.putBack(`${this.name}.dead`, [entry]);
    };
    this.emit(flowEvents.MESSAGE, entry.message);
  }
}

class Session extends EventEmitter {
  up = true;
  /** How many more messages the transport has space for. */
  space = Number.POSITIVE_INFINITY;
  confirm = true;

  constructor(broker) {
    super();
    this.broker = broker;
  }

  connect() {
    setImmediate(() => this.emit(sessionEvents.UP_NOTICE, {}));
  }

  disconnect() {
    this.up = false;
    this.emit(sessionEvents.DISCONNECTED, {});
  }

  send(message) {
    if (!this.up) throw notConnected();
    if (this.space <= 0) throw failure('No space', solace.ErrorSubcode.INSUFFICIENT_SPACE);
    this.space--;
    const name = message.getDestination().getName();
    const refused = name.startsWith('forbidden');
    if (!refused) this.broker.putBack(this.broker.subscriptions.get(name) ?? name, [this.broker.entryFor(message)]);
    if (!this.confirm || message.getDeliveryMode() === solace.MessageDeliveryModeType.DIRECT) return;
    const event = {
      correlationKey: message.getCorrelationKey(),
      ...(refused && { responseCode: 403, message: 'No entry' }),
    };
    setImmediate(() => this.emit(sessionEvents[refused ? 'REJECTED_MESSAGE_ERROR' : 'ACKNOWLEDGED_MESSAGE'], event));
  }

  sendRequest(message, timeoutMs, onReply) {
    if (timeoutMs < 100) throw failure('The timeout is too short', solace.ErrorSubcode.PARAMETER_OUT_OF_RANGE);
    message.setReplyTo(solace.SolclientFactory.createTopicDestination('inbox'));
    this.broker.requests.set(message.getCorrelationId(), (reply) => onReply(this, reply));
    this.send(message);
  }

  sendReply(request, reply) {
    setImmediate(() => this.broker.requests.get(request.getCorrelationId())?.(reply));
  }

  createMessageConsumer(properties) {
    if (!this.up) throw notConnected();
    // The library's own class checks the descriptor of a named queue.
    if (properties.queueDescriptor.name) new solace.QueueDescriptor(properties.queueDescriptor);
    return new Flow(this, properties);
  }

  /** Drops the connection and makes it again. */
  drop() {
    this.up = false;
    this.emit(sessionEvents.RECONNECTING_NOTICE, {});
    for (const flow of [...this.broker.flows].filter(({ session }) => session === this)) {
      flow.unbind();
      flow.emit(flowEvents.DOWN_ERROR, failure('Connection lost'));
    }
    setTimeout(() => {
      this.up = true;
      this.emit(sessionEvents.RECONNECTED_NOTICE, {});
    }, 20);
  }
}

/** Stands in for a Solace broker behind solclientjs sessions, and carries real `Message` objects. */
export class SmfStandIn {
  serial = 0;
  queues = new Map();
  flows = new Set();
  requests = new Map();
  subscriptions = new Map();

  connect() {
    return new Session(this);
  }

  queue(name) {
    return this.queues.get(name) ?? this.queues.set(name, []).get(name);
  }

  entryFor(message) {
    return { serial: this.serial++, message };
  }

  putBack(name, entries) {
    this.queue(name).push(...entries);
    this.queue(name).sort((a, b) => a.serial - b.serial);
    setImmediate(() => this.pump());
  }

  pump() {
    for (const flow of this.flows) {
      while (flow.started && this.queue(flow.name).length > 0) flow.deliver(this.queue(flow.name).shift());
    }
  }
}
