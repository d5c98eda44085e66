import { viewBytes } from '../binary/input.ts';
import { writeRaw } from '../binary/output.ts';
import { unexpected } from '../fault.ts';

const UUID_TEXT = /^[\da-fA-F]{8}-[\da-fA-F]{4}-[\da-fA-F]{4}-[\da-fA-F]{4}-[\da-fA-F]{12}$/;

export function checkUuid(value: unknown): string {
  if (typeof value === 'string' && UUID_TEXT.test(value)) return value;
  throw unexpected('a UUID (8-4-4-4-12 hexadecimal digits)', value);
}

export function writeFixedUuid(position: number, value: unknown): number {
  return writeRaw(position, Buffer.from(checkUuid(value).replaceAll('-', ''), 'hex'));
}

export function readFixedUuid(): string {
  const hex = Buffer.from(viewBytes(16)).toString('hex');
  return `${hex.slice(0, 8)}-${hex.slice(8, 12)}-${hex.slice(12, 16)}-${hex.slice(16, 20)}-${hex.slice(20)}`;
}
