import { execFile } from 'node:child_process';

export interface ProcessResult {
  /** `null` when the process had to be killed. */
  code: number | null;
  stdout: string;
  stderr: string;
}

export interface ProcessOptions {
  cwd?: string;
  /** Added to this process's environment. */
  env?: Record<string, string>;
  timeoutMs?: number;
}

/** Runs a process to its end without blocking, so that servers in this process can answer it. */
export function runProcess(command: string, args: string[], options: ProcessOptions = {}): Promise<ProcessResult> {
  const { cwd, env, timeoutMs = 50_000 } = options;
  // A developer's own registry must never receive test schemas.
  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith('REGISTRY_'));
  return new Promise((resolve) => {
    const settings = { cwd, env: { ...Object.fromEntries(inherited), ...env }, timeout: timeoutMs, maxBuffer: 2 ** 26 };
    const child = execFile(command, args, settings, (error, stdout, stderr) => {
      resolve({ code: child.exitCode, stdout, stderr: stderr || (error?.message ?? '') });
    });
    child.stdin?.end();
  });
}
