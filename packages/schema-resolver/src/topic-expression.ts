/**
 * Compiles a subscription-style expression into a test on a topic's levels. `*` is one whole level, `abc*` a level that
 * starts with `abc`, and a last level `>` one or more levels. Anywhere else those characters are literal.
 */
export function compileTopicExpression(expression: string): (levels: readonly string[]) => boolean {
  const patterns = expression.split('/');
  const openEnded = patterns.at(-1) === '>';
  if (openEnded) patterns.pop();
  const tests = patterns.map((pattern): ((level: string) => boolean) => {
    const prefix = pattern.slice(0, -1);
    return pattern.endsWith('*') ? (level) => level.startsWith(prefix) : (level) => level === pattern;
  });
  return (levels) =>
    (openEnded ? levels.length > tests.length : levels.length === tests.length) &&
    tests.every((test, index) => test(levels[index] as string));
}
