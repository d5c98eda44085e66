import { Pairs, sortedJson } from '@serdes-kit/core';
import { type AvroType, branchName, childrenOf, logicalOf } from './model.ts';

/** All that a type says about values and bytes, apart from the types inside it. */
function ownTraits(type: AvroType): unknown[] {
  const traits: unknown[] = [type.kind, branchName(type), logicalOf(type)];
  if (type.kind === 'record') return [...traits, type.fields.map((field) => [field.name, field.default])];
  if (type.kind === 'enum') return [...traits, type.symbols];
  return type.kind === 'fixed' ? [...traits, type.size] : traits;
}

/** Whether the two write every value as the same bytes, in both encodings. Docs, aliases and the like may differ. */
export function encodesAlike(first: AvroType, second: AvroType): boolean {
  const compared = new Pairs<AvroType>();
  const pending: [AvroType, AvroType][] = [[first, second]];
  for (const [one, other] of pending) {
    if (one === other || !compared.add(one, other)) continue;
    const [children, otherChildren] = [childrenOf(one), childrenOf(other)];
    if (children.length !== otherChildren.length || sortedJson(ownTraits(one)) !== sortedJson(ownTraits(other)))
      return false;
    for (const [index, child] of children.entries()) pending.push([child, otherChildren[index] as AvroType]);
  }
  return true;
}
