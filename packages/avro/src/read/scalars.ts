// The expression that reads a writer's primitive or fixed as the reader's: promotions and logical types.
import { literal, type Program } from '@serdes-kit/core/codec';
import * as input from '../binary/input.ts';
import { convertDecimal, readBigDecimal, readDecimal } from '../logical/decimal.ts';
import { convertTicks, formatDate, readDuration, toDate } from '../logical/time.ts';
import { convertToUuid, readFixedUuid } from '../logical/uuid.ts';
import { decimalFormat, logicalTypesMatch, ticksPerMilli } from '../schema/logical-types.ts';
import type { Scalar } from '../schema/model.ts';

const NUMBER_READERS = { int: input.readInt, long: input.readLong, float: input.readFloat, double: input.readDouble };

/** Rounds once, as Java does. Rounding to a double first could land on a tie. */
function longToFloat(long: number | bigint): number {
  if (typeof long === 'number') return Math.fround(long);
  const stickyBit = (long & 0xfffn) === 0n ? 0n : 0x800n;
  return Math.fround(Number((long & ~0xfffn) | stickyBit));
}

function decimal(program: Program, writer: Scalar, reader: Scalar): string {
  const written = writer.logical === undefined ? reader : writer;
  const from = written.logical?.name === 'decimal' ? decimalFormat(written) : undefined;
  const read = from ? program.call(readDecimal, program.use(from)) : program.call(readBigDecimal);
  if (reader.logical?.name !== 'decimal') return read;
  const to = decimalFormat(reader);
  const holdsAll = from !== undefined && from.scale === to.scale && from.precision <= to.precision;
  return holdsAll ? read : program.call(convertDecimal, read, program.use(to));
}

function number(program: Program, writer: Scalar, reader: Scalar, longsAsBigInt: boolean): string {
  let read = program.call(NUMBER_READERS[writer.kind as keyof typeof NUMBER_READERS]);
  const [from, to] = [writer.logical?.name, reader.logical?.name];
  if (from !== undefined && to !== undefined && from !== to) {
    read = program.call(convertTicks, read, ticksPerMilli(from), ticksPerMilli(to), literal(to));
  }
  if (to === 'date') return program.call(formatDate, read);
  if (to === 'timestamp-millis') return program.call(toDate, read, longsAsBigInt);
  if (reader.kind === 'long') return longsAsBigInt ? `BigInt(${read})` : read;
  if (reader.kind === 'float' && writer.kind !== 'float') return program.call(longToFloat, read);
  return writer.kind === 'long' ? `Number(${read})` : read;
}

/** For types that match or promote. `undefined` when their logical types give the same bytes different meanings. */
export function readScalar(
  program: Program,
  writer: Scalar,
  reader: Scalar,
  longsAsBigInt: boolean,
): string | undefined {
  if (!logicalTypesMatch(writer, reader)) return undefined;
  const to = reader.logical?.name;
  if (to === 'decimal' || to === 'big-decimal') return decimal(program, writer, reader);
  switch (reader.kind) {
    case 'null':
      return 'null';
    case 'boolean':
      return program.call(input.readBoolean);
    case 'string': {
      const read = program.call(input.readString);
      return to === 'uuid' && writer.logical === undefined ? program.call(convertToUuid, read) : read;
    }
    case 'bytes':
      return program.call(input.readBytes);
    case 'fixed':
      if (to === undefined) return program.call(input.readFixed, reader.size);
      return program.call(to === 'uuid' ? readFixedUuid : readDuration);
    default:
      return number(program, writer, reader, longsAsBigInt);
  }
}

export function skipScalar(program: Program, type: Scalar): string {
  if (type.kind === 'fixed') return program.call(input.skip, type.size);
  if (type.kind === 'bytes' || type.kind === 'string') return program.call(input.skip, program.call(input.readLength));
  if (type.kind === 'null') return 'null';
  return program.call(type.kind === 'boolean' ? input.readBoolean : NUMBER_READERS[type.kind]);
}
