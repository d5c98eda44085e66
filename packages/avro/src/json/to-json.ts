// Turns Avro binary, which the generated writer has just checked and made, into Avro JSON spelt as Java spells it.
import * as input from '../binary/input.ts';
import { native } from '../binary/native.ts';
import type { CodecLimits } from '../limits.ts';
import { type AvroType, branchName } from '../schema/model.ts';
import { spellDouble, spellFloat } from './numbers.ts';

// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the characters that Java's encoder escapes.
const ESCAPED = /["\\\u0000-\u001f\ud800-\udfff]/g;

function escapeCharacter(character: string): string {
  const short = JSON.stringify(character).slice(1, -1);
  return short.length === 2 ? short : `\\u${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
}

function spellText(text: string): string {
  return `"${text.search(ESCAPED) < 0 ? text : text.replace(ESCAPED, escapeCharacter)}"`;
}

function spellBytes(size: number): string {
  return spellText(native.latin1Slice.call(input.viewBytes(size), 0, size));
}

function spellItems(spellItem: () => string): string {
  let text = '';
  for (let count = input.readBlock(0, 0); count > 0; count = input.readBlock(0, 0)) {
    for (; count > 0; count--) text += text === '' ? spellItem() : `,${spellItem()}`;
  }
  return text;
}

function spell(type: AvroType): string {
  switch (type.kind) {
    case 'null':
      return 'null';
    case 'boolean':
      return `${input.readBoolean()}`;
    case 'int':
    case 'long':
      return `${input.readLong()}`;
    case 'float':
      return spellFloat(input.readFloat());
    case 'double':
      return spellDouble(input.readDouble());
    case 'string':
      return spellText(input.readString());
    case 'bytes':
      return spellBytes(input.readLength());
    case 'fixed':
      return spellBytes(type.size);
    case 'enum':
      return spellText(input.readSymbol(type.symbols));
    case 'array':
      return `[${spellItems(() => spell(type.items))}]`;
    case 'map':
      return `{${spellItems(() => `${spellText(input.readString())}:${spell(type.values)}`)}}`;
    case 'record': {
      let text = '';
      for (const field of type.fields) text += `${text === '' ? '' : ','}${spellText(field.name)}:${spell(field.type)}`;
      return `{${text}}`;
    }
    default: {
      const branch = type.branches[input.readInt()] as AvroType;
      return branch.kind === 'null' ? 'null' : `{${spellText(branchName(branch))}:${spell(branch)}}`;
    }
  }
}

export function binaryToJson(type: AvroType, binary: Uint8Array, limits: CodecLimits): Uint8Array {
  return Buffer.from(input.decode(() => spell(type), binary, limits));
}
