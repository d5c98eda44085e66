import { nearestName } from '@serdes-kit/core';

/** A sentence that offers the nearest name, or nothing if even that shares few letters with what was typed. */
export function didYouMean(typed: string, names: readonly string[], spell: (name: string) => string): string {
  const nearest = nearestName(typed, names) ?? '';
  const lacking = [...typed.toLowerCase()].filter((letter) => !nearest.includes(letter));
  return lacking.length * 4 <= typed.length ? ` Did you mean ${spell(nearest)}?` : '';
}
