// Tells a caller's slip from a bad message, and takes a message in the forms that other libraries give.
import { describeValue } from './describe.ts';
import { SerializationError } from './errors.ts';
import { isMap, isPromise, tagOf } from './kinds.ts';
import { isObject } from './options/rules.ts';
import type { Headers, Received, ReceivedLike } from './serdes.ts';

/** `expected` completes "Expected …". */
export function wrongArgument(expected: string, value: unknown): SerializationError {
  const got = isPromise(value) ? 'a promise. Is an "await" missing?' : `${describeValue(value)}.`;
  return new SerializationError('INVALID_ARGUMENT', `Expected ${expected}, but got ${got}`);
}

/** Headers as an object. Absent ones stay absent, which is the message's own doing. */
export function plainHeaders(headers: unknown): Headers {
  const tag = tagOf(headers);
  if (isMap(headers) || tag === 'Headers') return Object.fromEntries(headers as Iterable<[string, unknown]>);
  // A container whose entries are behind a method, as solclientjs has, would seem to be empty.
  const isOpaque = tag === 'Object' && typeof (headers as { getField?: unknown }).getField === 'function';
  if (headers === undefined || headers === null || (tag === 'Object' && !isOpaque)) return headers as Headers;
  throw wrongArgument('the headers as a plain object or a Map', headers);
}

/** The message with its headers as an object, and itself if they already are. Throws `INVALID_ARGUMENT` for what is no message. */
export function plainMessage(message: ReceivedLike): Received {
  const expected = 'a message, { payload, headers }';
  if (!isObject(message) || ArrayBuffer.isView(message) || isPromise(message)) throw wrongArgument(expected, message);
  if (!('payload' in (message as object)))
    throw new SerializationError('INVALID_ARGUMENT', `Expected ${expected}, but got an object with no "payload".`);
  const headers = plainHeaders(message.headers);
  const { payload, destination } = message;
  return (headers === message.headers ? message : { payload, headers, destination }) as Received;
}
