// Guesses at the name that someone meant. A wrong guess misleads, so each gives nothing unless it is likely.

const MAX_TYPED_LENGTH = 200;

/** How many letters must be added, dropped, changed or swapped with their neighbour. */
function editDistance(from: string, to: string): number {
  let before: number[] = [];
  let previous = Array.from({ length: to.length + 1 }, (_, index) => index);
  for (let row = 1; row <= from.length; row++) {
    const current = [row];
    for (let column = 1; column <= to.length; column++) {
      const replace = (previous[column - 1] as number) + (from[row - 1] === to[column - 1] ? 0 : 1);
      const isSwap = row > 1 && column > 1 && from[row - 1] === to[column - 2] && from[row - 2] === to[column - 1];
      const swap = isSwap ? (before[column - 2] as number) + 1 : replace;
      current.push(Math.min(replace, swap, (previous[column] as number) + 1, (current[column - 1] as number) + 1));
    }
    [before, previous] = [previous, current];
  }
  return previous[to.length] as number;
}

/** The words of a name in any style: `maxDepth`, `MAX_DEPTH`, `max-depth`. */
function wordsOf(name: string): string[] {
  const spaced = name.slice(0, MAX_TYPED_LENGTH).replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2');
  return spaced.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
}

type Likeness = (typed: readonly string[], known: readonly string[]) => boolean;

/** Only the words that differ count, or `maxRetries` would pass for `maxEntries`. */
const isMisspelt: Likeness = (typed, known) => {
  const [left, right] = [typed.filter((word) => !known.includes(word)), known.filter((word) => !typed.includes(word))];
  const [from, to] = [left.join(''), right.join('')];
  const length = Math.max(from.length, to.length);
  if (typed.join('') === known.join('') || length === 0) return true;
  const allowed = length < 3 ? 0 : Math.max(1, Math.floor(length / 4));
  return Math.abs(from.length - to.length) <= allowed && editDistance(from, to) <= allowed;
};

/** One name is the other with words left out, or with its end cut off. */
const isPartial: Likeness = (typed, known) => {
  const [from, to] = [typed.join(''), known.join('')];
  if (Math.min(from.length, to.length) < 3) return false;
  const isWithin: Likeness = (some, all) => some.every((word) => all.includes(word));
  return to.startsWith(from) || isWithin(typed, known) || isWithin(known, typed);
};

function closest(name: string, candidates: readonly string[], isLike: Likeness): string | undefined {
  const typed = wordsOf(name);
  const distance = (candidate: string): number => editDistance(typed.join(''), wordsOf(candidate).join(''));
  return candidates
    .filter((candidate) => isLike(typed, wordsOf(candidate)))
    .sort((a, b) => distance(a) - distance(b))[0];
}

/** The candidate that `name` is, but for its case, its separators or a slip of the fingers. */
export function misspeltName(name: string, candidates: Iterable<string>): string | undefined {
  return closest(name, [...candidates], isMisspelt);
}

/** The candidate that `name` most likely meant, if there is a likely one. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  const all = [...candidates];
  return closest(name, all, isMisspelt) ?? closest(name, all, isPartial);
}

/** A sentence that offers the likely name, with a space before it, or nothing. */
export function didYouMean(
  name: string,
  candidates: Iterable<string>,
  spell: (name: string) => string = (nearest) => `"${nearest}"`,
): string {
  const nearest = nearestName(name, candidates);
  return nearest === undefined ? '' : ` Did you mean ${spell(nearest)}?`;
}
