import type { JsonObject, LogicalType, PrimitiveKind, Scalar } from './model.ts';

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

function readDecimal(source: JsonObject, underlying: PrimitiveKind | number): LogicalType | undefined {
  const { precision, scale = 0 } = source;
  if (!isInt(precision) || !isInt(scale) || precision < 1 || scale < 0 || scale > precision) return undefined;
  const fits =
    typeof underlying === 'number' ? precision <= Math.log10(2) * (8 * underlying - 1) : underlying === 'bytes';
  return fits ? { name: 'decimal', precision, scale } : undefined;
}

/** The logical type that `source` declares, if it is known and valid on this primitive, or on a fixed of this size. */
export function readLogicalType(source: JsonObject, underlying: PrimitiveKind | number): LogicalType | undefined {
  const name = source.logicalType;
  if (name === 'decimal') return readDecimal(source, underlying);
  return UNDERLYING.get(name)?.includes(underlying) ? ({ name } as LogicalType) : undefined;
}

export function isBuiltInLogicalType(name: unknown): boolean {
  return name === 'decimal' || UNDERLYING.has(name);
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
