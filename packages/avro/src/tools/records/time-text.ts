const TIME = String.raw`([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:[.,](\d{1,18}))?)?`;
const TIME_OF_DAY = new RegExp(`^${TIME}$`);
const TIMESTAMP = new RegExp(String.raw`^(\d{4}-\d\d-\d\d)[Tt ]${TIME}([Zz]|[+-](?:[01]\d|2[0-3])(?::?[0-5]\d)?)?$`);

const FRACTION_DIGITS: Readonly<Record<string, number>> = { millis: 3, micros: 6, nanos: 9 };

function secondsOfDay([hours, minutes, seconds]: readonly (string | undefined)[]): number {
  return (Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds ?? 0);
}

function toTicks(seconds: number, fraction: string | undefined, digits: number): bigint | undefined {
  const kept = (fraction ?? '').replace(/0+$/, '');
  return kept.length > digits ? undefined : BigInt(seconds) * 10n ** BigInt(digits) + BigInt(kept.padEnd(digits, '0'));
}

/**
 * The raw value of a `time-*`, `timestamp-*` or `local-timestamp-*` type, from ISO 8601 text. `undefined` when that
 * would mean guessing or dropping something: a missing zone, a zone on a local time, digits beyond the unit.
 */
export function readTimeText(text: string, logicalName: string): bigint | undefined {
  const digits = FRACTION_DIGITS[logicalName.split('-').at(-1) as string] as number;
  if (logicalName.startsWith('time-')) {
    const parts = TIME_OF_DAY.exec(text)?.slice(1);
    return parts && toTicks(secondsOfDay(parts), parts[3], digits);
  }
  const [, date = '', ...parts] = TIMESTAMP.exec(text) ?? [];
  const midnight = new Date(`${date}T00:00:00Z`);
  const zone = parts[4]?.replace(':', '');
  if (midnight.toJSON()?.slice(0, 10) !== date || (zone === undefined) !== logicalName.startsWith('local-'))
    return undefined;
  const offset = secondsOfDay([zone?.slice(1, 3) ?? '0', zone?.slice(3) ?? '0']) * (zone?.startsWith('-') ? -1 : 1);
  return toTicks(midnight.getTime() / 1000 + secondsOfDay(parts) - offset, parts[3], digits);
}
