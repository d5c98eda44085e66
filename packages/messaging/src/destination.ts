import { describeValue, quote } from '@serdes-kit/core';
import { utf8Length } from '@serdes-kit/core/platform';
import { invalidArgument } from './errors.ts';

export interface Destination {
  /** Undefined for a bare name, whose kind depends on the protocol. */
  kind: 'topic' | 'queue' | undefined;
  name: string;
}

const PREFIX_LENGTH = 'topic://'.length;

/** Splits off `topic://` or `queue://`. The name is what a schema is looked up by. */
export function splitDestination(destination: string): Destination {
  if (destination.startsWith('topic://')) return { kind: 'topic', name: destination.slice(PREFIX_LENGTH) };
  if (destination.startsWith('queue://')) return { kind: 'queue', name: destination.slice(PREFIX_LENGTH) };
  return { kind: undefined, name: destination };
}

/** Splits a destination that the application gave, and refuses one that no broker takes. */
export function parseDestination(destination: unknown): Destination {
  if (typeof destination !== 'string') {
    throw invalidArgument(`The destination must be a string, but is ${describeValue(destination)}.`);
  }
  const parsed = splitDestination(destination);
  if (parsed.name === '') throw invalidArgument(`The destination ${quote(destination)} has no name.`);
  if (destination.includes('\0') || !destination.isWellFormed()) {
    throw invalidArgument(`The destination ${quote(destination)} holds a NUL character or a lone surrogate.`);
  }
  return parsed;
}

const MAX_TOPIC_BYTES = 250;
const MAX_TOPIC_LEVELS = 128;

/** As `parseDestination`, within the limits of a Solace broker. */
export function parseSolaceDestination(destination: unknown): Destination {
  const parsed = parseDestination(destination);
  if (utf8Length(parsed.name) > MAX_TOPIC_BYTES || parsed.name.split('/').length > MAX_TOPIC_LEVELS) {
    throw invalidArgument(
      `The destination ${quote(parsed.name)} has more than ${MAX_TOPIC_BYTES} bytes or ${MAX_TOPIC_LEVELS} levels.`,
    );
  }
  return parsed;
}
