/**
 * Names an error class, and makes `instanceof` hold across its copies: `import` and `require` each load their own.
 * A user's subclass keeps the ordinary test.
 */
export function brandError(errorClass: { prototype: object }, name: string): void {
  const mark = Symbol.for(`serdes-kit.${name}`);
  Object.defineProperty(errorClass.prototype, 'name', { value: name, writable: true, configurable: true });
  Object.defineProperty(errorClass.prototype, mark, { value: true });
  Object.defineProperty(errorClass, Symbol.hasInstance, {
    value(this: object, candidate: unknown): boolean {
      if (this !== errorClass) return Function.prototype[Symbol.hasInstance].call(this, candidate);
      return typeof candidate === 'object' && candidate !== null && mark in candidate;
    },
  });
}
