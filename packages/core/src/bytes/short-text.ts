// Makes a short string from its codes, with no call into native code. `String.fromCharCode` is fastest when the call is
// written out, so where code may be generated there is one call for each length.
import { canGenerateCode, Program } from '../program.ts';

export const MAX_SHORT_TEXT = 24;

type FromCodes<Codes> = (codes: Codes, start: number, length: number) => string;

/** An array of each length, to give the codes as arguments. */
const codeLists: number[][] = Array.from({ length: MAX_SHORT_TEXT + 1 }, (_, size) => new Array(size).fill(0));

function applied(codes: ArrayLike<number>, start: number, length: number): string {
  const list = codeLists[length] as number[];
  for (let index = 0; index < length; index++) list[index] = codes[start + index] as number;
  return String.fromCharCode.apply(null, list);
}

function fastest(): FromCodes<ArrayLike<number>> {
  if (!canGenerateCode()) return applied;
  const cases = codeLists.map(
    (list, size) => `case ${size}: return String.fromCharCode(${list.map((_, index) => `c[i + ${index}]`)});`,
  );
  return new Program().buildFunction('c, i, n', `switch (n) { ${cases.join('\n')} }`);
}

/** Each is chosen at its first call, and meets one kind of array. */
export const shortText: { fromAscii: FromCodes<Uint8Array>; fromUnits: FromCodes<Uint16Array> } = {
  fromAscii(codes, start, length) {
    shortText.fromAscii = fastest();
    return shortText.fromAscii(codes, start, length);
  },
  fromUnits(codes, start, length) {
    shortText.fromUnits = fastest();
    return shortText.fromUnits(codes, start, length);
  },
};
