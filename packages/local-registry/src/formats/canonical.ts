import { isObject } from '@serdes-kit/schema-resolver/contract/internal';

function sortKeys(_key: string, value: unknown): unknown {
  return isObject(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;
}

/** The text that canonical look-ups compare. Text that has no canonical form stands for itself. */
export function canonicalText(artifactType: string, text: string): string {
  try {
    return artifactType === 'JSON' || artifactType === 'AVRO' ? JSON.stringify(JSON.parse(text), sortKeys) : text;
  } catch {
    return text;
  }
}
