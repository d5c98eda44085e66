// Turns Avro binary, which the generated writer has just checked and made, into Avro JSON formatted as Java does it.
import { encodeUtf8, readLatin1 } from '@serdes-kit/core/platform';
import * as input from '../binary/input.ts';
import type { CodecLimits } from '../limits.ts';
import { type AvroType, branchName, type PrimitiveKind, type RecordType } from '../schema/model.ts';
import { formatDouble, formatFloat } from './numbers.ts';

/** Reads one value and gives its JSON. */
type Formatter = () => string;

// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the characters that Java's encoder escapes.
const ESCAPED = /["\\\u0000-\u001f\ud800-\udfff]/;
const ALL_ESCAPED = new RegExp(ESCAPED, 'g');

function escapeCharacter(character: string): string {
  const short = JSON.stringify(character).slice(1, -1);
  return short.length === 2 ? short : `\\u${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
}

function formatText(text: string): string {
  return `"${ESCAPED.test(text) ? text.replace(ALL_ESCAPED, escapeCharacter) : text}"`;
}

function formatBytes(size: number): string {
  return formatText(readLatin1(input.viewBytes(size), 0, size));
}

function formatItems(formatItem: Formatter): string {
  let text = '';
  for (let count = input.readBlock(0, 0); count > 0; count = input.readBlock(0, 0)) {
    for (; count > 0; count--) text += text === '' ? formatItem() : `,${formatItem()}`;
  }
  return text;
}

const formatString: Formatter = () => formatText(input.readString());
const formatWhole: Formatter = () => `${input.readLong()}`;
const PRIMITIVE_FORMATTERS: Readonly<Record<PrimitiveKind, Formatter>> = {
  null: () => 'null',
  boolean: () => (input.readBoolean() ? 'true' : 'false'),
  int: formatWhole,
  long: formatWhole,
  float: () => formatFloat(input.readFloat()),
  double: () => formatDouble(input.readDouble()),
  bytes: () => formatBytes(input.readLength()),
  string: formatString,
};

function recordFormatter(record: RecordType, records: Map<RecordType, Formatter>): Formatter {
  const fields: { lead: string; format: Formatter }[] = [];
  const formatRecord: Formatter = () => {
    let text = '{';
    for (const { lead, format } of fields) text += lead + format();
    return `${text}}`;
  };
  // Known before its fields are, so that a recursive type ends.
  records.set(record, formatRecord);
  for (const { name, type } of record.fields) {
    fields.push({ lead: `${fields.length === 0 ? '' : ','}${formatText(name)}:`, format: formatterOf(type, records) });
  }
  return formatRecord;
}

function formatterOf(type: AvroType, records: Map<RecordType, Formatter>): Formatter {
  switch (type.kind) {
    case 'fixed':
      return () => formatBytes(type.size);
    case 'enum': {
      const symbols = type.symbols.map(formatText);
      return () => input.readSymbol(symbols);
    }
    case 'array': {
      const formatItem = formatterOf(type.items, records);
      return () => `[${formatItems(formatItem)}]`;
    }
    case 'map': {
      const formatValue = formatterOf(type.values, records);
      const formatEntry: Formatter = () => `${formatString()}:${formatValue()}`;
      return () => `{${formatItems(formatEntry)}}`;
    }
    case 'record':
      return records.get(type) ?? recordFormatter(type, records);
    case 'union': {
      const branches = type.branches.map((branch): Formatter => {
        const [lead, format] = [`{${formatText(branchName(branch))}:`, formatterOf(branch, records)];
        return branch.kind === 'null' ? format : () => `${lead}${format()}}`;
      });
      return () => (branches[input.readInt()] as Formatter)();
    }
    default:
      return PRIMITIVE_FORMATTERS[type.kind];
  }
}

export function binaryToJson(
  type: AvroType,
  limits: CodecLimits,
  prefix: Uint8Array,
): (binary: Uint8Array) => Uint8Array {
  const format = formatterOf(type, new Map());
  const room = ' '.repeat(prefix.length);
  return (binary) => {
    const payload = encodeUtf8(room + input.decode(format, binary, limits));
    if (room !== '') payload.set(prefix);
    return payload;
  };
}
