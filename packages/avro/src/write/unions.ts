// Writes a union's usual values at once: a bare one whose kind settles its branch, or a plain wrapper. `UnionChoice` has the rest.

import type { Write } from '@serdes-kit/core/codec';
import { writeIndex } from '../binary/output.ts';
import { within } from '../fault.ts';
import { branchName, logicalOf, type UnionType } from '../schema/model.ts';
import { isWrappedUnion, kindOf, type ValueKind, valueKind } from '../schema/value-kinds.ts';
import { holdsProperties } from './objects.ts';
import { type OwnTypes, UnionChoice, wrapperLikeKeys } from './union-choice.ts';

/** The index of the branch for each kind of value that can be meant for no other. An object must also not look like a wrapper. */
export function sureBranches(union: UnionType, { converterFor }: OwnTypes): Map<ValueKind, number> {
  const { branches } = union;
  const sure = new Map<ValueKind, number>();
  const isBare = !isWrappedUnion(union) && !branches.some(converterFor);
  for (const [index, branch] of branches.entries()) {
    const kind = valueKind(branch);
    // Logical types also take numbers and strings, which this branch may refuse.
    const mayRefuse = kind === 'number' || (kind === 'string' && (branch.kind !== 'string' || branch.logical));
    const isContested = mayRefuse && branches.some((other) => other !== branch && logicalOf(other) !== undefined);
    if (kind === 'null' || (isBare && !isContested)) sure.set(kind, index);
  }
  const options = branches.filter(({ kind }) => kind !== 'null');
  if (isBare && options.length === 1 && options.some(logicalOf)) {
    for (const kind of ['number', 'string', 'date'] as const) sure.set(kind, branches.findIndex(logicalOf));
  }
  return sure;
}

/** Writes a plain `{ branch: value }` with `writeBranch` and then that branch's writer. */
export function wrapperWriter(
  union: UnionType,
  writeBranch: (position: number, index: number) => number,
  writers: readonly Write[],
  writeOther: Write,
): Write {
  const indexes = new Map<unknown, number>(union.branches.map((branch, index) => [branchName(branch), index]));
  return (position, value, depth) => {
    let name: string | undefined;
    let inner: unknown;
    let count = 0;
    if (typeof value === 'object' && value !== null && value.constructor === Object) {
      for (const key in value) {
        // biome-ignore lint/suspicious/noPrototypeBuiltins: in `for…in` the engine answers this form without a call.
        if (!Object.prototype.hasOwnProperty.call(value, key)) continue;
        if (++count > 1) break;
        name = key;
        inner = (value as Record<string, unknown>)[key];
      }
    }
    const index = count === 1 ? indexes.get(name) : undefined;
    if (index === undefined) return writeOther(position, value, depth);
    try {
      return (writers[index] as Write)(writeBranch(position, index), inner, depth);
    } catch (error) {
      throw within(error, name);
    }
  };
}

export function unionWriter(union: UnionType, writers: readonly Write[], ownTypes: OwnTypes): Write {
  const sure = sureBranches(union, ownTypes);
  const nullIndex = sure.get('null');
  let choice: UnionChoice | undefined;
  const choose = (): UnionChoice => {
    choice ??= new UnionChoice(union, writers, ownTypes);
    return choice;
  };
  if (isWrappedUnion(union)) {
    return wrapperWriter(union, writeIndex, writers, (position, value, depth) =>
      value === null && nullIndex !== undefined
        ? writeIndex(position, nullIndex)
        : choose().write(position, value, depth),
    );
  }
  const wrapperKeys = [...wrapperLikeKeys(union)];
  const [stringIndex, numberIndex, objectIndex] = [sure.get('string'), sure.get('number'), sure.get('object')];
  const sureIndex = (value: unknown): number | undefined => {
    if (typeof value === 'string') return stringIndex;
    if (typeof value === 'number') return numberIndex;
    const kind = kindOf(value);
    if (kind !== 'object') return sure.get(kind as ValueKind);
    return holdsProperties(value) && wrapperKeys.every((key) => value[key] === undefined) ? objectIndex : undefined;
  };
  return (position, value, depth) => {
    if (value === null && nullIndex !== undefined) return writeIndex(position, nullIndex);
    const index = sureIndex(value);
    if (index === undefined) return choose().write(position, value, depth);
    return (writers[index] as Write)(writeIndex(position, index), value, depth);
  };
}
