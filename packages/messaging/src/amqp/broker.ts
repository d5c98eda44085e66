import type { Connection } from 'rhea';

const MAX_CHANNEL = 65_535;

/** What the broker has said of itself on opening the connection, and what follows from that. */
export interface Broker {
  /** The highest channel that a session may take. */
  readonly channelMax: number;
  /**
   * RabbitMQ marks a redelivery only by clearing `first-acquirer`, and rejects with no reason when a queue is full or
   * unavailable.
   */
  readonly isRabbit: boolean;
  /**
   * RabbitMQ 3 has no dynamic sources and no selectors, ends the session over `modified`, and overlooks the messages
   * in transit when it is given credit.
   */
  readonly isRabbit3: boolean;
  /** Solace reads the kind of an address from its prefix, and advises against saying it in a second way. */
  readonly isSolace: boolean;
  /** Whether a link with no target can reach the address. */
  relaysTo(address: string): boolean;
}

/** RabbitMQ 4 still takes its older addresses, but only as the target of a link. */
const RABBIT_4_ADDRESS = /^\/(queues|exchanges)\//;

export function describeBroker(connection: Connection): Broker {
  const { product, version } = connection.properties ?? {};
  const isRabbit = product === 'RabbitMQ';
  const hasRelay = [connection.offered_capabilities].flat().includes('ANONYMOUS-RELAY');
  return {
    channelMax: Math.min(connection.channel_max ?? MAX_CHANNEL, connection.options.channel_max ?? MAX_CHANNEL),
    isRabbit,
    isRabbit3: isRabbit && String(version).startsWith('3.'),
    isSolace: /solace/i.test(String(product)),
    relaysTo: (address) => hasRelay && (!isRabbit || RABBIT_4_ADDRESS.test(address)),
  };
}
