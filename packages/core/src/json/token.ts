import { encodeUtf8 } from '@serdes-kit/core/platform';
import { out, reserve } from '../bytes/output.ts';

/**
 * A fixed piece of JSON text, such as `"name":`, kept as words of eight bytes, so that it is written or compared in a
 * few steps. The words are doubles, which is safe: no eight bytes of UTF-8 spell a NaN.
 */
export class Token {
  readonly bytes: Uint8Array;
  readonly size: number;
  /** The last is filled up with zeros. */
  readonly words: readonly number[];

  constructor(json: string) {
    const encoded = encodeUtf8(json);
    const padded = new Uint8Array((encoded.length + 7) & ~7);
    padded.set(encoded);
    const view = new DataView(padded.buffer);
    this.bytes = padded;
    this.size = encoded.length;
    this.words = Array.from({ length: padded.length / 8 }, (_, index) => view.getFloat64(8 * index, true));
  }
}

/** Writes one byte, such as a brace or a comma, and then the token. */
export function writeToken(position: number, first: number, { size, words }: Token): number {
  const at = reserve(position, size + 9);
  const { view } = out;
  view.setUint8(at, first);
  for (let index = 0; index < words.length; index++) view.setFloat64(at + 1 + 8 * index, words[index] as number, true);
  return at + 1 + size;
}
