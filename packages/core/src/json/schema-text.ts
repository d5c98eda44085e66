import { messageOf, SerializationError } from '../errors.ts';
import { parseJson } from './parse.ts';

export const MAX_SCHEMA_DEPTH = 2000;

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

export interface SchemaTextOptions {
  /** Starts the sentence of an error. */
  readonly label?: string | undefined;
  /** Whether the text may have comments, as an Avro schema may. */
  readonly comments?: boolean | undefined;
}

/** A schema's text as JSON, with its numbers exact. Throws `INVALID_SCHEMA`. */
export function parseSchemaText(text: string, { label = 'The schema', comments }: SchemaTextOptions = {}): unknown {
  try {
    // .NET rounds its largest double up to 1.79769313486232E+308, which only a bigint holds.
    return parseJson(comments && /\/[/*]/.test(text) ? withoutComments(text) : text, MAX_SCHEMA_DEPTH, 'bigint');
  } catch (cause) {
    throw new SerializationError('INVALID_SCHEMA', `${label} cannot be read. ${messageOf(cause)}`, { cause });
  }
}

/** The same for a text of any format, which may be no schema at all: then it gives `undefined`. */
export function tryParseSchemaText(text: string): unknown {
  try {
    return parseSchemaText(text, { comments: true });
  } catch {
    return undefined;
  }
}
