/** 128 random bits, in hex. A page has `crypto.randomUUID` only if it is served securely. */
export function randomId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(4)), (part) => part.toString(16).padStart(8, '0')).join('');
}
