type Copier = () => unknown;

/** Makes a function that gives a new deep copy of a plain value that was read, as the value is now. */
export function copierOf(value: unknown): Copier {
  if (typeof value !== 'object' || value === null) return () => value;
  if (value instanceof Date) {
    const time = value.getTime();
    return () => new Date(time);
  }
  if (value instanceof Uint8Array) {
    const bytes = new Uint8Array(value);
    return () => new Uint8Array(bytes);
  }
  if (Array.isArray(value)) {
    const items = value.map(copierOf);
    return () => items.map((copy) => copy());
  }
  const template: Record<string, unknown> = { ...value };
  const nested = Object.entries(value).flatMap(([key, part]) =>
    typeof part === 'object' && part !== null ? [{ key, copy: copierOf(part) }] : [],
  );
  return () => {
    const object = { ...template };
    for (const { key, copy } of nested) object[key] = copy();
    return object;
  };
}
