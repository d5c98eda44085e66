import { codeAt, daysInMonth, isDate, isObject } from '@serdes-kit/core';
import { writeByte } from '@serdes-kit/core/codec';
import { readUint32 } from '../binary/input.ts';
import { incompatible, unexpected, within } from '../fault.ts';
import { isLong } from '../schema/defaults.ts';
import { DAY_MILLIS } from '../schema/value-kinds.ts';

/** Avro's `duration`. Each part is a whole number from 0 to 2^32-1. */
export interface Duration {
  months: number;
  days: number;
  milliseconds: number;
}

const LATEST_DATE_MILLIS = 8.64e15;
/** The Gregorian calendar repeats every 400 years. Counting from 1 March of year 0 puts the leap day last. */
const ERA_DAYS = 146_097;
const DAYS_BEFORE_EPOCH = 719_468;
const TIMESTAMP_TEXT =
  /^([+-]?\d{4,6}-\d\d-\d\d)(?:[Tt ]([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:[.,](\d{1,3})0{0,9})?)?(?:[Zz]|([+-])([01]\d|2[0-3])(?::?([0-5]\d))?))?$/;

const [PLUS, MINUS] = [0x2b, 0x2d];

/** The number that the characters spell, or -1 if one is no digit. */
function digitsAt(text: string, start: number, end: number): number {
  let value = 0;
  for (let index = start; index < end; index++) {
    const digit = codeAt(text, index) - 0x30;
    if (digit < 0 || digit > 9) return -1;
    value = value * 10 + digit;
  }
  return value;
}

/** Days since 1970, or NaN when the text is not a day of the calendar. Its year has four digits, or a sign and up to seven. */
function parseDate(text: string): number {
  const { length } = text;
  if (length < 10 || length > 14) return Number.NaN;
  const sign = length === 10 ? PLUS : codeAt(text, 0);
  const hasDashes = codeAt(text, length - 6) === MINUS && codeAt(text, length - 3) === MINUS;
  const unsigned = digitsAt(text, length === 10 ? 0 : 1, length - 6);
  if (!hasDashes || unsigned < 0 || (sign !== PLUS && sign !== MINUS)) return Number.NaN;
  const year = sign === MINUS ? 0 - unsigned : unsigned;
  const month = digitsAt(text, length - 5, length - 3);
  const day = digitsAt(text, length - 2, length);
  if (month < 1 || month > 12 || day < 1 || day > daysInMonth(year, month)) return Number.NaN;
  const years = month > 2 ? year : year - 1;
  const leapDays = Math.floor(years / 4) - Math.floor(years / 100) + Math.floor(years / 400);
  return years * 365 + leapDays + Math.floor((153 * ((month + 9) % 12) + 2) / 5) + day - 1 - DAYS_BEFORE_EPOCH;
}

/** `YYYY-MM-DD`. As in `toISOString`, a year outside 0 to 9999 has a sign and at least six digits. */
export function formatDate(days: number): string {
  const era = Math.floor((days + DAYS_BEFORE_EPOCH) / ERA_DAYS);
  const ofEra = (days + DAYS_BEFORE_EPOCH - era * ERA_DAYS) | 0;
  const years = ((ofEra - ((ofEra / 1460) | 0) + ((ofEra / 36_524) | 0) - ((ofEra / 146_096) | 0)) / 365) | 0;
  const ofYear = ofEra - (365 * years + (years >> 2) - ((years / 100) | 0));
  const months = ((5 * ofYear + 2) / 153) | 0;
  const day = ofYear - (((153 * months + 2) / 5) | 0) + 1;
  const month = ((months + 2) % 12) + 1;
  const year = (era * 400 + years + (month > 2 ? 0 : 1)) | 0;
  if (year < 0 || year > 9999) {
    const pad = (part: number, width: number): string => String(Math.abs(part)).padStart(width, '0');
    return `${year < 0 ? '-' : '+'}${pad(year, 6)}-${pad(month, 2)}-${pad(day, 2)}`;
  }
  // biome-ignore format: one line for each part of the date
  return String.fromCharCode(
    digitCode(year / 1000), digitCode(year / 100), digitCode(year / 10), digitCode(year), 0x2d,
    digitCode(month / 10), digitCode(month), 0x2d,
    digitCode(day / 10), digitCode(day),
  );
}

