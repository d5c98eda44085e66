// Matches a topic against many subscription-style expressions at once. They are kept in one tree of characters, so a topic
// costs one pass over it and no allocation, however many expressions there are.
import { codeAt } from '@serdes-kit/core';

/** Above every index, and small enough for the engine's fast integers. */
const NONE = 2 ** 30 - 1;

class Place {
  /** Most places have one way on, so the first is held without a table. */
  firstCode = -1;
  first: Place | undefined = undefined;
  others: (Place | undefined)[] | undefined = undefined;
  /** Where to go on once the rest of this level is passed over. */
  afterLevel: Place | undefined = undefined;
  /** The first expression that ends here, and the first that takes whatever follows. */
  ending = NONE;
  openEnding = NONE;

  after(code: number): Place {
    if (this.first === undefined) [this.firstCode, this.first] = [code, new Place()];
    if (code === this.firstCode) return this.first;
    this.others ??= [];
    this.others[code] ??= new Place();
    return this.others[code];
  }
}

function add(root: Place, expression: string, index: number): void {
  const isOpenEnded = expression === '>' || expression.endsWith('/>');
  const text = isOpenEnded ? expression.slice(0, -1) : expression;
  let place = root;
  for (let at = 0; at < text.length; at++) {
    if (text[at] === '*' && (text[at + 1] ?? '/') === '/') {
      place.afterLevel ??= new Place();
      place = place.afterLevel;
    } else place = place.after(codeAt(text, at));
  }
  if (isOpenEnded) place.openEnding = Math.min(place.openEnding, index);
  else place.ending = Math.min(place.ending, index);
}

function firstMatch(start: Place, topic: string, from: number): number {
  const { length } = topic;
  let best = NONE;
  let place: Place | undefined = start;
  for (let at = from; place !== undefined; at++) {
    if (place.openEnding < best) best = place.openEnding;
    if (place.afterLevel !== undefined) {
      let levelEnd = at;
      while (levelEnd < length && codeAt(topic, levelEnd) !== 0x2f) levelEnd++;
      best = Math.min(best, firstMatch(place.afterLevel, topic, levelEnd));
    }
    if (at === length) return Math.min(best, place.ending);
    const code = codeAt(topic, at);
    place = code === place.firstCode ? place.first : place.others?.[code];
  }
  return best;
}

/**
 * Makes a function that gives the index of the first expression that a topic matches, or -1. `*` is one whole level, `abc*`
 * a level that starts with `abc`, and a last level `>` one or more levels. Anywhere else those characters are literal.
 */
export function topicMatcher(expressions: readonly string[]): (topic: string) => number {
  const root = new Place();
  for (const [index, expression] of expressions.entries()) add(root, expression, index);
  return (topic) => {
    const index = firstMatch(root, topic, 0);
    return index === NONE ? -1 : index;
  };
}
