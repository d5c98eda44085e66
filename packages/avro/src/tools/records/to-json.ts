import { isUtf8 } from 'node:buffer';
import { SerializationError } from '@serdes-kit/core';
import { type BytesForm, spellBytes } from '@serdes-kit/core/format';
import { type AvroType, branchName, type UnionType } from '../../schema/model.ts';
import { isWrappedUnion, kindOf, valueKind } from '../../schema/value-kinds.ts';
import { bareBranches, namedBranch } from './union-readings.ts';

type Fields = Readonly<Record<string, unknown>>;

function spellNumber(value: number, isFloat: boolean): string {
  if (!Number.isFinite(value)) return `"${value}"`;
  if (Object.is(value, -0)) return '-0.0';
  // The float nearest to 0.1 is 0.10000000149011612 as a double; the fewest digits that give it back are enough.
  for (let digits = 1; isFloat && digits <= 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return `${short}`;
  }
  return `${value}`;
}

function spellUnion(union: UnionType, value: unknown, bytes: BytesForm): string {
  if (value === null) return 'null';
  const wrap = (branch: AvroType, text: string): string => `{${JSON.stringify(branchName(branch))}:${text}}`;
  if (isWrappedUnion(union)) {
    const branch = namedBranch(union, value) as AvroType;
    return wrap(branch, spellAvroValue(branch, (value as Fields)[branchName(branch)], bytes));
  }
  const ofKind = (kind: string | undefined): AvroType | undefined =>
    union.branches.find((branch) => valueKind(branch) === kind);
  // A timestamp that no Date can hold is read as a number.
  const branch = (ofKind(kindOf(value)) ?? ofKind('date')) as AvroType;
  const text = spellAvroValue(branch, value, bytes);
  // JSON has fewer kinds than JavaScript, so the branch is named wherever the bare form could be read as another.
  const isAmbiguous = text.startsWith('"')
    ? bareBranches(union, JSON.parse(text))[0] !== branch
    : valueKind(branch) === 'object' && namedBranch(union, value) !== undefined;
  return isAmbiguous ? wrap(branch, text) : text;
}

/** A decoded Avro value as one line of JSON, from which `AvroValueReader` gets the same value back. */
export function spellAvroValue(type: AvroType, value: unknown, bytes: BytesForm = 'base64'): string {
  const entry = (key: string, of: AvroType): string =>
    `${JSON.stringify(key)}:${spellAvroValue(of, (value as Fields)[key], bytes)}`;
  switch (type.kind) {
    case 'union':
      return spellUnion(type, value, bytes);
    case 'record':
      return `{${type.fields.map((field) => entry(field.name, field.type)).join(',')}}`;
    case 'map':
      return `{${Object.keys(value as Fields)
        .map((key) => entry(key, type.values))
        .join(',')}}`;
    case 'array':
      return `[${(value as unknown[]).map((item) => spellAvroValue(type.items, item, bytes)).join(',')}]`;
    case 'float':
    case 'double':
      return spellNumber(value as number, type.kind === 'float');
    default:
      if (!(value instanceof Uint8Array)) return typeof value === 'bigint' ? `${value}` : JSON.stringify(value);
      if (bytes !== 'utf8' || isUtf8(value)) return JSON.stringify(spellBytes(value, bytes));
      throw new SerializationError(
        'INVALID_VALUE',
        'The value has bytes that are not UTF-8. Leave out "--bytes utf8".',
      );
  }
}
