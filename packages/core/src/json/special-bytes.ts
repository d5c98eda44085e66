/**
 * Looks at four bytes of a string at once, for those that JSON escapes: a quote, a backslash or a control character.
 * It gives 0 if there is none. Otherwise its lowest set bit lies in the first such byte.
 */
export function specialBytes(word: number): number {
  // Flipping bit 1 turns the quote into 0x20, which puts it just above the control characters.
  return (((word ^ 0x02020202) - 0x21212121) | ((word ^ 0x5c5c5c5c) - 0x01010101)) & ~word & 0x80808080;
}

/** Which of the four bytes that is. */
export function firstFlagged(flags: number): number {
  return (31 - Math.clz32(flags & -flags)) >> 3;
}
