// Tests for built-in kinds of object. Unlike `instanceof`, they hold across realms, as in a Jest sandbox or an iframe.

/** Such as `Date` or `Map`; `Object` for a plain object and for an instance of most classes. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice('[object '.length, -1);
}

export function isBytes(value: unknown): value is Uint8Array {
  return value instanceof Uint8Array || (ArrayBuffer.isView(value) && tagOf(value) === 'Uint8Array');
}

export function isDate(value: unknown): value is Date {
  return value instanceof Date || (typeof value === 'object' && tagOf(value) === 'Date');
}

export function isMap(value: unknown): value is Map<unknown, unknown> {
  return value instanceof Map || tagOf(value) === 'Map';
}

export function isPromise(value: unknown): value is Promise<unknown> {
  return value instanceof Promise || tagOf(value) === 'Promise';
}
