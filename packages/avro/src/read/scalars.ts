// Reads a writer's primitive, fixed or enum as the reader's: promotions and logical types.
import { quote } from '@serdes-kit/core';
import * as input from '../binary/input.ts';
import { incompatible } from '../fault.ts';
import { convertDecimal, readBigDecimal, readDecimal } from '../logical/decimal.ts';
import { convertTicks, formatDate, readDuration, toDate } from '../logical/time.ts';
import { convertToUuid, readFixedUuid } from '../logical/uuid.ts';
import { decimalFormat, logicalTypesMatch, ticksPerMilli } from '../schema/logical-types.ts';
import type { EnumType, Scalar } from '../schema/model.ts';
import type { NumberKind, Primitives, ReadScalar } from './decoder.ts';

export const readNull: ReadScalar<null> = () => null;
export const skipBytes: ReadScalar = () => input.skip(input.readLength());

export const BINARY_PRIMITIVES: Primitives = {
  null: readNull,
  boolean: input.readBoolean,
  int: input.readInt,
  long: input.readLong,
  float: input.readFloat,
  double: input.readDouble,
  string: input.readString,
  skipString: skipBytes,
};

/** Rounds once, as Java does. Rounding to a double first could land on a tie. */
function longToFloat(long: number | bigint): number {
  if (typeof long === 'number') return Math.fround(long);
  const stickyBit = (long & 0xfffn) === 0n ? 0n : 0x800n;
  return Math.fround(Number((long & ~0xfffn) | stickyBit));
}

function decimalReader(writer: Scalar, reader: Scalar): ReadScalar {
  const written = writer.logical === undefined ? reader : writer;
  const from = written.logical?.name === 'decimal' ? decimalFormat(written) : undefined;
  const read = from ? () => readDecimal(from) : readBigDecimal;
  if (reader.logical?.name !== 'decimal') return read;
  const to = decimalFormat(reader);
  const holdsAll = from !== undefined && from.scale === to.scale && from.precision <= to.precision;
  return holdsAll ? read : () => convertDecimal(read(), to);
}

/** The writer's number, in the reader's unit of time. */
function ticksReader(writer: Scalar, reader: Scalar, primitives: Primitives): ReadScalar<number | bigint> {
  const read = primitives[writer.kind as NumberKind];
  const [from, to] = [writer.logical?.name, reader.logical?.name];
  if (from === undefined || to === undefined || from === to) return read;
  const [fromTicks, toTicks] = [ticksPerMilli(from), ticksPerMilli(to)];
  return () => convertTicks(read(), fromTicks, toTicks, to);
}

function numberReader(writer: Scalar, reader: Scalar, longsAsBigInt: boolean, primitives: Primitives): ReadScalar {
  const read = ticksReader(writer, reader, primitives);
  const to = reader.logical?.name;
  if (to === 'date') return () => formatDate(read() as number);
  if (to === 'timestamp-millis') return () => toDate(read(), longsAsBigInt);
  if (reader.kind === 'long') return longsAsBigInt ? () => BigInt(read()) : read;
  if (reader.kind === 'float' && writer.kind !== 'float') return () => longToFloat(read());
  return writer.kind === 'long' ? () => Number(read()) : read;
}

/** For types that match or promote. `undefined` when their logical types give the same bytes different meanings. */
export function scalarReader(
  writer: Scalar,
  reader: Scalar,
  longsAsBigInt: boolean,
  primitives: Primitives = BINARY_PRIMITIVES,
): ReadScalar | undefined {
  if (!logicalTypesMatch(writer, reader)) return undefined;
  const to = reader.logical?.name;
  if (to === 'decimal' || to === 'big-decimal') return decimalReader(writer, reader);
  switch (reader.kind) {
    case 'null':
    case 'boolean':
      return primitives[reader.kind];
    case 'string': {
      const read = primitives.string;
      return to === 'uuid' && writer.logical === undefined ? () => convertToUuid(read()) : read;
    }
    case 'bytes':
      return input.readBytes;
    case 'fixed': {
      const { size } = reader;
      if (to === undefined) return () => input.readFixed(size);
      return to === 'uuid' ? readFixedUuid : readDuration;
    }
    default:
      return numberReader(writer, reader, longsAsBigInt, primitives);
  }
}

export function scalarSkipper(type: Scalar, primitives: Primitives): ReadScalar {
  if (type.kind === 'fixed') return () => input.skip(type.size);
  if (type.kind === 'bytes') return skipBytes;
  return type.kind === 'string' ? primitives.skipString : primitives[type.kind];
}

export function enumReader(
  { symbols }: EnumType,
  reader: EnumType | undefined,
  read: ReadScalar<string>,
): ReadScalar<string> {
  const known = new Set(reader?.symbols ?? symbols);
  if (reader === undefined || symbols.every((symbol) => known.has(symbol))) return read;
  return () => {
    const symbol = read();
    if (known.has(symbol)) return symbol;
    if (reader.default !== undefined) return reader.default;
    throw incompatible(`the reader's ${reader.fullName} has neither the symbol ${quote(symbol)} nor a default`);
  };
}
