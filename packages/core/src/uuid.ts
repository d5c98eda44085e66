import { codeAt } from './json/code-at.ts';

const HEX_DIGIT = 1;
const DASH = 2;
/** What each place of a UUID's text holds. */
const PLACES: Uint8Array = Uint8Array.from('xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx', (mark) =>
  mark === '-' ? DASH : HEX_DIGIT,
);
const CLASSES: Uint8Array = new Uint8Array(256);
for (const digit of '0123456789abcdefABCDEF') CLASSES[digit.charCodeAt(0)] = HEX_DIGIT;
CLASSES[0x2d] = DASH;

/** By table and with no branch: on random digits, a regular expression keeps mispredicting its own. */
export function isUuid(text: string): boolean {
  if (text.length !== PLACES.length) return false;
  let faults = 0;
  for (let index = 0; index < 36; index++) {
    const code = codeAt(text, index);
    faults |= (code >> 7) | ((CLASSES[code & 0x7f] as number) ^ (PLACES[index] as number));
  }
  return faults === 0;
}

/** The same for 36 bytes, which are quicker to read than a string's characters. */
export function isUuidAt(bytes: Uint8Array, start: number): boolean {
  let faults = 0;
  for (let index = 0; index < 36; index++) {
    faults |= (CLASSES[bytes[start + index] as number] as number) ^ (PLACES[index] as number);
  }
  return faults === 0;
}
