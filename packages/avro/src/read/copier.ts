import { Program, propertyKey } from '@serdes-kit/core/codec';

/** Makes a function that gives a new deep copy of a plain value that was read, as the value is now. */
export function copierOf(value: unknown): () => unknown {
  if (typeof value !== 'object' || value === null) return () => value;
  const program = new Program();
  const sourceOf = (part: unknown): string => {
    // A binding would not tell -0 from 0.
    if (Object.is(part, -0)) return '-0';
    if (typeof part !== 'object' || part === null) return program.use(part);
    if (part instanceof Date) return `new Date(${part.getTime()})`;
    if (part instanceof Uint8Array) return `new Uint8Array(${program.use(new Uint8Array(part))})`;
    if (Array.isArray(part)) return `[${part.map(sourceOf).join(', ')}]`;
    const members = Object.entries(part).map(([key, member]) => `${propertyKey(key)}: ${sourceOf(member)}`);
    return `{ ${members.join(', ')} }`;
  };
  return program.build(program.define([value, 'copy'], '', () => `return ${sourceOf(value)};`));
}
