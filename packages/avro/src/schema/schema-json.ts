import { SerializationError } from '@serdes-kit/schema-resolver/contract';
import { messageOf, parseJson } from '@serdes-kit/schema-resolver/contract/internal';

const DEEPEST_SCHEMA = 2000;

/** Blanks the comments that Java's parser allows, and keeps every position. */
function withoutComments(text: string): string {
  const parts: string[] = [];
  let kept = 0;
  for (let at = 0; at < text.length; at++) {
    if (text[at] === '"') {
      for (at++; at < text.length && text[at] !== '"'; at++) if (text[at] === '\\') at++;
    } else if (text.startsWith('//', at) || text.startsWith('/*', at)) {
      const closer = text[at + 1] === '/' ? '\n' : '*/';
      const close = text.indexOf(closer, at + 2);
      const end = close < 0 ? text.length : close + closer.length;
      parts.push(text.slice(kept, at), text.slice(at, end).replace(/[^\n]/g, ' '));
      kept = end;
      at = end - 1;
    }
  }
  return parts.join('') + text.slice(kept);
}

export function parseSchemaJson(text: string, file?: string): unknown {
  try {
    return parseJson(/\/[/*]/.test(text) ? withoutComments(text) : text, DEEPEST_SCHEMA);
  } catch (cause) {
    const problem = messageOf(cause);
    throw new SerializationError('INVALID_SCHEMA', `Cannot read ${file ?? 'the Avro schema'}: ${problem}`, { cause });
  }
}
