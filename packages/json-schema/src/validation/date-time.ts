import { codeAt, daysInMonth } from '@serdes-kit/core';

// RFC 3339. ajv-formats lets `-03` and `+0300` pass as offsets.
const DAY = String.raw`\d{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01])`;
const CLOCK = String.raw`(?:[01]\d|2[0-3]):[0-5]\d:(?:[0-5]\d|60)(?:\.\d+)?(?:[Zz]|[+-](?:[01]\d|2[0-3]):[0-5]\d)`;
const DATE = new RegExp(`^${DAY}$`);
const TIME = new RegExp(`^${CLOCK}$`);
const DATE_TIME = new RegExp(`^${DAY}[Tt]${CLOCK}$`);

const MINUTES_PER_DAY = 24 * 60;

function twoDigits(text: string, at: number): number {
  return (codeAt(text, at) - 0x30) * 10 + codeAt(text, at + 1) - 0x30;
}

function isDayInMonth(text: string): boolean {
  const day = twoDigits(text, 8);
  return day <= 28 || day <= daysInMonth(twoDigits(text, 0) * 100 + twoDigits(text, 2), twoDigits(text, 5));
}

/** Second 60 exists only in the last minute of a UTC day. */
function isSecondInMinute(text: string, at: number): boolean {
  if (twoDigits(text, at + 6) < 60) return true;
  const minutesAt = (start: number): number => twoDigits(text, start) * 60 + twoDigits(text, start + 3);
  const offset = /z$/i.test(text) ? 0 : minutesAt(text.length - 5) * (text.at(-6) === '-' ? -1 : 1);
  return (minutesAt(at) - offset + 1) % MINUTES_PER_DAY === 0;
}

export function isDate(text: string): boolean {
  return DATE.test(text) && isDayInMonth(text);
}

export function isTime(text: string): boolean {
  return TIME.test(text) && isSecondInMinute(text, 0);
}

export function isDateTime(text: string): boolean {
  return DATE_TIME.test(text) && isDayInMonth(text) && isSecondInMinute(text, 11);
}
