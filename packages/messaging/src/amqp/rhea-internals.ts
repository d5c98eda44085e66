// Every use of a part of rhea that it does not publish. rhea-check.ts tries each of them before a transport is made.
import { decodeKey, MAX_CACHED_KEY_BYTES } from '@serdes-kit/core/codec';
import rhea, { type Connection, type Sender, type Session, type Typed } from 'rhea';
import type { Reader } from 'rhea/typings/types.js';

/** rhea decodes only messages of format 0, and hands any other over as bytes. */
const OPAQUE_FORMAT = 1;

interface SessionInternals {
  local: { channel: number };
  on_transfer(frame: { performative: { message_format?: number } }): void;
  on_flow(): void;
}

interface Socket {
  setNoDelay?(on: boolean): void;
  readonly writableCorked: number;
  cork?(): void;
  uncork(): void;
}

const internalsOf = (session: Session): SessionInternals => session as unknown as SessionInternals;

/** rhea takes the lowest free number, and does not look at `channel-max`. */
export function channelOf(session: Session): number {
  return internalsOf(session).local.channel;
}

/**
 * Keeps rhea from reviving the session of a dropped connection, with links that have lost their credit and deliveries.
 * `remove()` would also make it complain of the session's last frames, which RabbitMQ 3 may send after it has closed.
 */
export function abandon(session: Session): void {
  delete session.connection.local_channel_map[channelOf(session)];
}

/**
 * Makes the session deliver its messages undecoded. rhea's own decoding drops the types of properties, rounds some
 * longs, and answers a malformed message by ending the connection, after which the broker sends it again.
 */
export function receiveEncoded(session: Session): void {
  const internals = internalsOf(session);
  const onTransfer = internals.on_transfer.bind(session);
  internals.on_transfer = (frame) => {
    frame.performative.message_format = OPAQUE_FORMAT;
    onTransfer(frame);
  };
}

/** RabbitMQ 3 goes on sending after a detach, until the session ends, and rhea would end the connection over that. */
export function ignoreLinkFrames(session: Session): void {
  const internals = internalsOf(session);
  internals.on_transfer = internals.on_flow = () => {};
}

/** How many messages the link may have sent in all. `sendable()` overlooks those of this tick. */
export function sendLimitOf(sender: Sender): number {
  const { credit, delivery_count } = sender as Sender & { credit: number; delivery_count: number };
  return delivery_count + credit;
}

/** rhea keeps a frame that was cut off, takes the next connection's handshake for the rest of it, and hangs. */
export function forgetPartialFrame(connection: Connection): void {
  Object.assign(connection, { frame_size: undefined, chunks: null, previous_input: null });
}

/** Whether a connection that counts as closed will reconnect once its socket has ended. */
export function reopensAfterClose(connection: Connection): boolean {
  return connection.closed_with_non_fatal_error;
}

export function socketOf(connection: Connection): Socket | undefined {
  return connection.socket;
}

/** rhea does the same for its own receivers. Without it, each confirmation can wait 40 ms. */
export function sendWithoutDelay(connection: Connection): void {
  if (connection.get_option('tcp_no_delay', true)) socketOf(connection)?.setNoDelay?.(true);
}

/**
 * Joins the frames of this tick into one write, where rhea makes a system call for each. Call it after the call
 * that gave rhea something to send, since rhea's turn must come before the write.
 */
export function writeTogether(connection: Connection): void {
  const socket = socketOf(connection);
  if (socket?.cork === undefined || socket.writableCorked > 0) return;
  socket.cork();
  process.nextTick(() => socket.uncork());
}

/** Items such as null take no bytes, so a short message could claim billions. It may have this many more than bytes. */
const SPARE_ITEMS = 65_536;
/** The type code of UTF-8 with a length of one byte. */
const SHORT_STRING = 0xa1;

function defineExactReader(): typeof Reader {
  return class extends (Reflect.get(rhea.types, 'Reader') as typeof Reader) {
    #items = 0;

    override read_fixed_width(type: Typed['type']): number | Buffer {
      const isLong = type.name === 'Long' || type.name === 'Ulong';
      return isLong ? this.read_bytes(8) : super.read_fixed_width(type);
    }

    /** Short text is mostly a header's name or an address, which the last message had too. */
    override read_variable_width(type: Typed['type']): string | Buffer {
      const { buffer, position } = this;
      const size = type.typecode === SHORT_STRING ? (buffer[position] ?? Infinity) : Infinity;
      const end = position + 1 + size;
      const text =
        size <= MAX_CACHED_KEY_BYTES && end <= buffer.length ? decodeKey(buffer, position + 1, end) : undefined;
      if (text === undefined) return super.read_variable_width(type);
      this.position = end;
      return text;
    }

    override read_array_items(count: number, type: Typed['type']): Typed[] {
      this.#items += count;
      if (this.#items > this.buffer.length + SPARE_ITEMS)
        throw new RangeError(`Its arrays claim ${this.#items} items.`);
      return super.read_array_items(count, type);
    }
  };
}

let ExactReader: typeof Reader | undefined;

/** The values in the bytes, each with its type. A long stays 8 bytes, which rhea also takes when it writes one. */
export function readTyped(bytes: Buffer): Typed[] {
  ExactReader ??= defineExactReader();
  const reader = new ExactReader(bytes);
  const values: Typed[] = [];
  while (reader.remaining() > 0) values.push(reader.read());
  if (reader.remaining() < 0) throw new RangeError('It ends in the middle of a value.');
  return values;
}
