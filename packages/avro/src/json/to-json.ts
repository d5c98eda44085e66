// Turns Avro binary, which the generated writer has just checked and made, into Avro JSON spelt as Java spells it.
import { encodeUtf8, readLatin1 } from '@serdes-kit/core/platform';
import * as input from '../binary/input.ts';
import type { CodecLimits } from '../limits.ts';
import { type AvroType, branchName, type PrimitiveKind, type RecordType } from '../schema/model.ts';
import { spellDouble, spellFloat } from './numbers.ts';

/** Reads one value and gives its JSON. */
type Spell = () => string;

// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the characters that Java's encoder escapes.
const ESCAPED = /["\\\u0000-\u001f\ud800-\udfff]/;
const ALL_ESCAPED = new RegExp(ESCAPED, 'g');

function escapeCharacter(character: string): string {
  const short = JSON.stringify(character).slice(1, -1);
  return short.length === 2 ? short : `\\u${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
}

function spellText(text: string): string {
  return `"${ESCAPED.test(text) ? text.replace(ALL_ESCAPED, escapeCharacter) : text}"`;
}

function spellBytes(size: number): string {
  return spellText(readLatin1(input.viewBytes(size), 0, size));
}

function spellItems(spellItem: Spell): string {
  let text = '';
  for (let count = input.readBlock(0, 0); count > 0; count = input.readBlock(0, 0)) {
    for (; count > 0; count--) text += text === '' ? spellItem() : `,${spellItem()}`;
  }
  return text;
}

const spellString: Spell = () => spellText(input.readString());
const spellWhole: Spell = () => `${input.readLong()}`;
const PRIMITIVE_SPELLERS: Readonly<Record<PrimitiveKind, Spell>> = {
  null: () => 'null',
  boolean: () => (input.readBoolean() ? 'true' : 'false'),
  int: spellWhole,
  long: spellWhole,
  float: () => spellFloat(input.readFloat()),
  double: () => spellDouble(input.readDouble()),
  bytes: () => spellBytes(input.readLength()),
  string: spellString,
};

function recordSpeller(record: RecordType, records: Map<RecordType, Spell>): Spell {
  const fields: { lead: string; spell: Spell }[] = [];
  const spellRecord: Spell = () => {
    let text = '{';
    for (const { lead, spell } of fields) text += lead + spell();
    return `${text}}`;
  };
  // Known before its fields are, so that a recursive type ends.
  records.set(record, spellRecord);
  for (const { name, type } of record.fields) {
    fields.push({ lead: `${fields.length === 0 ? '' : ','}${spellText(name)}:`, spell: speller(type, records) });
  }
  return spellRecord;
}

function speller(type: AvroType, records: Map<RecordType, Spell>): Spell {
  switch (type.kind) {
    case 'fixed':
      return () => spellBytes(type.size);
    case 'enum': {
      const symbols = type.symbols.map(spellText);
      return () => input.readSymbol(symbols);
    }
    case 'array': {
      const spellItem = speller(type.items, records);
      return () => `[${spellItems(spellItem)}]`;
    }
    case 'map': {
      const spellValue = speller(type.values, records);
      const spellEntry: Spell = () => `${spellString()}:${spellValue()}`;
      return () => `{${spellItems(spellEntry)}}`;
    }
    case 'record':
      return records.get(type) ?? recordSpeller(type, records);
    case 'union': {
      const branches = type.branches.map((branch): Spell => {
        const [lead, spell] = [`{${spellText(branchName(branch))}:`, speller(branch, records)];
        return branch.kind === 'null' ? spell : () => `${lead}${spell()}}`;
      });
      return () => (branches[input.readInt()] as Spell)();
    }
    default:
      return PRIMITIVE_SPELLERS[type.kind];
  }
}

export function binaryToJson(
  type: AvroType,
  limits: CodecLimits,
  prefix: Uint8Array,
): (binary: Uint8Array) => Uint8Array {
  const spell = speller(type, new Map());
  const room = ' '.repeat(prefix.length);
  return (binary) => {
    const payload = encodeUtf8(room + input.decode(spell, binary, limits));
    if (room !== '') payload.set(prefix);
    return payload;
  };
}
