import { parseSchemaText, sortedJson } from '@serdes-kit/core';
import { rulesOf } from './artifact-types.ts';

/** The text that canonical look-ups compare. Text that has no canonical form stands for itself. */
export function canonicalText(artifactType: string, text: string): string {
  try {
    if (['KCONNECT', 'OPENAPI', 'ASYNCAPI'].includes(artifactType)) return sortedJson(parseSchemaText(text));
    return rulesOf(artifactType)?.canonical(text) ?? text;
  } catch {
    return text;
  }
}
