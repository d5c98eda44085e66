import { describeValue } from '@serdes-kit/schema-resolver/contract/internal';
import { viewBytes } from '../binary/input.ts';
import { writeRaw } from '../binary/output.ts';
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

export function writeFixedUuid(position: number, value: unknown): number {
  return writeRaw(position, Buffer.from(checkUuid(value).replaceAll('-', ''), 'hex'));
}

export function readFixedUuid(): string {
  const hex = Buffer.from(viewBytes(16)).toString('hex');
  return `${hex.slice(0, 8)}-${hex.slice(8, 12)}-${hex.slice(12, 16)}-${hex.slice(16, 20)}-${hex.slice(20)}`;
}
