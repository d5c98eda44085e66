/** Bytes as a list of numbers, bare or as `JSON.stringify` writes a Buffer. Java's are signed. */
export function readBytesList(json: unknown): Uint8Array | undefined {
  const list: unknown =
    (json as { type?: unknown } | null)?.type === 'Buffer' ? (json as { data: unknown }).data : json;
  const isBytes = Array.isArray(list) && list.every((byte) => Number.isInteger(byte) && byte >= -128 && byte <= 255);
  return isBytes ? Uint8Array.from(list) : undefined;
}
