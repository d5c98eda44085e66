// Runs every check against other people's data: each `packages/*/conformance/*.ts`, with the data folder as its argument.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { workspaceRoot } from './entry-points.ts';

const given: string | undefined = process.argv[2];
const data: string = resolve(process.env.INIT_CWD ?? '.', given ?? '.');
if (given === undefined || !existsSync(data)) {
  console.error('Usage: npm run test:data -- DATA_FOLDER (docs/contributing.md lists what it holds)');
  process.exit(2);
}

const scripts: string[] = readdirSync(join(workspaceRoot, 'packages'))
  .map((name) => join(workspaceRoot, 'packages', name, 'conformance'))
  .filter((folder) => existsSync(folder))
  .flatMap((folder) => readdirSync(folder).map((file) => join(folder, file)))
  .filter((file) => file.endsWith('.ts'));

const failed: string[] = scripts.filter((script) => {
  console.log(`\n${relative(workspaceRoot, script)}`);
  return (
    spawnSync(process.execPath, ['--import', 'tsx', script, data], { cwd: workspaceRoot, stdio: 'inherit' }).status !==
    0
  );
});
for (const script of failed) console.error(`Failed: ${relative(workspaceRoot, script)}`);
process.exitCode = failed.length > 0 || scripts.length === 0 ? 1 : 0;
