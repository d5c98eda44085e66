import { codeAt } from './code-at.ts';

/** Whether a number is within the range where a double holds every integer. */
export function isSafe(value: number): boolean {
  return value <= Number.MAX_SAFE_INTEGER && value >= Number.MIN_SAFE_INTEGER;
}

/** Sets a property, also the one whose assignment would change the object's prototype. */
export function setMember(object: Record<string, unknown>, key: string, value: unknown): void {
  if (key !== '__proto__') object[key] = value;
  else Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true });
}

const FAR_INDEX = 2 ** 30;

export function mayBeNearIndex(key: string): boolean {
  return key.length > 0 && key.length < 10 && codeAt(key, 0) <= 0x39 && codeAt(key, key.length - 1) <= 0x39;
}

/** As `setMember`, for a key that a payload chose. */
export function setEntry(object: Record<string, unknown>, key: string, value: unknown): void {
  if (mayBeNearIndex(key)) keepIndexesSparse(object);
  setMember(object, key, value);
}

/** Otherwise the engine answers a key such as "1000" with room for a thousand more: kilobytes for five bytes. */
export function keepIndexesSparse(object: Record<string, unknown>): void {
  object[FAR_INDEX] = undefined;
  delete object[FAR_INDEX];
}
