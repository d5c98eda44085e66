import { describeValue } from '@serdes-kit/core';
import type { JsonObject, LogicalType, PrimitiveKind, Scalar } from './model.ts';

/** A primitive, the size of a fixed, or nothing for any other type. */
type Underlying = PrimitiveKind | number | undefined;

/** Where each logical type may stand. A number is the size of a fixed. */
const UNDERLYING: ReadonlyMap<unknown, readonly (PrimitiveKind | number)[]> = new Map([
  ['big-decimal', ['bytes']],
  ['uuid', ['string', 16]],
  ['date', ['int']],
  ['duration', [12]],
  ['time-millis', ['int']],
  ['time-micros', ['long']],
  ['timestamp-millis', ['long']],
  ['timestamp-micros', ['long']],
  ['timestamp-nanos', ['long']],
  ['local-timestamp-millis', ['long']],
  ['local-timestamp-micros', ['long']],
  ['local-timestamp-nanos', ['long']],
]);

function isInt(value: unknown): value is number {
  return typeof value === 'number' && (value | 0) === value;
}

export const LOGICAL_NAMES: readonly string[] = ['decimal', ...UNDERLYING.keys()] as string[];

function whyInvalidDecimal({ precision, scale = 0 }: JsonObject, underlying: Underlying): string | undefined {
  if (underlying !== 'bytes' && typeof underlying !== 'number') return 'It needs the type bytes or a fixed.';
  if (precision === undefined) return 'It needs a "precision".';
  if (!isInt(precision) || precision < 1)
    return `Its "precision" must be a whole number from 1, but is ${describeValue(precision)}.`;
  if (!isInt(scale) || scale < 0 || scale > precision)
    return `Its "scale" must be a whole number from 0 to the precision, but is ${describeValue(scale)}.`;
  const fits = underlying === 'bytes' || precision <= Math.log10(2) * (8 * underlying - 1);
  return fits ? undefined : `A fixed of size ${underlying} cannot hold ${precision} digits.`;
}

/** For a `source` that declares one of `LOGICAL_NAMES`: the sentence that says why it has no effect, if it has none. */
export function whyInvalid(source: JsonObject, underlying: Underlying): string | undefined {
  if (source.logicalType === 'decimal') return whyInvalidDecimal(source, underlying);
  const places = UNDERLYING.get(source.logicalType) ?? [];
  if (places.some((place) => place === underlying)) return undefined;
  return `It needs ${places.map((place) => (typeof place === 'number' ? `a fixed of size ${place}` : `the type ${place}`)).join(' or ')}.`;
}

/** The logical type that `source` declares, if it is known and valid on this primitive, or on a fixed of this size. */
export function readLogicalType(source: JsonObject, underlying: PrimitiveKind | number): LogicalType | undefined {
  const { logicalType: name, precision, scale = 0 } = source;
  if (!LOGICAL_NAMES.includes(name as string) || whyInvalid(source, underlying) !== undefined) return undefined;
  return (name === 'decimal' ? { name, precision, scale } : { name }) as LogicalType;
}

/** For a time or a timestamp. */
export function ticksPerMilli(name: LogicalType['name']): number {
  return name.endsWith('nanos') ? 1_000_000 : name.endsWith('micros') ? 1000 : 1;
}

/** Logical types of one family measure the same thing, so one can be converted to another. */
function familyOf({ name }: LogicalType): string {
  return name.replace(/^big-|-(millis|micros|nanos)$/, '');
}

/** For types that match or promote: false when their logical types give the same bytes different meanings. */
export function logicalTypesMatch(writer: Scalar, reader: Scalar): boolean {
  const families = [writer.logical, reader.logical].flatMap((logical) => (logical ? familyOf(logical) : []));
  return new Set(families).size <= 1 && (writer.kind === reader.kind || !families.includes('decimal'));
}

/** For logical types that match: false when some values have no exact form in the reader's, which then refuses them. */
export function holdsEveryValue({ logical: from }: Scalar, { logical: to, kind }: Scalar): boolean {
  if (to === undefined) return true;
  if (from === undefined) return familyOf(to) !== 'decimal' && kind !== 'string';
  if (to.name === 'decimal') {
    return from.name === 'decimal' && to.scale >= from.scale && to.precision - to.scale >= from.precision - from.scale;
  }
  // Microseconds reach further than a Date does, but nanoseconds end in the year 2262.
  return (
    ticksPerMilli(from.name) === ticksPerMilli(to.name) || (to.name.endsWith('micros') && from.name.endsWith('millis'))
  );
}

export interface DecimalFormat {
  readonly precision: number;
  readonly scale: number;
  /** The size of the fixed; `undefined` on bytes. */
  readonly size: number | undefined;
}

/** For a type that is a decimal. */
export function decimalFormat(type: Scalar): DecimalFormat {
  const { precision, scale } = type.logical as Extract<LogicalType, { name: 'decimal' }>;
  return { precision, scale, size: type.kind === 'fixed' ? type.size : undefined };
}
