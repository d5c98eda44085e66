import { describeValue } from '@serdes-kit/core';
import { writeByte } from '@serdes-kit/core/codec';
import { readAscii } from '@serdes-kit/core/platform';
import { readByte } from '../binary/input.ts';
import { incompatible, unexpected } from '../fault.ts';

const UUID_TEXT = /^[\da-fA-F]{8}-[\da-fA-F]{4}-[\da-fA-F]{4}-[\da-fA-F]{4}-[\da-fA-F]{12}$/;

export function checkUuid(value: unknown): string {
  if (typeof value === 'string' && UUID_TEXT.test(value)) return value;
  throw unexpected('a UUID (8-4-4-4-12 hexadecimal digits)', value);
}

/** Text that the writer did not call a UUID, for a reader that does. */
export function convertToUuid(text: string): string {
  if (UUID_TEXT.test(text)) return text;
  throw incompatible(`the reader expects a UUID but the writer wrote ${describeValue(text)}`);
}

/** Where each byte's two digits stand in the text. */
const DIGIT_OFFSETS = [0, 2, 4, 6, 9, 11, 14, 16, 19, 21, 24, 26, 28, 30, 32, 34];
const HEX_CODES = Uint8Array.from('0123456789abcdef', (digit) => digit.charCodeAt(0));
const spelling = new Uint8Array(36).fill(0x2d);

/** Letters, in either case, have bit 6 set and count from 1. */
function digitValue(code: number): number {
  return (code & 0xf) + 9 * (code >> 6);
}

export function writeFixedUuid(position: number, value: unknown): number {
  const text = checkUuid(value);
  let at = position;
  for (const offset of DIGIT_OFFSETS) {
    at = writeByte(at, (digitValue(text.charCodeAt(offset)) << 4) | digitValue(text.charCodeAt(offset + 1)));
  }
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
