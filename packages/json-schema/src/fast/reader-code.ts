import { type Program, scanner, Token } from '@serdes-kit/core/codec';

/**
 * Code that passes over a brace or a comma, a key and its colon, if they come next. It compares eight bytes at a time,
 * and the last word overlaps the one before it. It needs the scanner's view in `v`, and uses `p`.
 */
export function keyComesNext(program: Program, lead: '{' | ',', key: string): string {
  const { bytes, size } = new Token(`${lead}${JSON.stringify(key)}:`);
  const view = new DataView(bytes.buffer);
  const [width, getWord] = size >= 8 ? ([8, 'getFloat64'] as const) : ([4, 'getInt32'] as const);
  const tests: string[] = [];
  for (let next = 0; next < size; next += width) {
    const at = Math.min(next, size - width);
    tests.push(`v.${getWord}(p + ${at}, true) === ${view[getWord](at, true)}`);
  }
  const position = `${program.use(scanner)}.position`;
  return `(p = ${position}, ${tests.join(' && ')} && (${position} = p + ${size}))`;
}
