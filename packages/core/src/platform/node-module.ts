import { createRequire } from 'node:module';
import type { NodeModules } from './types.ts';

let load: ((name: string) => unknown) | undefined;

/** Loads one of Node's modules when it is needed, in a way that survives bundling in either module format. */
export function loadNodeModule<Name extends keyof NodeModules>(name: Name): NodeModules[Name] {
  // A bundle may have neither `require` nor `import.meta.url`, and for Node's own modules any path serves.
  load ??= process.getBuiltinModule ?? createRequire(process.execPath);
  return load(name) as NodeModules[Name];
}
