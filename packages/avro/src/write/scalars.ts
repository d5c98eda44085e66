import type { Write } from '@serdes-kit/core/codec';
import * as output from '../binary/output.ts';
import { unexpected } from '../fault.ts';
import { writeBigDecimal, writeDecimal } from '../logical/decimal.ts';
import { toDays, toMillis, toTicks, writeDuration } from '../logical/time.ts';
import { writeFixedUuid, writeUuid } from '../logical/uuid.ts';
import { decimalFormat, ticksPerMilli } from '../schema/logical-types.ts';
import type { EnumType, PrimitiveKind, Scalar } from '../schema/model.ts';

const PRIMITIVE_WRITERS: Readonly<Record<PrimitiveKind, Write>> = {
  null: output.writeNull,
  boolean: output.writeBoolean,
  int: output.writeInt,
  long: output.writeLong,
  float: output.writeFloat,
  double: output.writeDouble,
  bytes: output.writeBytes,
  string: output.writeString,
};
const MAX_SYMBOLS_SHOWN = 12;

const writeDate: Write = (position, value) => output.writeIndex(position, toDays(value));
const writeMillis: Write = (position, value) => output.writeLong(position, toMillis(value));

/** Writes the type as if it had no logical type. */
export function underlyingWriter(type: Scalar): Write {
  if (type.kind !== 'fixed') return PRIMITIVE_WRITERS[type.kind];
  const { size } = type;
  return (position, value) => output.writeFixed(position, value, size);
}

export function scalarWriter(type: Scalar): Write {
  const name = type.logical?.name;
  switch (name) {
    case undefined:
    case 'time-millis':
    case 'time-micros':
      return underlyingWriter(type);
    case 'decimal': {
      const format = decimalFormat(type);
      return (position, value) => writeDecimal(position, value, format);
    }
    case 'big-decimal':
      return writeBigDecimal;
    case 'duration':
      return writeDuration;
    case 'uuid':
      return type.kind === 'fixed' ? writeFixedUuid : writeUuid;
    case 'date':
      return writeDate;
    case 'timestamp-millis':
      return writeMillis;
    default: {
      const perMilli = ticksPerMilli(name);
      return (position, value) => output.writeLong(position, toTicks(value, perMilli));
    }
  }
}

export function enumWriter({ symbols, fullName }: EnumType): Write {
  const indexes = new Map<unknown, number>(symbols.map((symbol, index) => [symbol, index]));
  const shown = symbols.slice(0, MAX_SYMBOLS_SHOWN).join(', ') + (symbols.length > MAX_SYMBOLS_SHOWN ? ', …' : '');
  return (position, value) => {
    const index = indexes.get(value);
    if (index === undefined) throw unexpected(`a symbol of ${fullName} (${shown})`, value);
    return output.writeIndex(position, index);
  };
}
