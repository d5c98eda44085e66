import { SerializationError } from '../errors.ts';
import { payloadTooLarge } from '../limits.ts';

const FIRST_CAPACITY = 16 * 1024;
/** A buffer that one large message grew past this is not kept. */
const KEPT_CAPACITY = 1024 * 1024;
/** From this length a native call beats a loop over the characters. */
const LONG_STRING = 96;
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the characters that JSON escapes.
const MAY_NEED_ESCAPE = /["\\\u0000-\u001f\ud800-\udfff]/;

/** A reusable buffer that JSON's tokens are written to as UTF-8. */
export class JsonOutput {
  buffer: Buffer = Buffer.allocUnsafeSlow(FIRST_CAPACITY);
  length = 0;
  maxBytes = 0;

  /** The buffer, with room for `count` more bytes. */
  reserve(count: number): Buffer {
    return this.length + count > this.buffer.length ? this.grow(count) : this.buffer;
  }

  grow(count: number): Buffer {
    this.checkSize(0);
    const larger = Buffer.allocUnsafeSlow(Math.max(this.buffer.length * 2, this.length + count + FIRST_CAPACITY));
    this.buffer.copy(larger, 0, 0, this.length);
    this.buffer = larger;
    return larger;
  }

  checkSize(coming: number): void {
    if (this.length + coming <= this.maxBytes) return;
    throw new SerializationError('LIMIT_EXCEEDED', `The payload exceeds limits.maxPayloadBytes (${this.maxBytes}).`);
  }

  byte(code: number): void {
    this.reserve(1)[this.length++] = code;
  }

  ascii(text: string): void {
    const buffer = this.reserve(text.length);
    let position = this.length;
    for (let index = 0; index < text.length; index++) buffer[position++] = text.charCodeAt(index);
    this.length = position;
  }

  utf8(text: string): void {
    this.checkSize(text.length);
    const most = text.length > FIRST_CAPACITY ? Buffer.byteLength(text) : text.length * 3;
    this.length += this.reserve(most).write(text, this.length);
  }

  int32(value: number): void {
    const buffer = this.reserve(11);
    if (value < 0) buffer[this.length++] = 0x2d;
    let rest = Math.abs(value) >>> 0;
    let position = this.length + 1;
    for (let bound = 10; bound <= rest; bound *= 10) position++;
    this.length = position;
    do {
      const tens = (rest / 10) >>> 0;
      buffer[--position] = 0x30 + rest - tens * 10;
      rest = tens;
    } while (rest > 0);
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
      const code = text.charCodeAt(index);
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
    if (length > 48) buffer.copy(bytes, 0, 0, length);
    else for (let index = 0; index < length; index++) bytes[index] = buffer[index] as number;
    return bytes;
  }

  reset(): void {
    this.length = 0;
    if (this.buffer.length > KEPT_CAPACITY) this.buffer = Buffer.allocUnsafeSlow(FIRST_CAPACITY);
  }
}
