import { SerializationError } from '@serdes-kit/schema-resolver/contract';
import { isObject, messageOf, parseJson } from '@serdes-kit/schema-resolver/contract/internal';

const DEEPEST_SCHEMA = 1000;

export function readJson(text: string): unknown {
  try {
    return parseJson(text, DEEPEST_SCHEMA);
  } catch (cause) {
    throw new SerializationError('INVALID_SCHEMA', `The schema cannot be read. ${messageOf(cause)}`, { cause });
  }
}

/** Compact JSON with its keys sorted, so that equal values have equal texts. */
export function sortedJson(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(sortedJson).join()}]`;
  if (!isObject(value)) return typeof value === 'bigint' ? String(value) : JSON.stringify(value);
  const keys = Object.keys(value).sort();
  return `{${keys.map((key) => `${JSON.stringify(key)}:${sortedJson(value[key])}`).join()}}`;
}
