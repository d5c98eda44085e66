import { parseSchemaText, sortedJson } from '@serdes-kit/core';
import { canonicalAvro } from './avro/canonical.ts';

/** The text that canonical look-ups compare. Text that has no canonical form stands for itself. */
export function canonicalText(artifactType: string, text: string): string {
  try {
    if (artifactType === 'AVRO') return canonicalAvro(text);
    return ['JSON', 'KCONNECT', 'OPENAPI', 'ASYNCAPI'].includes(artifactType)
      ? sortedJson(parseSchemaText(text))
      : text;
  } catch {
    return text;
  }
}
