// The parts of solclientjs's documented API that we use. Its licence keeps us from importing or shipping it.

type Codes<Name extends string> = Readonly<Record<Name, number>>;

export interface SmfField {
  getType(): number;
  getValue(): unknown;
}

export interface SmfMap {
  getKeys(): string[];
  getField(key: string): SmfField;
  addField(key: string, typeOrField: number | SmfField, value?: unknown): void;
}

export interface SmfDestination {
  getName(): string;
}

/** A solclientjs `Message`. */
export interface SmfMessage {
  getType(): number;
  getBinaryAttachment(): Uint8Array | string | null;
  setBinaryAttachment(value: Uint8Array): void;
  getSdtContainer(): SmfField | null;
  getXmlContent(): string | null;
  getUserPropertyMap(): SmfMap | null;
  setUserPropertyMap(map: SmfMap): void;
  getDestination(): SmfDestination | null;
  setDestination(destination: SmfDestination): void;
  getReplyTo(): SmfDestination | null;
  getCorrelationId(): string | null;
  setCorrelationId(id: string): void;
  setCorrelationKey(key: object): void;
  getHttpContentType(): string | null;
  setHttpContentType(type: string): void;
  setDeliveryMode(mode: number): void;
  setDMQEligible(eligible: boolean): void;
  setTimeToLive(ms: number): void;
  settle(outcome: number): void;
}

/** The rest of a solclientjs `Message`, which the converters do without. */
export interface SmfFields extends SmfMessage {
  getReplyTo(): (SmfDestination & { getType(): string }) | null;
  setReplyTo(destination: SmfDestination): void;
  getApplicationMessageId(): string | null | undefined;
  setApplicationMessageId(id: string): void;
  getPriority(): number | undefined;
  setPriority(priority: number): void;
  isRedelivered(): boolean;
  /** Throws unless the queue reports it. */
  getDeliveryCount(): number | undefined;
  getApplicationMessageType(): string | null | undefined;
  setApplicationMessageType(type: string): void;
  getHttpContentEncoding(): string | null | undefined;
  setHttpContentEncoding(encoding: string): void;
}

/** What the events of a session or a consumer carry. */
export interface SmfEvent {
  correlationKey?: unknown;
  infoStr?: string;
  message?: string;
  responseCode?: number;
  subcode?: number;
}

export interface SmfConsumer {
  on(event: string, listener: (argument: never) => void): unknown;
  connect(): void;
  disconnect(): void;
  dispose(): void;
  start(): void;
  stop(): void;
  addSubscription(topic: SmfDestination, correlationKey: undefined, timeoutMs: number): void;
}

/** A solclientjs `Session`. */
export interface SmfSession {
  on(event: number, listener: (event: never) => void): unknown;
  send(message: SmfMessage): void;
  sendRequest(
    message: SmfMessage,
    timeoutMs: number,
    onReply: (session: unknown, reply: SmfMessage) => void,
    onFailure: (session: unknown, event: object) => void,
  ): void;
  sendReply(request: SmfMessage, reply: SmfMessage): void;
  createMessageConsumer(properties: object): SmfConsumer;
}

/** The solclientjs module, after `SolclientFactory.init`. */
export interface SolaceModule<Message extends SmfMessage = SmfMessage> {
  readonly SolclientFactory: {
    createMessage(): Message;
    createTopicDestination(name: string): SmfDestination;
    createDurableQueueDestination(name: string): SmfDestination;
  };
  readonly SDTMapContainer: new () => SmfMap;
  readonly SDTFieldType: Codes<
    'BOOL' | 'INT32' | 'INT64' | 'UINT64' | 'DOUBLETYPE' | 'STRING' | 'BYTEARRAY' | 'NULLTYPE'
  >;
  readonly MessageType: Codes<'BINARY' | 'TEXT'>;
  readonly MessageDeliveryModeType: Codes<'DIRECT' | 'PERSISTENT'>;
  readonly MessageOutcome: Codes<'ACCEPTED' | 'FAILED' | 'REJECTED'>;
  readonly ErrorSubcode: Codes<'INSUFFICIENT_SPACE' | 'INVALID_OPERATION' | 'SESSION_NOT_CONNECTED'>;
  readonly SessionEventCode: Codes<
    | 'UP_NOTICE'
    | 'RECONNECTING_NOTICE'
    | 'RECONNECTED_NOTICE'
    | 'DISCONNECTED'
    | 'DOWN_ERROR'
    | 'CONNECT_FAILED_ERROR'
    | 'CAN_ACCEPT_DATA'
    | 'ACKNOWLEDGED_MESSAGE'
    | 'REJECTED_MESSAGE_ERROR'
  >;
  readonly QueueType: { readonly QUEUE: string };
  readonly MessageConsumerAcknowledgeMode: { readonly CLIENT: string };
  readonly MessageConsumerEventName: Readonly<
    Record<
      | 'UP'
      | 'DOWN'
      | 'DOWN_ERROR'
      | 'CONNECT_FAILED_ERROR'
      | 'GM_DISABLED'
      | 'RECONNECTED'
      | 'MESSAGE'
      | 'SUBSCRIPTION_OK'
      | 'SUBSCRIPTION_ERROR',
      string
    >
  >;
}
