import { abortable, MAX_TIMER_MS, type Pending, quote, type Received, type Serialized } from '@serdes-kit/core';
import { utf8Length } from '@serdes-kit/core/platform';
import { parseSolaceDestination } from '../destination.ts';
import { invalidArgument, type MessagingError, reasonOf } from '../errors.ts';
import { withPartitionKey } from '../headers.ts';
import type { Outgoing, Status } from '../transport.ts';
import { fromSmfMessage, toSmfMessage } from './convert.ts';
import { codeFor, smfError } from './failures.ts';
import type { SmfDestination, SmfEvent, SmfFields, SmfMessage, SmfSession, SolaceModule } from './solclient.ts';

const SHORTEST_REQUEST_TIMEOUT_MS = 100;
const MAX_PARTITION_KEY_BYTES = 255;

export function toSmfDestination({ SolclientFactory: factory }: SolaceModule, destination: string): SmfDestination {
  const { kind, name } = parseSolaceDestination(destination);
  try {
    return kind === 'queue' ? factory.createDurableQueueDestination(name) : factory.createTopicDestination(name);
  } catch (cause) {
    throw invalidArgument(`solclientjs refuses the destination ${quote(destination)}: ${reasonOf(cause)}`, cause);
  }
}

/** What an error copy takes from the message itself. A reply address may be a temporary queue, which has no other form. */
function copyFields(from: SmfFields, to: SmfFields): void {
  const [replyTo, type, encoding] = [
    from.getReplyTo(),
    from.getApplicationMessageType(),
    from.getHttpContentEncoding(),
  ];
  if (replyTo) to.setReplyTo(replyTo);
  if (type) to.setApplicationMessageType(type);
  if (encoding) to.setHttpContentEncoding(encoding);
}

/** One call on the session. It is also the correlation key that comes back with the broker's verdict. */
interface Transmission {
  write(): void;
  onConfirmed(): void;
  reject(error: unknown): void;
}

/** Sends on the application's session, in order, waiting while it is full or reconnecting. */
export class SmfSender {
  readonly #solace: SolaceModule;
  readonly #session: SmfSession;
  readonly #waiting = new Set<Transmission>();
  readonly #underWay = new Set<Transmission>();
  readonly #onEnd = new Set<(error: MessagingError) => void>();
  #full = false;
  #reconnecting = false;
  #ended: MessagingError | undefined;

