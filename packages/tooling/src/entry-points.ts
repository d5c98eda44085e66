import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const workspaceRoot: string = fileURLToPath(new URL('../../../', import.meta.url));

/** Import specifier to source file. The `paths` of tsconfig.base.json are the one table of entry points. */
export function sourceEntryPoints(): Map<string, string> {
  const config: { compilerOptions: { paths: Record<string, [string]> } } = JSON.parse(
    readFileSync(join(workspaceRoot, 'tsconfig.base.json'), 'utf8'),
  );
  const paths = Object.entries(config.compilerOptions.paths);
  return new Map(paths.map(([specifier, [file]]) => [specifier, join(workspaceRoot, file)]));
}
