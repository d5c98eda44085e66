import { AjvCompiler } from './ajv-compiler.ts';

/** Calls back at once. An export condition puts `ajv-on-web.ts` in this file's place. */
export function whenAjvIsLoaded(use: (Compiler: typeof AjvCompiler) => void): void {
  use(AjvCompiler);
}
