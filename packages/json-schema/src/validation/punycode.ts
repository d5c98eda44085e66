// RFC 3492. A `URL` encodes a host name everywhere, but only Node decodes one.

const BASE = 36;

function adaptBias(delta: number, length: number, isFirst: boolean): number {
  let rest = Math.floor(delta / (isFirst ? 700 : 2));
  rest += Math.floor(rest / length);
  let bias = 0;
  for (; rest > 455; bias += BASE) rest = Math.floor(rest / (BASE - 1));
  return bias + Math.floor((BASE * rest) / (rest + 38));
}

/** Decodes what follows `xn--` in a lower-case label. Gives `''` if that is no Punycode. */
export function decodePunycode(encoded: string): string {
  const dash = encoded.lastIndexOf('-');
  const characters = [...encoded.slice(0, Math.max(dash, 0))];
  let [code, place, bias] = [128, 0, 72];
  for (let at = dash + 1; at < encoded.length; place++) {
    const before = place;
    for (let weight = 1, step = BASE; ; step += BASE) {
      // Letters count from 0, and digits from 26.
      const digit = (Number.parseInt(encoded.charAt(at++), BASE) + 26) % BASE;
      if (Number.isNaN(digit)) return '';
      place += digit * weight;
      const threshold = Math.min(Math.max(step - bias, 1), 26);
      if (digit < threshold) break;
      weight *= BASE - threshold;
    }
    const length = characters.length + 1;
    bias = adaptBias(place - before, length, before === 0);
    code += Math.floor(place / length);
    if (code > 0x10ffff) return '';
    place %= length;
    characters.splice(place, 0, String.fromCodePoint(code));
  }
  return characters.join('');
}
