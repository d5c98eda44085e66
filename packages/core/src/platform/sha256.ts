// FIPS 180-4. The web's own SHA-256 is asynchronous, and missing on pages that are not served securely.

/** The first 32 bits after the point of the square and cube roots of the first primes. */
function makeConstants(): { start: Int32Array; rounds: Int32Array } {
  const primes: number[] = [];
  for (let n = 2; primes.length < 64; n++) if (primes.every((prime) => n % prime !== 0)) primes.push(n);
  const fraction = (root: number): number => (root % 1) * 2 ** 32;
  return {
    start: Int32Array.from(primes.slice(0, 8), (prime) => fraction(Math.sqrt(prime))),
    rounds: Int32Array.from(primes, (prime) => fraction(Math.cbrt(prime))),
  };
}

let constants: ReturnType<typeof makeConstants> | undefined;

function rotate(word: number, bits: number): number {
  return (word >>> bits) | (word << (32 - bits));
}

function padded(message: Uint8Array): DataView {
  const bytes = new Uint8Array(Math.ceil((message.length + 9) / 64) * 64);
  bytes.set(message);
  bytes[message.length] = 0x80;
  const view = new DataView(bytes.buffer);
  view.setBigUint64(bytes.length - 8, BigInt(message.length) * 8n);
  return view;
}

type State = [number, number, number, number, number, number, number, number];

export function sha256Hex(message: Uint8Array): string {
  constants ??= makeConstants();
  const blocks = padded(message);
  const words = new Int32Array(64);
  const word = (index: number): number => words[index] as number;
  let state = [...constants.start] as State;
  for (let offset = 0; offset < blocks.byteLength; offset += 64) {
    let [a, b, c, d, e, f, g, h] = state;
    for (let i = 0; i < 64; i++) {
      if (i < 16) words[i] = blocks.getInt32(offset + 4 * i);
      else {
        const x = word(i - 15);
        const y = word(i - 2);
        const mixed = (rotate(x, 7) ^ rotate(x, 18) ^ (x >>> 3)) + (rotate(y, 17) ^ rotate(y, 19) ^ (y >>> 10));
        words[i] = word(i - 16) + word(i - 7) + mixed;
      }
      const choice = (rotate(e, 6) ^ rotate(e, 11) ^ rotate(e, 25)) + ((e & f) ^ (~e & g));
      const majority = (rotate(a, 2) ^ rotate(a, 13) ^ rotate(a, 22)) + ((a & b) ^ (a & c) ^ (b & c));
      const sum = h + choice + (constants.rounds[i] as number) + word(i);
      h = g;
      g = f;
      f = e;
      e = (d + sum) | 0;
      d = c;
      c = b;
      b = a;
      a = (sum + majority) | 0;
    }
    const before = state;
    state = [a, b, c, d, e, f, g, h].map((value, index) => (value + (before[index] as number)) | 0) as State;
  }
  return state.map((value) => (value >>> 0).toString(16).padStart(8, '0')).join('');
}