function digitCode(value: number): number {
  return 0x30 + ((value | 0) % 10);
}

export function toDays(value: unknown): number {
  let days = value;
  if (typeof value === 'string') days = parseDate(value);
  else if (isDate(value)) days = Math.floor(value.getTime() / DAY_MILLIS);
  if (typeof days === 'number' && (days | 0) === days) return days;
  throw unexpected('a date ("YYYY-MM-DD", a Date, or days since 1970)', value);
}

/** Unlike `Date.parse`, it does not guess a zone, roll 30 February over or drop microseconds. */
function parseTimestamp(text: string): number {
  const [, date = '', hour = 0, minute = 0, second = 0, fraction = '', sign, zoneHours = 0, zoneMinutes = 0] =
    TIMESTAMP_TEXT.exec(text) ?? [];
  const zone = (Number(zoneHours) * 60 + Number(zoneMinutes)) * (sign === '-' ? -1 : 1);
  const seconds = (Number(hour) * 60 + Number(minute) - zone) * 60 + Number(second);
  return parseDate(date) * DAY_MILLIS + seconds * 1000 + Number(fraction.padEnd(3, '0'));
}

export function toMillis(value: unknown): number | bigint {
  const millis = isDate(value) ? value.getTime() : typeof value === 'string' ? parseTimestamp(value) : value;
  if (isLong(millis)) return millis;
  throw unexpected('a timestamp (a Date, whole milliseconds since 1970, or ISO 8601 text with a zone)', value);
}

/** A raw timestamp, of which `perMilli` make a millisecond. */
export function toTicks(value: unknown, perMilli: number): number | bigint {
  if (isLong(value)) return value;
  const millis = isDate(value) ? value.getTime() : Number.NaN;
  const ticks = Number.isNaN(millis) ? undefined : multiply(millis, perMilli);
  if (isLong(ticks)) return ticks;
  throw unexpected('a timestamp (a long, as a bigint beyond 2^53, or a Date within its range)', value);
}

function multiply(value: number | bigint, factor: number): number | bigint {
  const product = Number(value) * factor;
  return Number.isSafeInteger(product) ? product : BigInt(value) * BigInt(factor);
}

/** A `Date`; but the raw long when no `Date` can hold it, as with Java's `Long.MAX_VALUE` for "never". */
export function toDate(millis: number | bigint, longsAsBigInt: boolean): Date | number | bigint {
  if (typeof millis === 'number' && Math.abs(millis) <= LATEST_DATE_MILLIS) return new Date(millis);
  return longsAsBigInt ? BigInt(millis) : millis;
}

/** The same time in the reader's unit. `from` and `to` are ticks per millisecond. */
export function convertTicks(ticks: number | bigint, from: number, to: number, reader: string): number | bigint {
  if (typeof ticks === 'number') {
    const quick = to > from ? ticks * (to / from) : ticks % (from / to) === 0 ? ticks / (from / to) : Number.NaN;
    if (Number.isSafeInteger(quick)) return quick;
  }
  const scaled = BigInt(ticks) * BigInt(to);
  const converted = scaled / BigInt(from);
  if (scaled % BigInt(from) !== 0n || !isLong(converted)) {
    throw incompatible(`the reader's ${reader} cannot hold the writer's ${ticks} exactly`);
  }
  return Number.isSafeInteger(Number(converted)) ? Number(converted) : converted;
}

export function readDuration(): Duration {
  return { months: readUint32(), days: readUint32(), milliseconds: readUint32() };
}

export function writeDuration(position: number, value: unknown): number {
  if (!isObject(value) || ArrayBuffer.isView(value))
    throw unexpected('a duration { months, days, milliseconds }', value);
  let at = position;
  for (const name of ['months', 'days', 'milliseconds']) {
    const part = value[name];
    if (typeof part !== 'number' || part >>> 0 !== part) {
      throw within(unexpected('a whole number from 0 to 2^32-1', part), name);
    }
    for (let shift = 0; shift < 32; shift += 8) at = writeByte(at, part >>> shift);
  }
  return at;
}
