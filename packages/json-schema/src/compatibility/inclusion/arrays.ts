import { type Finding, within } from '@serdes-kit/core';
import type { SchemaNode } from '../../validation/node.ts';
import type { Constraints } from './constraints.ts';
import type { Proof } from './proof.ts';
import { countBreaks, countRange } from './scalars.ts';
import { Written } from './written.ts';

function itemSchema(part: Constraints, index: number): SchemaNode | undefined {
  return part.prefixItems[index] ?? part.items;
}

function containsBreaks(
  proof: Proof,
  written: Written,
  { contains, minContains = 1, maxContains }: Constraints,
): Finding[] {
  if (contains === undefined) return [];
  const hasEnough = (own: Constraints): boolean =>
    own.contains !== undefined &&
    (own.minContains ?? 1) >= minContains &&
    proof.accepts(Written.by(own.contains), contains);
  const hasFewEnough = (own: Constraints): boolean =>
    own.contains !== undefined &&
    (own.maxContains ?? Number.POSITIVE_INFINITY) <= (maxContains as number) &&
    proof.accepts(Written.by(contains), own.contains);
  const tooFew = minContains > 0 && !written.parts.some(hasEnough);
  const tooMany = maxContains !== undefined && !written.parts.some(hasFewEnough);
  return [
    ...(tooFew ? proof.conflict(`needs ${minContains} or more items that match its "contains"`, 'allows fewer') : []),
    ...(tooMany ? proof.conflict(`allows at most ${maxContains} items that match its "contains"`, 'allows more') : []),
  ];
}

export function arrayBreaks(proof: Proof, written: Written, reader: Constraints): Finding[] {
  const listed = Math.max(...[reader, ...written.parts].map(({ prefixItems }) => prefixItems.length));
  // One for each listed position, and the last for all the rest.
  const items = Array.from({ length: listed + 1 }, (_, index) =>
    Written.by(...written.parts.map((part) => itemSchema(part, index))),
  );
  const end = items.findIndex((item) => item.isEmpty);
  const range = countRange(written.all('minItems'), [...written.all('maxItems'), ...(end < 0 ? [] : [end])]);
  const mayRepeat = range[1] > 1 && !written.all('uniqueItems').includes(true);
  return [
    ...countBreaks(proof, 'items', range, [reader.minItems, reader.maxItems]),
    ...(reader.uniqueItems && mayRepeat ? proof.conflict('needs unique items', 'allows repeats') : []),
    ...items.slice(0, range[1]).flatMap((item, index) => {
      const schema = itemSchema(reader, index);
      return schema ? within(index < listed ? index : '*', proof.breaks(item, schema)) : [];
    }),
    ...containsBreaks(proof, written, reader),
  ];
}
