// Buffer's own primitives, without the argument checks of `toString` and `write`, which cost more than a short string
// does. They work on any Uint8Array.
interface NativeMethods {
  utf8Slice(this: Uint8Array, start: number, end: number): string;
  latin1Slice(this: Uint8Array, start: number, end: number): string;
  utf8Write(this: Uint8Array, text: string, offset: number, most: number): number;
}

export const native: NativeMethods = Buffer.prototype as NativeMethods;

type BufferView = new (memory: ArrayBuffer, start: number, length: number) => Buffer;

/** What `Buffer.from(memory, start, length)` makes, at half the cost. */
export const BufferView: BufferView = Reflect.get(Buffer, Symbol.species);
