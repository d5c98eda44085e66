import { withFacts } from '../error-facts.ts';
import { SerializationError, type SerializationErrorCode } from '../errors.ts';
import { MAX_INTEGER_DIGITS, tooDeep } from './json-limits.ts';
import { isSafe, setMember } from './values.ts';

const ESCAPE = /["\\/bfnrt]|u[\da-fA-F]{4}/y;

/** Unlike `codeAt`, it may read past the end, which gives NaN. */
function codeOrEnd(text: string, index: number): number {
  return String.prototype.charCodeAt.call(text, index);
}

function isDigit(code: number): boolean {
  return code >= 0x30 && code <= 0x39;
}

/** What becomes of a number too large for a double. In a payload, six characters must not turn into a huge bigint. */
export type Overflow = 'refuse' | 'bigint';

/** A JSON parser (RFC 8259) that keeps big integers exact and says where the text goes wrong. */
export class ExactParser {
  readonly #text: string;
  readonly #maxDepth: number;
  readonly #overflow: Overflow;
  #position = 0;

  constructor(text: string, maxDepth: number, overflow: Overflow = 'refuse') {
    this.#text = text;
    this.#overflow = overflow;
    this.#maxDepth = maxDepth;
  }

  parse(): unknown {
    const value = this.#value(1);
    this.#peek();
    if (this.#position < this.#text.length) throw this.#expected('the end of the text');
    return value;
  }

  /** Skips white space and gives the next character's code. */
  #peek(): number {
    for (; ; this.#position++) {
      const code = codeOrEnd(this.#text, this.#position);
      if (code !== 0x20 && code !== 0x0a && code !== 0x0d && code !== 0x09) return code;
    }
  }

  #skip(code: number): boolean {
    if (this.#peek() !== code) return false;
    this.#position++;
    return true;
  }

  #value(depth: number): unknown {
    const code = this.#peek();
    if (code === 0x22) return this.#string();
    if (code === 0x2d || isDigit(code)) return this.#number();
    if (code === 0x7b || code === 0x5b) {
      if (depth > this.#maxDepth) throw tooDeep(this.#maxDepth);
      this.#position++;
      return code === 0x7b ? this.#object(depth) : this.#array(depth);
    }
    const literal = code === 0x74 ? true : code === 0x66 ? false : null;
    const word = String(literal);
    if (!this.#text.startsWith(word, this.#position)) throw this.#expected('a value');
    this.#position += word.length;
    return literal;
  }

  #object(depth: number): object {
    const object: Record<string, unknown> = {};
    if (this.#skip(0x7d)) return object;
    do {
      if (this.#peek() !== 0x22) throw this.#expected('a property name in double quotes');
      const key = this.#string();
      if (!this.#skip(0x3a)) throw this.#expected('":"');
      setMember(object, key, this.#value(depth + 1));
    } while (this.#skip(0x2c));
    if (!this.#skip(0x7d)) throw this.#expected('"," or "}"');
    return object;
  }

  #array(depth: number): unknown[] {
    const items: unknown[] = [];
    if (this.#skip(0x5d)) return items;
    do items.push(this.#value(depth + 1));
    while (this.#skip(0x2c));
    if (!this.#skip(0x5d)) throw this.#expected('"," or "]"');
    return items;
  }

  #string(): string {
    const text = this.#text;
    const start = this.#position;
    let hasEscapes = false;
    for (let index = start + 1; ; index++) {
      const code = codeOrEnd(text, index);
      if (code === 0x22) {
        this.#position = index + 1;
        // A long slice would keep the whole payload alive; the engine's parser makes a copy.
        return hasEscapes || index - start > 12
          ? JSON.parse(text.slice(start, index + 1))
          : text.slice(start + 1, index);
      }
      if (code === 0x5c) {
        hasEscapes = true;
        this.#position = ESCAPE.lastIndex = ++index;
        if (!ESCAPE.test(text)) throw this.#expected('an escape such as \\n or \\u00e9');
      } else if (!(code >= 0x20)) {
        this.#position = index;
        throw this.#expected('a closing quote or an escape');
      }
    }
  }

  #digits(): void {
    if (!isDigit(codeOrEnd(this.#text, this.#position))) throw this.#expected('a digit');
    while (isDigit(codeOrEnd(this.#text, this.#position))) this.#position++;
  }

  #number(): number | bigint {
    const text = this.#text;
    const start = this.#position;
    if (text[start] === '-') this.#position++;
    const firstDigit = this.#position;
    if (text[firstDigit] === '0') this.#position++;
    else this.#digits();
    const integerEnd = this.#position;
    if (text[this.#position] === '.') {
      this.#position++;
      this.#digits();
    }
    if (text[this.#position] === 'e' || text[this.#position] === 'E') {
      this.#position++;
      if (text[this.#position] === '+' || text[this.#position] === '-') this.#position++;
      this.#digits();
    }
    const literal = text.slice(start, this.#position);
    const value = Number(literal);
    if (isSafe(value)) return value;
    // .NET writes a whole decimal as 1.0, which is an integer to JSON Schema too.
    if (!/^(?:\.0+)?$/.test(text.slice(integerEnd, this.#position))) {
      return Number.isFinite(value) ? value : this.#overflowing(literal, start);
    }
    if (integerEnd - firstDigit <= MAX_INTEGER_DIGITS) return BigInt(text.slice(start, integerEnd));
    throw this.#error('LIMIT_EXCEEDED', `The JSON has an integer of more than ${MAX_INTEGER_DIGITS} digits`, start);
  }

  #overflowing(literal: string, start: number): bigint {
    const [, whole = '', fraction = '', exponent] = /^([^.e]+)\.?(\d*)e?(.*)$/i.exec(literal) ?? [];
    const zeros = Number(exponent) - fraction.length;
    if (this.#overflow === 'bigint' && zeros >= 0 && literal.length + zeros <= MAX_INTEGER_DIGITS) {
      return BigInt(whole + fraction + '0'.repeat(zeros));
    }
    throw this.#error('LIMIT_EXCEEDED', 'The JSON has a number too large for a double', start);
  }

  #expected(what: string): SerializationError {
    const code = this.#text.codePointAt(this.#position);
    let found = 'the end of the text';
    if (code !== undefined) {
      const isVisible = code > 0x20 && code < 0x7f;
      found = isVisible
        ? JSON.stringify(String.fromCodePoint(code))
        : `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
    }
    if (code === 0 && this.#position < 2) found += ' (is it UTF-16, or binary?)';
    return this.#error('MALFORMED_PAYLOAD', `Not valid JSON: expected ${what} but found ${found}`, this.#position);
  }

  #error(code: SerializationErrorCode, problem: string, position: number): SerializationError {
    let line = 1;
    let lineStart = 0;
    for (let index = 0; index < position; index++) {
      if (codeOrEnd(this.#text, index) !== 0x0a) continue;
      line++;
      lineStart = index + 1;
    }
    const column = position - lineStart + 1;
    const error = new SerializationError(code, `${problem} at position ${position} (line ${line}, column ${column}).`);
    return withFacts(error, { reason: problem, position: { line, column } });
  }
}
