// Runs the tests of `npm test` on Node 24. Arguments go to vitest.
import { spawnSync } from 'node:child_process';
import { delimiter } from 'node:path';
import { workspaceRoot } from '../src/entry-points.ts';
import { installTools, tool } from './tools.ts';

installTools();
const env = { ...process.env, PATH: tool('node/bin') + delimiter + process.env.PATH };
const args = ['node_modules/vitest/vitest.mjs', 'run', ...process.argv.slice(2)];
process.exitCode = spawnSync(tool('node/bin/node'), args, { cwd: workspaceRoot, env, stdio: 'inherit' }).status ?? 1;