  constructor(solace: SolaceModule, session: SmfSession) {
    this.#solace = solace;
    this.#session = session;
    const codes = solace.SessionEventCode;
    const find = ({ correlationKey }: SmfEvent): Transmission | undefined =>
      this.#underWay.has(correlationKey as Transmission) ? (correlationKey as Transmission) : undefined;
    session.on(codes.ACKNOWLEDGED_MESSAGE, (event: SmfEvent) => find(event)?.onConfirmed());
    session.on(codes.REJECTED_MESSAGE_ERROR, (event: SmfEvent) => {
      find(event)?.reject(smfError(codeFor(solace, event), 'The broker rejected the message', event));
    });
    session.on(codes.RECONNECTING_NOTICE, () => {
      this.#reconnecting = true;
    });
    for (const code of [codes.UP_NOTICE, codes.RECONNECTED_NOTICE, codes.CAN_ACCEPT_DATA]) {
      session.on(code, () => {
        this.#full = false;
        if (code !== codes.CAN_ACCEPT_DATA) [this.#reconnecting, this.#ended] = [false, undefined];
        this.#flush();
      });
    }
    for (const code of [codes.DISCONNECTED, codes.DOWN_ERROR, codes.CONNECT_FAILED_ERROR]) {
      session.on(code, (event: SmfEvent) => this.#end(smfError('CLOSED', 'The SMF session is down', event)));
    }
  }

  get status(): Status {
    if (this.#ended !== undefined) return 'down';
    return this.#reconnecting ? 'reconnecting' : 'up';
  }

  /** Calls back if the session ends, and throws if it has. Returns the way to stop listening. */
  onEnd(callback: (error: MessagingError) => void): () => void {
    if (this.#ended !== undefined) throw this.#ended;
    this.#onEnd.add(callback);
    return () => this.#onEnd.delete(callback);
  }

  async send(outgoing: Outgoing, signal: AbortSignal): Promise<void> {
    const message = this.#toMessage(outgoing);
    await this.#transmit<void>(message, signal, ({ resolve }) => ({
      onConfirmed: resolve,
      write: () => {
        this.#session.send(message);
        if (!outgoing.persistent) resolve();
      },
    }));
  }

  async exchange(request: Outgoing, timeoutMs: number, signal: AbortSignal): Promise<Received> {
    const message = this.#toMessage(request);
    const reply = await this.#transmit<SmfMessage>(message, signal, ({ resolve, reject }) => ({
      onConfirmed: () => {},
      write: () =>
        this.#session.sendRequest(
          message,
          // Longer than the call's own deadline, which tells of a timeout. This one only makes the session forget.
          Math.min(timeoutMs + SHORTEST_REQUEST_TIMEOUT_MS, MAX_TIMER_MS),
          (_session, answer) => resolve(answer),
          (_session, event) => reject(smfError('CONNECTION_LOST', 'The request failed', event)),
        ),
    }));
    return fromSmfMessage(this.#solace, reply);
  }

  async reply(request: SmfMessage, serialized: Serialized, signal: AbortSignal): Promise<void> {
    const message = toSmfMessage(this.#solace, serialized);
    message.setDeliveryMode(this.#solace.MessageDeliveryModeType.DIRECT);
    await this.#transmit<void>(message, signal, ({ resolve }) => ({
      onConfirmed: resolve,
      write: () => resolve(this.#session.sendReply(request, message)),
    }));
  }

  #toMessage(outgoing: Outgoing): SmfMessage {
    const { DIRECT, PERSISTENT } = this.#solace.MessageDeliveryModeType;
    const { payload, partitionKey, original } = outgoing;
    if (original === undefined && utf8Length(partitionKey ?? '') > MAX_PARTITION_KEY_BYTES) {
      throw invalidArgument(`The partition key has more than the ${MAX_PARTITION_KEY_BYTES} bytes that SMF takes.`);
    }
    const headers = withPartitionKey(outgoing.headers, partitionKey);
    const message = toSmfMessage(this.#solace, { payload, headers }) as SmfFields;
    message.setDestination(toSmfDestination(this.#solace, outgoing.destination));
    message.setDeliveryMode(outgoing.persistent ? PERSISTENT : DIRECT);
    message.setDMQEligible(outgoing.persistent);
    if (outgoing.ttlMs !== undefined) message.setTimeToLive(outgoing.ttlMs);
    if (outgoing.contentType !== undefined) message.setHttpContentType(outgoing.contentType);
    if (outgoing.correlationId !== undefined) message.setCorrelationId(outgoing.correlationId);
    if (outgoing.messageId !== undefined) message.setApplicationMessageId(outgoing.messageId);
    if (outgoing.priority !== undefined) message.setPriority(outgoing.priority);
    if (original !== undefined) copyFields(original as SmfFields, message);
    else if (outgoing.replyTo !== undefined) message.setReplyTo(toSmfDestination(this.#solace, outgoing.replyTo));
    return message;
  }

  async #transmit<T>(
    message: SmfMessage,
    signal: AbortSignal,
    plan: (pending: Pending<T>) => Omit<Transmission, 'reject'>,
  ): Promise<T> {
    if (this.#ended !== undefined) throw this.#ended;
    let forget = (): void => {};
    return abortable<T>(signal, (pending) => {
      const transmission = { ...plan(pending), reject: pending.reject };
      forget = () => void (this.#waiting.delete(transmission) || this.#underWay.delete(transmission));
      message.setCorrelationKey(transmission);
      this.#waiting.add(transmission);
      this.#flush();
      return forget;
    }).finally(() => forget());
  }

  #flush(): void {
    const { INSUFFICIENT_SPACE } = this.#solace.ErrorSubcode;
    for (const transmission of this.#waiting) {
      if (this.#full || this.#reconnecting) return;
      try {
        this.#underWay.add(transmission);
        transmission.write();
      } catch (error) {
        this.#underWay.delete(transmission);
        const { subcode } = error as SmfEvent;
        this.#full = subcode === INSUFFICIENT_SPACE;
        if (this.#full) return;
        transmission.reject(smfError(codeFor(this.#solace, error), 'The session did not take the message', error));
      }
      this.#waiting.delete(transmission);
    }
  }

  #end(error: MessagingError): void {
    this.#ended = error;
    for (const transmission of [...this.#underWay, ...this.#waiting]) transmission.reject(error);
    for (const callback of [...this.#onEnd]) callback(error);
  }
}
