import type { FixedType, JsonObject, LogicalType, PrimitiveKind, PrimitiveType } from './model.ts';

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

/** For a time or a timestamp. */
export function ticksPerMilli(name: LogicalType['name']): number {
  return name.endsWith('nanos') ? 1_000_000 : name.endsWith('micros') ? 1000 : 1;
}

export interface DecimalFormat {
  readonly precision: number;
  readonly scale: number;
  /** The size of the fixed; `undefined` on bytes. */
  readonly size: number | undefined;
}

/** For a type that is a decimal. */
export function decimalFormat(type: PrimitiveType | FixedType): DecimalFormat {
  const { precision, scale } = type.logical as Extract<LogicalType, { name: 'decimal' }>;
  return { precision, scale, size: type.kind === 'fixed' ? type.size : undefined };
}
