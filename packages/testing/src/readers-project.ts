import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const workspace: string = fileURLToPath(new URL('../../../', import.meta.url));

/** The folders whose installed libraries the docs use. */
const LENDERS = ['.', 'packages/testing', 'packages/messaging', 'packages/json-schema', 'packages/kafka'];

/** A project as a reader of the manual has it: the files that `serdes-kit` ships, beside the libraries that the docs use. */
export function makeReadersProject(): { folder: string; installed: string; remove(): void } {
  const folder = mkdtempSync(join(tmpdir(), 'serdes-kit-docs-'));
  const modules = join(folder, 'node_modules');
  const installed = join(modules, 'serdes-kit');
  mkdirSync(installed, { recursive: true });
  const { files }: { files: string[] } = JSON.parse(readFileSync(join(workspace, 'package.json'), 'utf8'));
  for (const name of ['package.json', 'README.md', 'LICENSE', ...files]) {
    cpSync(join(workspace, name), join(installed, name), { recursive: true });
  }
  for (const lender of LENDERS.map((name) => join(workspace, name, 'node_modules'))) {
    for (const name of readdirSync(lender)) {
      if (name.startsWith('.') || existsSync(join(modules, name))) continue;
      symlinkSync(join(lender, name), join(modules, name), 'junction');
    }
  }
  return { folder, installed, remove: () => rmSync(folder, { recursive: true, force: true }) };
}
