// Jest's jsdom asks for a package's browser build, and then hides `TextEncoder` and `fetch`, which every browser has.
import type { Platform } from './types.ts';

/** Node's modules, where a page's globals stand on top of Node. */
export const sandboxModule: Platform['nodeModule'] = (name) => {
  const { document, process } = globalThis as { document?: unknown; process?: Partial<NodeJS.Process> };
  return document === undefined ? undefined : process?.getBuiltinModule?.(name);
};

/** The globals that have `name`: our own, else those of the Node around the sandbox. */
export function globalsWith(name: 'fetch' | 'TextDecoder' | 'TextEncoder'): typeof globalThis {
  if (globalThis[name] !== undefined) return globalThis;
  return sandboxModule('node:vm')?.runInThisContext('globalThis') ?? globalThis;
}
