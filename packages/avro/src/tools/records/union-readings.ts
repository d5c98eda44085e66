// Which branches of a union a JSON value can mean. Reading and printing share this, so that what is printed reads back.

import { isObject } from '@serdes-kit/core';
import { type AvroType, branchName, isNamed, logicalOf, type UnionType } from '../../schema/model.ts';
import { lossOf, valueKind } from '../../schema/value-kinds.ts';
import { readBytesList } from './bytes.ts';
import { Numeral } from './numerals.ts';

export const NON_FINITE: ReadonlySet<unknown> = new Set(['NaN', 'Infinity', '-Infinity']);

export function isJsonObject(json: unknown): json is Record<string, unknown> {
  return isObject(json) && !(json instanceof Numeral);
}

/** The branch that `{ "<its name>": … }` names. The short name will do if only one branch has it. */
export function namedBranch({ branches }: UnionType, json: unknown): AvroType | undefined {
  const keys = isJsonObject(json) ? Object.keys(json) : [];
  if (keys.length !== 1 || keys[0] === 'null') return undefined;
  const byShortName = branches.filter((branch) => isNamed(branch) && branch.name === keys[0]);
  return (
    branches.find((branch) => branchName(branch) === keys[0]) ?? (byShortName.length === 1 ? byShortName[0] : undefined)
  );
}

const NEVER = Number.POSITIVE_INFINITY;

/** How natural the value is for the branch: 0 for its own form, more for one that it also takes. */
function distance(branch: AvroType, json: unknown): number {
  const kind = valueKind(branch);
  const logical = logicalOf(branch)?.name ?? '';
  if (typeof json === 'string') {
    if (kind === 'string') return 0;
    if (branch.kind === 'float' || branch.kind === 'double') return NON_FINITE.has(json) ? 1 : NEVER;
    if (branch.kind === 'long' || logical.includes('time')) return 2;
    return kind === 'bytes' ? 3 : NEVER;
  }
  if (typeof json === 'number' || typeof json === 'bigint' || json instanceof Numeral) {
    if (kind === 'number') return lossOf(branch, json);
    return /decimal|date|timestamp/.test(logical) ? 3 : NEVER;
  }
  if (kind === (Array.isArray(json) ? 'array' : typeof json)) return 0;
  return kind === 'bytes' && readBytesList(json) !== undefined ? 1 : NEVER;
}

/** The branches that may take the value as it stands, the likeliest first. */
export function bareBranches({ branches }: UnionType, json: unknown): AvroType[] {
  return branches
    .filter((branch) => distance(branch, json) < NEVER)
    .sort((a, b) => distance(a, json) - distance(b, json));
}
