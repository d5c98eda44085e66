import { type Headers, isBytes } from '@serdes-kit/core';
import { lastOf } from './framing.ts';
import { CONTENT_ID_HEADER, GLOBAL_ID_HEADER, GUID_HEADER } from './header-names.ts';

/** For a message in which no id was found: a sentence on the framing that it seems to have, or nothing. */
export function framingHint(headers: Headers, payload?: unknown): string {
  const has = (name: string): boolean => lastOf(headers?.[name]) !== undefined;
  const advice = (sign: string, call: string): string => ` It has ${sign}: set the option "framing" to ${call}.`;
  if (has(GUID_HEADER)) return advice("Confluent's id header", 'confluentFraming()');
  if (has(CONTENT_ID_HEADER) || has(GLOBAL_ID_HEADER)) return advice("Apicurio's id header", 'apicurioFraming()');
  if (Object.keys(headers ?? {}).some((name) => name.startsWith('solace.schema.schema-id') && has(name)))
    return ' It has Solace\'s id header, which is read when the option "framing" is left out.';
  if (!isBytes(payload) || payload.length < 5 || payload[0] !== 0) return '';
  return advice("what looks like Kafka's prefix", 'confluentFraming() or apicurioFraming(), from serdes-kit/kafka');
}
