/** One record as it was written. It may not be valid JSON: parsing it says so. */
export interface RecordText {
  readonly text: string;
  /** Where it starts, from 1. */
  readonly line: number;
  /** Set when what is wrong is the file around the records, not a record's own JSON. */
  readonly problem?: string;
}

/** Twice what a broker carries, which leaves room for base64. */
const MAX_RECORD_LENGTH = 128 * 1024 * 1024;

/** Besides white space: byte-order marks of files that were joined, the RFC 7464 separator and the DOS end mark. */
const BLANKS = ' \t\r\n\uFEFF\x1e\x1a';

/** A line of JSON Lines that was cut off after a "," or ":" takes the next for its value. This gives that one back. */
function splitBroken(text: string, line: number): RecordText[] {
  const lines = text
    .split(/\r\n?|\n/)
    .map((part, index) => ({ text: part, line: line + index }))
    .filter((part) => part.text !== '');
  return lines.every((part) => /^[{[]./.test(part.text)) ? lines : [{ text, line }];
}

/**
 * Cuts a stream of text into records: JSON values one after another (JSON Lines, or one over several lines), or the
 * items of an array. It follows only brackets and quotes, and picks up again at the line after a broken record.
 */
export class RecordSplitter {
  readonly #splitArrays: boolean;
  #found: RecordText[] = [];
  #line = 1;
  #previous = '\n';
  /** The line of the "[" whose items are being read. */
  #arrayLine: number | undefined;
  #mayHaveComma = false;

  // The record in hand.
  #kind: 'none' | 'word' | 'nested' = 'none';
  #text = '';
  #startLine = 0;
  #depth = 0;
  #inString = false;
  #isEscaped = false;
  #lastMark = '';

  constructor(splitArrays: boolean) {
    this.#splitArrays = splitArrays;
  }

  /** The records that end in this chunk. */
  push(chunk: string): RecordText[] {
    let start = 0;
    for (let index = 0; index < chunk.length; index++) {
      const character = chunk[index] as string;
      if (this.#kind !== 'none' && this.#endsBefore(character)) this.#finish(chunk.slice(start, index));
      if (this.#kind === 'none') {
        start = index;
        this.#between(character);
      }
      if (this.#kind === 'nested' && this.#endsWith(character)) this.#finish(chunk.slice(start, index + 1));
      if (character === '\r' || (character === '\n' && this.#previous !== '\r')) this.#line++;
      this.#previous = character;
    }
    if (this.#kind !== 'none' && this.#text.length <= MAX_RECORD_LENGTH) this.#text += chunk.slice(start);
    return this.#found.splice(0);
  }

  end(): RecordText[] {
    if (this.#kind !== 'none') this.#finish('');
    if (this.#arrayLine !== undefined) {
      this.#found.push({
        text: '',
        line: this.#arrayLine,
        problem: 'The array has no closing "]"; is the file cut short?',
      });
    }
    return this.#found.splice(0);
  }

  #between(character: string): void {
    if (BLANKS.includes(character)) return;
    const inArray = this.#arrayLine !== undefined;
    const mayHaveComma = this.#mayHaveComma;
    this.#mayHaveComma = false;
    if (character === ',' && mayHaveComma) return;
    if (character === ',' && inArray)
      this.#found.push({ text: '', line: this.#line, problem: 'A "," with no record before it.' });
    else if (character === '[' && !inArray && this.#splitArrays) this.#arrayLine = this.#line;
    else if (character === ']' && inArray) this.#arrayLine = undefined;
    else {
      this.#kind = '{["'.includes(character) ? 'nested' : 'word';
      this.#startLine = this.#line;
      this.#depth = 0;
      this.#inString = false;
    }
  }

  #endsBefore(character: string): boolean {
    if (character === '\n' || character === '\r') {
      // No JSON string spans lines, so its quote is missing.
      this.#inString = false;
      return this.#depth === 0;
    }
    if (this.#kind === 'word') return this.#arrayLine !== undefined && (character === ',' || character === ']');
    // A bracket in the first column starts the next record, unless this one is waiting for a value.
    const startsLine = this.#previous === '\n' || this.#previous === '\r';
    return startsLine && (character === '{' || character === '[') && !'[,:'.includes(this.#lastMark);
  }

  #endsWith(character: string): boolean {
    if (this.#inString) {
      if (character === '"' && !this.#isEscaped) this.#inString = false;
      this.#isEscaped = character === '\\' && !this.#isEscaped;
    } else if (character > ' ') {
      this.#lastMark = character;
      this.#isEscaped = false;
      if (character === '"') this.#inString = true;
      else if (character === '{' || character === '[') this.#depth++;
      else if (character === '}' || character === ']') this.#depth--;
    }
    return this.#depth === 0 && !this.#inString;
  }

  #finish(tail: string): void {
    const text = (this.#text + tail).trimEnd();
    const line = this.#startLine;
    if (this.#text.length > MAX_RECORD_LENGTH)
      this.#found.push({ text: '', line, problem: 'The record is over 128 MiB.' });
    else if (this.#depth === 0) this.#found.push({ text, line });
    else for (const record of splitBroken(text, line)) this.#found.push(record);
    this.#mayHaveComma = true;
    this.#kind = 'none';
    this.#text = '';
  }
}
