import { describeValue, isUuid, isUuidAt } from '@serdes-kit/core';
import { out, reserve, writeByte } from '@serdes-kit/core/codec';
import { readAscii, writeUtf8 } from '@serdes-kit/core/platform';
import { readByte } from '../binary/input.ts';
import { writeIndex } from '../binary/output.ts';
import { type Fault, incompatible, unexpected } from '../fault.ts';
import { hexByteAt } from './hex.ts';

const UUID_LENGTH = 36;

function notUuid(value: unknown): Fault {
  return unexpected('a UUID (8-4-4-4-12 hexadecimal digits)', value);
}

/** It is checked once it is written. */
export function writeUuid(position: number, value: unknown): number {
  if (typeof value !== 'string' || value.length !== UUID_LENGTH) throw notUuid(value);
  const start = reserve(writeIndex(position, UUID_LENGTH), UUID_LENGTH);
  const size = writeUtf8(out.bytes, value, start, UUID_LENGTH);
  if (size !== UUID_LENGTH || !isUuidAt(out.bytes, start)) throw notUuid(value);
  return start + size;
}

/** Text that the writer did not call a UUID, for a reader that does. */
export function convertToUuid(text: string): string {
  if (isUuid(text)) return text;
  throw incompatible(`the reader expects a UUID but the writer wrote ${describeValue(text)}`);
}

/** Where each byte's two digits stand in the text. */
const DIGIT_OFFSETS = [0, 2, 4, 6, 9, 11, 14, 16, 19, 21, 24, 26, 28, 30, 32, 34];
const HEX_CODES = Uint8Array.from('0123456789abcdef', (digit) => digit.charCodeAt(0));
const spelling = new Uint8Array(UUID_LENGTH).fill(0x2d);

export function writeFixedUuid(position: number, value: unknown): number {
  if (typeof value !== 'string' || !isUuid(value)) throw notUuid(value);
  let at = position;
  for (const offset of DIGIT_OFFSETS) at = writeByte(at, hexByteAt(value, offset));
  return at;
}

export function readFixedUuid(): string {
  for (const offset of DIGIT_OFFSETS) {
    const byte = readByte();
    spelling[offset] = HEX_CODES[byte >> 4] as number;
    spelling[offset + 1] = HEX_CODES[byte & 0xf] as number;
  }
  return readAscii(spelling, 0, spelling.length);
}
