import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { runProcess } from '@serdes-kit/testing';
import { expect, onTestFinished } from 'vitest';
import { eventually } from './helpers.ts';

export const root = fileURLToPath(new URL('../../../../', import.meta.url));

/** Runs a sample, which must end by itself and well, and gives what it printed. */
export async function runSample(file, env) {
  const { code, stdout, stderr } = await runProcess(process.execPath, [`samples/${file}`], { cwd: root, env });
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  return stdout;
}

/** Starts a consumer sample and waits until it is ready. */
export async function startSample(file, env) {
  const child = spawn(process.execPath, [`samples/${file}`], { cwd: root, env: { ...process.env, ...env } });
  const exited = once(child, 'exit');
  onTestFinished(() => void child.kill('SIGKILL'));
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (output += data));
  const printed = (text) => eventually(() => expect(output).toContain(text));
  await printed('Waiting for messages');
  return {
    output,
    printed,
    /** It must drain and exit by itself, with nothing left to keep it alive. */
    async interrupt() {
      child.kill('SIGINT');
      expect(await exited, output).toEqual([0, null]);
    },
  };
}

export const RECEIVED = "Received { sensor: 'roof', celsius: 21.5 }";
