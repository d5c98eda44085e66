// Runs suite.ts in a process that may not generate code. Usage: tsx suite-without-codegen.ts <data folder>
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const suite = fileURLToPath(new URL('suite.ts', import.meta.url));
const args = ['--disallow-code-generation-from-strings', '--import', 'tsx', suite, ...process.argv.slice(2)];
process.exitCode = spawnSync(process.execPath, args, { stdio: 'inherit' }).status ?? 1;
