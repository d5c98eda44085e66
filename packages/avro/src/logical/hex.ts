/** Letters, in either case, have bit 6 set and count from 1. */
function digitValue(code: number): number {
  return (code & 0xf) + 9 * (code >> 6);
}

/** The byte that two characters spell, which are known to be hexadecimal digits. */
export function hexByteAt(text: string, index: number): number {
  return (digitValue(text.charCodeAt(index)) << 4) | digitValue(text.charCodeAt(index + 1));
}
