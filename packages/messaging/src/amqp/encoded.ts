import { SerializationError } from '@serdes-kit/core';
import rhea, { type Message, type Session, type Typed } from 'rhea';
import { reasonOf } from '../errors.ts';

/** rhea decodes only messages of format 0, and hands any other over as bytes. */
const OPAQUE_FORMAT = 1;

type Transfer = { performative: { message_format?: number } };

/**
 * Makes the session deliver its messages undecoded. rhea's own decoding drops the types of properties, rounds some
 * longs, and answers a malformed message by ending the connection, after which the broker sends it again.
 */
export function receiveEncoded(session: Session): void {
  const internals = session as unknown as { on_transfer(frame: Transfer): void };
  const onTransfer = internals.on_transfer.bind(session);
  internals.on_transfer = (frame) => {
    frame.performative.message_format = OPAQUE_FORMAT;
    onTransfer(frame);
  };
}

const APPLICATION_PROPERTIES: readonly unknown[] = [0x74, 'amqp:application-properties:map'];

/** Leaves the 8 bytes of a long as they are, which rhea also takes when it writes one. */
class ExactReader extends (Reflect.get(rhea.types, 'Reader') as typeof import('rhea/typings/types.js').Reader) {
  override read_fixed_width(type: Typed['type']): number | Buffer {
    return type.width === 8 && /long$/i.test(type.name) ? this.read_bytes(8) : super.read_fixed_width(type);
  }
}

/** The value of a long or ulong, whether it is held as a number or as 8 bytes. Undefined for any other type. */
export function exactLong({ type, value }: Typed): bigint | undefined {
  if (!/long0?$/i.test(type.name)) return undefined;
  if (!Buffer.isBuffer(value)) return BigInt(value);
  return type.name === 'Long' ? value.readBigInt64BE() : value.readBigUInt64BE();
}

function readTypedProperties(bytes: Buffer): Record<string, Typed> {
  const reader = new ExactReader(bytes);
  while (reader.remaining() > 0) {
    const { descriptor, value: items } = reader.read();
    if (!descriptor || !APPLICATION_PROPERTIES.includes(Number(exactLong(descriptor)) || descriptor.value)) continue;
    const pairs = Array.from({ length: items.length / 2 }, (_, at) => [items[2 * at].value, items[2 * at + 1]]);
    return Object.fromEntries(pairs);
  }
  return {};
}

export interface Decoded {
  /** As rhea would have delivered it. Empty when it is malformed. */
  message: Partial<Message>;
  /** Its application properties, each with its AMQP type. */
  properties: Record<string, Typed>;
  fault?: SerializationError;
}

export function decode(bytes: Buffer): Decoded {
  try {
    return { message: rhea.message.decode(bytes) as Partial<Message>, properties: readTypedProperties(bytes) };
  } catch (cause) {
    const problem = `The AMQP message cannot be decoded: ${reasonOf(cause)}`;
    return { message: {}, properties: {}, fault: new SerializationError('MALFORMED_PAYLOAD', problem, { cause }) };
  }
}
