import { parseSchemaText } from '@serdes-kit/core';

export function parseSchemaJson(text: string, file = 'The Avro schema'): unknown {
  return parseSchemaText(text, { label: file, comments: true });
}
