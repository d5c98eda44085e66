// avsc judges the structure of each union, enum and fixed. It never sees a whole schema, as it refuses some that Java
// accepts: names beyond ASCII or on Object.prototype, use before definition, 64-bit defaults, later-branch defaults.
import { messageOf } from '@serdes-kit/core';
import avsc from 'avsc';
import {
  type AvroType,
  branchName,
  type EnumType,
  type FixedType,
  isNamed,
  isPrimitiveKind,
  type UnionType,
} from './model.ts';

/** A name that avsc takes, and that equals another only when the originals do. */
function standIn(name: string): string {
  const isReserved = name in Object.prototype || isPrimitiveKind(name.slice(name.lastIndexOf('.') + 1));
  if (/^[A-Za-z]\w*(\.[A-Za-z]\w*)*$/.test(name) && !isReserved) return name;
  return `_${Buffer.from(name, 'utf16le').toString('hex')}`;
}

function branchOutline(type: AvroType): unknown {
  if (isNamed(type)) return { type: 'fixed', name: standIn(type.fullName), size: 0 };
  if (type.kind === 'array') return { type: 'array', items: 'null' };
  if (type.kind === 'map') return { type: 'map', values: 'null' };
  return type.kind === 'union' ? ['null'] : type.kind;
}

function outline(type: UnionType | EnumType | FixedType): unknown {
  if (type.kind === 'union') return type.branches.length === 0 ? 'null' : type.branches.map(branchOutline);
  const name = standIn(type.fullName);
  if (type.kind === 'fixed') return { type: 'fixed', name, size: type.size };
  if (type.symbols.length === 0 && type.default === undefined) return 'null';
  return { type: 'enum', name, symbols: type.symbols.map(standIn), default: type.default && standIn(type.default) };
}

function hasDistinctBranches({ branches }: UnionType): boolean {
  return new Set(branches.map(branchName)).size === branches.length && branches.every(({ kind }) => kind !== 'union');
}

/** What is wrong with the type itself, if anything. */
export function structureProblem(type: UnionType | EnumType | FixedType): string | undefined {
  // avsc generates a class for each branch, which would be most of the time that a wide schema takes to load.
  if (type.kind === 'union' && hasDistinctBranches(type)) return undefined;
  try {
    avsc.Type.forSchema(outline(type) as avsc.Schema, { wrapUnions: true });
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}
