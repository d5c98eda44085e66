import { EventEmitter } from 'node:events';
import { ignore } from '@serdes-kit/core';
import rhea, { type Connection, type ConnectionOptions, type EventContext, type Sender, type Session } from 'rhea';
import { expectOfLibrary } from '../library-check.ts';
import { exactLong } from './decode.ts';
import {
  abandon,
  channelOf,
  forgetPartialFrame,
  ignoreLinkFrames,
  readTyped,
  receiveEncoded,
  reopensAfterClose,
  sendLimitOf,
  socketOf,
} from './rhea-internals.ts';

const hex = (text: string): Buffer => Buffer.from(text, 'hex');

/** A frame on channel 0: the performative's code, its encoded fields, and a payload. */
function frame(code: string, fields: string[], payload = ''): Buffer {
  const list = hex(fields.join(''));
  const body = Buffer.concat([hex(`0053${code}c0`), Buffer.of(list.length + 1, fields.length), list, hex(payload)]);
  return Buffer.concat([Buffer.of(0, 0, 0, body.length + 8, 2, 0, 0, 0), body]);
}

const uint = (digit: number): string => `520${digit}`;
const [NULL, TRUE, FALSE, ZERO, ONE, FIVE] = ['40', '41', '42', uint(0), uint(1), uint(5)];
const text = (letter: string): string => `a101${Buffer.from(letter).toString('hex')}`;

/** A message whose body is the long 2^53 + 1, which rhea rounds. */
const MESSAGE = '005377810020000000000001';

/** What the broker says. Its sending link has the handle 0, and its receiving link the handle 1. */
const BROKER = {
  protocolHeader: Buffer.from('AMQP\0\x01\0\0'),
  open: frame('10', [text('b')]),
  begin: frame('11', [NULL, ZERO, FIVE, FIVE]),
  attachAsSender: frame('12', [text('s'), ZERO, FALSE]),
  attachAsReceiver: frame('12', [text('r'), ONE, TRUE]),
  grant: (credit: number): Buffer => frame('13', [ZERO, FIVE, ZERO, FIVE, ONE, ZERO, uint(credit)]),
  transfer: (id: number): Buffer => frame('14', [ZERO, uint(id), 'a000', ZERO], MESSAGE),
};

function expectOf(subject: string, holds: () => boolean): void {
  expectOfLibrary({ name: 'rhea', testedVersion: '3.0.5' }, subject, holds);
}

/**
 * Throws if rhea has changed in what rhea-internals.ts relies on. It plays a broker to a new connection of the same
 * rhea, over a socket that leads nowhere, and leaves the given connection alone.
 */
export function checkRhea(given: Connection): void {
  const socket = Object.assign(new EventEmitter(), { write: ignore, end: ignore });
  const hear = (...parts: Buffer[]): void => {
    for (const part of parts) socket.emit('data', part);
  };
  const messages: unknown[] = [];
  let [connection, session, sender] = [] as unknown as [Connection, Session, Sender];

  expectOf('a closed connection', () => typeof reopensAfterClose(given) === 'boolean');
  expectOf('the socket', () => {
    const container = (given.container ?? rhea).create_container();
    container.on('protocol_error', ignore).on('error', ignore);
    container.on('message', ({ message }: EventContext) => messages.push(message));
    container.on('sender_open', (context: EventContext) => {
      sender = context.sender as Sender;
      session = sender.session;
    });
    connection = container.connect({ connect: () => socket, reconnect: false } as unknown as ConnectionOptions);
    return (socketOf(connection) as unknown) === socket;
  });
  expectOf('the numbers of channels', () => {
    hear(BROKER.protocolHeader, BROKER.open, BROKER.begin, BROKER.attachAsSender, BROKER.attachAsReceiver);
    return channelOf(session) === 0 && channelOf(connection.create_session()) === 1;
  });
  expectOf('credit', () => {
    hear(BROKER.grant(5));
    return sendLimitOf(sender) === 5;
  });
  expectOf('an incoming message', () => {
    receiveEncoded(session);
    hear(BROKER.transfer(0));
    return Buffer.isBuffer(messages[0]);
  });
  expectOf('typed values', () => readTyped(hex(MESSAGE)).map(exactLong)[0] === 2n ** 53n + 1n);
  expectOf('a frame that was cut off', () => {
    // rhea keeps it in one way before its size has come, and in another after.
    for (const [length, id] of [
      [2, 1],
      [9, 2],
    ] as const) {
      hear(BROKER.open.subarray(0, length));
      forgetPartialFrame(connection);
      hear(BROKER.transfer(id));
    }
    return messages.length === 3;
  });
  expectOf('the frames of a link', () => {
    ignoreLinkFrames(session);
    hear(BROKER.transfer(3), BROKER.grant(1));
    return messages.length === 3 && sendLimitOf(sender) === 5;
  });
  expectOf('its list of sessions', () => {
    abandon(session);
    return connection.find_sender(() => true) === undefined;
  });
}
