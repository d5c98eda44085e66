import { quote } from '@serdes-kit/core';
import { utf8Length } from '@serdes-kit/core/platform';
import { parseDestination, splitDestination } from '../destination.ts';
import { invalidArgument } from '../errors.ts';

const MAX_STRING_BYTES = 65_535;

/**
 * Whether MQTT can carry this text. A broker answers anything else by dropping the connection, and the client then
 * sends the same packet after every reconnect.
 */
export function isMqttText(text: string): boolean {
  if (!/[^ -~]/.test(text)) return text.length <= MAX_STRING_BYTES;
  return utf8Length(text) <= MAX_STRING_BYTES && !/[\p{Cc}\p{Noncharacter_Code_Point}]/u.test(text);
}

export const NOT_MQTT_TEXT = 'has a control character or more than 65,535 bytes, which MQTT cannot carry';

function nameOf(destination: string): string {
  const { kind, name } = parseDestination(destination);
  if (kind === 'queue') throw invalidArgument(`MQTT has no queues, so it cannot reach ${quote(destination)}.`);
  if (!isMqttText(name)) throw invalidArgument(`The topic ${quote(name)} ${NOT_MQTT_TEXT}.`);
  return name;
}

/** Most topics, which need no closer look. This is asked for each message. */
const PLAIN_TOPIC = /^[\w./-]{1,250}$/;

export function parseTopic(destination: string): string {
  if (PLAIN_TOPIC.test(destination)) return destination;
  const topic = nameOf(destination);
  if (/[+#]/.test(topic)) throw invalidArgument(`MQTT cannot publish to ${quote(topic)}: + and # are wildcards.`);
  return topic;
}

/** Of a destination that `parseTopic` has passed. */
export function topicOf(destination: string): string {
  return splitDestination(destination).name;
}

export function parseFilter(source: string): string {
  const filter = nameOf(source);
  const isSound = (level: string, at: number, levels: string[]): boolean =>
    !/[+#]/.test(level) || level === '+' || (level === '#' && at === levels.length - 1);
  if (filter.split('/').every(isSound)) return filter;
  throw invalidArgument(`In the filter ${quote(filter)}, + must be a whole level, and # the whole last level.`);
}

/** The levels that a filter matches topics by, which leave out the group of a shared subscription. */
export function levelsOf(filter: string): string[] {
  return filter.replace(/^\$share\/[^/]+\//, '').split('/');
}

const isWildcard = (level: string | undefined): boolean => level === '+' || level === '#';

/** Whether some topic matches both filters. A topic is a filter too, so this also tells whether one matches. */
export function overlaps(one: readonly string[], other: readonly string[]): boolean {
  if ((isWildcard(one[0]) && other[0]?.startsWith('$')) || (isWildcard(other[0]) && one[0]?.startsWith('$'))) {
    return false;
  }
  for (let at = 0; at < one.length || at < other.length; at++) {
    const [left, right] = [one[at], other[at]];
    if (left === '#' || right === '#') return true;
    if (left === undefined || right === undefined) return false;
    if (left !== right && left !== '+' && right !== '+') return false;
  }
  return true;
}
