import { SerializationError } from '../errors.ts';
import { payloadTooLarge } from '../limits.ts';
import { codeAt } from './code-at.ts';
import { KeyCache } from './key-cache.ts';

const FIRST_CAPACITY = 16 * 1024;
/** A buffer that one large message grew past this is not kept. */
const KEPT_CAPACITY = 1024 * 1024;
/** From this length a native call beats a loop over the characters. */
const LONG_STRING = 96;
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the characters that JSON escapes.
const MAY_NEED_ESCAPE = /["\\\u0000-\u001f\ud800-\udfff]/;

/** Whether it has at most six decimals and 15 digits. So few digits stand for one double only, and are its shortest form. */
export function isShortDecimal(size: number): boolean {
  return size < 1e9 && Math.round(size * 1e6) / 1e6 === size;
}

/** A reusable buffer that JSON's tokens are written to as UTF-8. */
export class JsonOutput {
  buffer: Buffer = Buffer.allocUnsafeSlow(FIRST_CAPACITY);
  memory: ArrayBufferLike = this.buffer.buffer;
  view: DataView = new DataView(this.memory);
  length = 0;
  maxBytes = 0;
  readonly keys: KeyCache = new KeyCache();

  use(buffer: Buffer): void {
    this.buffer = buffer;
    this.memory = buffer.buffer;
    this.view = new DataView(this.memory);
  }

  /** The buffer, with room for `count` more bytes. */
  reserve(count: number): Buffer {
    return this.length + count > this.buffer.length ? this.grow(count) : this.buffer;
  }

  grow(count: number): Buffer {
    this.checkSize(0);
    const larger = Buffer.allocUnsafeSlow(Math.max(this.buffer.length * 2, this.length + count + FIRST_CAPACITY));
    this.buffer.copy(larger, 0, 0, this.length);
    this.use(larger);
    return larger;
  }

  checkSize(coming: number): void {
    if (this.length + coming <= this.maxBytes) return;
    throw new SerializationError('LIMIT_EXCEEDED', `The payload exceeds limits.maxPayloadBytes (${this.maxBytes}).`);
  }

  byte(code: number): void {
    this.reserve(1)[this.length++] = code;
  }

  raw(bytes: Uint8Array): void {
    this.reserve(bytes.length).set(bytes, this.length);
    this.length += bytes.length;
  }

  ascii(text: string): void {
    const buffer = this.reserve(text.length);
    let position = this.length;
    for (let index = 0; index < text.length; index++) buffer[position++] = codeAt(text, index);
    this.length = position;
  }

  utf8(text: string): void {
    this.checkSize(text.length);
    const most = text.length > FIRST_CAPACITY ? Buffer.byteLength(text) : text.length * 3;
    this.length += this.reserve(most).write(text, this.length);
  }

  /** Writes a whole number below 2^31, with zeros before it up to `width` digits. */
  digits(value: number, width: number): void {
    const buffer = this.reserve(10);
    const start = this.length;
    let count = 1;
    for (let rest = value; rest >= 10; rest = (rest / 10) | 0) count++;
    this.length = start + Math.max(count, width);
    for (let position = this.length, rest = value; position > start; ) {
      const tens = (rest / 10) | 0;
      buffer[--position] = 0x30 + rest - tens * 10;
      rest = tens;
    }
  }

  /** Writes a safe integer that is not negative. */
  whole(value: number): void {
    if (value < 1e9) {
      this.digits(value | 0, 1);
      return;
    }
    const billions = Math.floor(value / 1e9);
    this.digits(billions | 0, 1);
    this.digits((value - billions * 1e9) | 0, 9);
  }

  /** Writes a finite number. Integers and short decimals, which most messages are made of, need no native call. */
  finite(value: number): void {
    const size = Math.abs(value);
    const whole = Math.floor(size);
    if (whole === size ? size >= 1e15 : !isShortDecimal(size)) {
      this.ascii(JSON.stringify(value));
      return;
    }
    if (value < 0) this.byte(0x2d);
    this.whole(whole);
    if (whole === size) return;
    let fraction = (Math.round(size * 1e6) - whole * 1e6) | 0;
    let width = 6;
    for (; fraction % 10 === 0; width--) fraction = (fraction / 10) | 0;
    this.byte(0x2e);
    this.digits(fraction, width);
  }

  /** Writes a brace or a comma, then a property name and its colon. */
  key(separator: number, key: string): void {
    const encoded = this.keys.get(key);
    if (encoded === undefined) {
      this.byte(separator);
      this.string(key);
      this.byte(0x3a);
      return;
    }
    const { words, byteLength } = encoded;
    this.reserve(byteLength + 4)[this.length] = separator;
    const { view } = this;
    const length = this.length + 1;
    for (let index = 0; index < words.length; index++) view.setInt32(length + index * 4, words[index] as number, true);
    this.length = length + byteLength;
  }

  string(text: string): void {
    const count = text.length;
    if (count >= LONG_STRING) {
      this.nativeString(text);
      return;
    }
    const buffer = this.reserve(count * 3 + 2);
    let position = this.length;
    buffer[position++] = 0x22;
    for (let index = 0; index < count; index++) {
      const code = codeAt(text, index);
      if (code < 0x80) {
        if (code < 0x20 || code === 0x22 || code === 0x5c) {
          this.nativeString(text);
          return;
        }
        buffer[position++] = code;
      } else if (code < 0x800) {
        buffer[position++] = 0xc0 | (code >> 6);
        buffer[position++] = 0x80 | (code & 0x3f);
      } else if (code < 0xd800 || code > 0xdfff) {
        buffer[position++] = 0xe0 | (code >> 12);
        buffer[position++] = 0x80 | ((code >> 6) & 0x3f);
        buffer[position++] = 0x80 | (code & 0x3f);
      } else {
        this.nativeString(text);
        return;
      }
    }
    buffer[position++] = 0x22;
    this.length = position;
  }

  nativeString(text: string): void {
    this.checkSize(text.length);
    if (MAY_NEED_ESCAPE.test(text)) {
      this.utf8(JSON.stringify(text));
      return;
    }
    this.byte(0x22);
    this.utf8(text);
    this.byte(0x22);
  }

  /** What was written, in memory that no later call touches. */
  copy(): Buffer {
    const { buffer, length } = this;
    if (length > this.maxBytes) throw payloadTooLarge(length, this.maxBytes);
    const bytes = Buffer.allocUnsafe(length);
    if (length > 48) bytes.set(new Uint8Array(this.memory, 0, length));
    else for (let index = 0; index < length; index++) bytes[index] = buffer[index] as number;
    return bytes;
  }

  reset(): void {
    this.length = 0;
    if (this.buffer.length > KEPT_CAPACITY) this.use(Buffer.allocUnsafeSlow(FIRST_CAPACITY));
  }
}
