// ajv is a third of a page's download, and of no use to one that may not generate code. So it is a chunk of its own.
import { ignore } from '@serdes-kit/core';
import type { AjvCompiler } from './ajv-compiler.ts';

let Loaded: typeof AjvCompiler | undefined;

/** Never calls back if the chunk cannot be had: the verdicts are the same without it. */
export function whenAjvIsLoaded(use: (Compiler: typeof AjvCompiler) => void): void {
  if (Loaded !== undefined) use(Loaded);
  else
    import('./ajv-compiler.ts').then((chunk) => {
      Loaded = chunk.AjvCompiler;
      use(Loaded);
    }, ignore);
}
