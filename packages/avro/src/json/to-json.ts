// Turns Avro binary, which the writer has just checked and made, into Avro JSON formatted as Java does it. It goes from
// bytes to bytes with names as ready-made words, and builds no string.
import {
  Token,
  writeAscii,
  writeByte,
  writeJsonBoolean,
  writeJsonNull,
  writeJsonNumber,
  writeToken,
} from '@serdes-kit/core/codec';
import * as input from '../binary/input.ts';
import { Linker } from '../linker.ts';
import { type AvroType, branchName, type PrimitiveKind, type UnionType } from '../schema/model.ts';
import { shortestFloat, writeJavaDouble } from './numbers.ts';
import { CLOSE_OBJECT, COLON, COMMA, OPEN_ARRAY, OPEN_OBJECT, QUOTE } from './punctuation.ts';
import { copyBytes, copyString, quotedName } from './write-text.ts';

/** Reads one value, writes its JSON, and gives the next position. */
export type Formatter = (position: number) => number;

export const formatString: Formatter = (position) => copyString(position, input.readLength());
const formatWhole: Formatter = (position) => {
  const whole = input.readLong();
  return typeof whole === 'number' ? writeJsonNumber(position, whole) : writeAscii(position, `${whole}`);
};
const PRIMITIVE_FORMATTERS: Readonly<Record<PrimitiveKind, Formatter>> = {
  null: writeJsonNull,
  boolean: (position) => writeJsonBoolean(position, input.readBoolean()),
  int: formatWhole,
  long: formatWhole,
  float: (position) => writeJavaDouble(position, shortestFloat(input.readFloat())),
  double: (position) => writeJavaDouble(position, input.readDouble()),
  bytes: (position) => copyBytes(position, input.readLength()),
  string: formatString,
};

export function keyOf(name: string): Token {
  return new Token(`${quotedName(name)}:`);
}

/** Null has no wrapper, and so no key. */
export function branchKeys({ branches }: UnionType): (Token | undefined)[] {
  return branches.map((branch) => (branch.kind === 'null' ? undefined : keyOf(branchName(branch))));
}

/** All but its opening quote. */
export function symbolToken(symbol: string): Token {
  return new Token(quotedName(symbol).slice(1));
}

/** An array or a map, whose closing bracket is two above `bracket`. */
function itemsFormatter(bracket: number, formatItem: Formatter): Formatter {
  return (position) => {
    let at = writeByte(position, bracket);
    // Our writer makes one block.
    const count = input.readBlock(0, 0);
    for (let index = 0; index < count; index++) at = formatItem(index === 0 ? at : writeByte(at, COMMA));
    if (count > 0) input.skip(1);
    return writeByte(at, bracket + 2);
  };
}

function build(type: AvroType, formatterOf: (type: AvroType) => Formatter): Formatter {
  switch (type.kind) {
    case 'fixed':
      return (position) => copyBytes(position, type.size);
    case 'enum': {
      const symbols = type.symbols.map(symbolToken);
      return (position) => writeToken(position, QUOTE, symbols[input.readIndex()] as Token);
    }
    case 'array':
      return itemsFormatter(OPEN_ARRAY, formatterOf(type.items));
    case 'map': {
      const formatValue = formatterOf(type.values);
      return itemsFormatter(OPEN_OBJECT, (position) => formatValue(writeByte(formatString(position), COLON)));
    }
    case 'record': {
      const keys = type.fields.map(({ name }) => keyOf(name));
      const formatters = type.fields.map((field) => formatterOf(field.type));
      return (position) => {
        let at = keys.length === 0 ? writeByte(position, OPEN_OBJECT) : position;
        for (let index = 0; index < keys.length; index++) {
          at = (formatters[index] as Formatter)(
            writeToken(at, index === 0 ? OPEN_OBJECT : COMMA, keys[index] as Token),
          );
        }
        return writeByte(at, CLOSE_OBJECT);
      };
    }
    case 'union': {
      const keys = branchKeys(type);
      const formatters = type.branches.map(formatterOf);
      return (position) => {
        const index = input.readIndex();
        const key = keys[index];
        if (key === undefined) return writeJsonNull(position);
        return writeByte((formatters[index] as Formatter)(writeToken(position, OPEN_OBJECT, key)), CLOSE_OBJECT);
      };
    }
    default:
      return PRIMITIVE_FORMATTERS[type.kind];
  }
}

/** Gives the formatters of types that may refer to each other. */
export function jsonFormatters(): (type: AvroType) => Formatter {
  const linker = new Linker<Formatter>();
  const formatterOf = (type: AvroType): Formatter => linker.link(type, undefined, () => build(type, formatterOf));
  return formatterOf;
}
