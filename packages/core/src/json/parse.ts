import { isStackOverflow } from '../stack.ts';
import { codeAt } from './code-at.ts';
import { ExactParser, type Overflow } from './exact-parser.ts';
import { stackExhausted, tooDeep } from './json-limits.ts';
import { MISSED, scan, scanValue } from './scanner.ts';
import { decodeUtf8 } from './utf8.ts';
import { isSafe } from './values.ts';

/** From this length the depth is checked before parsing, so that a huge nest is refused without being built. */
const SCAN_FIRST_LENGTH = 256 * 1024;

function checkDepth(text: string, maxDepth: number): void {
  let depth = 0;
  for (let index = 0; index < text.length; index++) {
    const code = codeAt(text, index);
    if (code === 0x22) {
      for (index++; index < text.length; index++) {
        const inner = codeAt(text, index);
        if (inner === 0x22) break;
        if (inner === 0x5c) index++;
      }
    } else if ((code | 0x20) === 0x7d) depth--;
    else if ((code | 0x20) === 0x7b && ++depth > maxDepth) throw tooDeep(maxDepth);
  }
}

/** Whether the engine's parser can have lost nothing in this container, and it nests at most `levels` deep. */
function isFaithful(container: object, levels: number): boolean {
  if (levels === 0) return false;
  if (Array.isArray(container)) {
    for (let index = 0; index < container.length; index++) {
      const item: unknown = container[index];
      if (typeof item === 'number') {
        if (!isSafe(item)) return false;
      } else if (typeof item === 'object' && item !== null && !isFaithful(item, levels - 1)) return false;
    }
    return true;
  }
  for (const key in container) {
    const item: unknown = (container as Record<string, unknown>)[key];
    if (typeof item === 'number') {
      if (!isSafe(item)) return false;
    } else if (typeof item === 'object' && item !== null && !isFaithful(item, levels - 1)) return false;
  }
  return true;
}

/** The engine's result, if it is sure to be right. `undefined` is no JSON value. */
function parseNatively(json: string, maxDepth: number): unknown {
  if (json.length >= SCAN_FIRST_LENGTH) checkDepth(json, maxDepth);
  try {
    const value: unknown = JSON.parse(json);
    if (typeof value !== 'object' || value === null)
      return typeof value !== 'number' || isSafe(value) ? value : undefined;
    return isFaithful(value, maxDepth) ? value : undefined;
  } catch {
    // The engine's message quotes the payload, and does not always give the position.
    return undefined;
  }
}

function parseExactly(json: string, maxDepth: number, overflow?: Overflow): unknown {
  try {
    return new ExactParser(json, maxDepth, overflow).parse();
  } catch (error) {
    throw isStackOverflow(error) ? stackExhausted(error) : error;
  }
}

function withoutMark(text: string): string {
  return text !== '' && codeAt(text, 0) === 0xfeff ? text.slice(1) : text;
}

/**
 * Parses JSON with nothing lost: integers beyond 2^53 become bigint. A byte-order mark is skipped.
 * The engine's parser does the usual case; ours takes over for big numbers and to say what is wrong.
 */
export function parseJson(text: string, maxDepth: number, overflow?: Overflow): unknown {
  const json = withoutMark(text);
  const value = parseNatively(json, maxDepth);
  return value === undefined ? parseExactly(json, maxDepth, overflow) : value;
}

/**
 * Makes a function that does the same for each payload of a stream. Where that would take two passes, as for a large
 * payload and in a stream that has shown big numbers, it tries the scanner first.
 */
export function jsonDecoder(maxDepth: number): (payload: Uint8Array, start?: number) => unknown {
  let hasBigNumbers = false;
  return (payload, start = 0) => {
    const scanned =
      hasBigNumbers || payload.length >= SCAN_FIRST_LENGTH ? scan(scanValue, payload, maxDepth, start) : MISSED;
    if (scanned !== MISSED) return scanned;
    const json = withoutMark(decodeUtf8(payload, start));
    const value = parseNatively(json, maxDepth);
    if (value !== undefined) return value;
    const exact = parseExactly(json, maxDepth);
    hasBigNumbers = true;
    return exact;
  };
}
