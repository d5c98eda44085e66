import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const JAVA_FOLDER = fileURLToPath(new URL('java', import.meta.url));

/** Debian asks this script before a package starts a service, and takes 101 for no. */
const SERVICE_POLICY = '/usr/sbin/policy-rc.d';

function isInstalled(name: string): boolean {
  const { stdout } = spawnSync('dpkg-query', ['--status', name], { encoding: 'utf8' });
  return stdout?.includes('Status: install ok installed') ?? false;
}

/** Installs a package from Debian if it is missing, without starting it as a service. */
function install(name: string): void {
  if (isInstalled(name)) return;
  if (process.getuid?.() !== 0) throw new Error(`This needs Debian's ${name}. Install it, or run this as root.`);
  const options = { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } } as const;
  const hadPolicy = existsSync(SERVICE_POLICY);
  if (!hadPolicy) writeFileSync(SERVICE_POLICY, '#!/bin/sh\nexit 101\n', { mode: 0o755 });
  try {
    execFileSync('apt-get', ['update', '-qq'], options);
    execFileSync('apt-get', ['install', '-qq', '--yes', '--no-install-recommends', name], options);
  } finally {
    if (!hadPolicy) rmSync(SERVICE_POLICY);
  }
}

/** The path of a file of a Debian package, which is installed first if need be. */
export function installedFile(name: string, ending: string): string {
  install(name);
  const files = execFileSync('dpkg-query', ['--listfiles', name], { encoding: 'utf8' }).split('\n');
  const file = files.find((candidate) => candidate.endsWith(ending));
  if (file === undefined) throw new Error(`The package ${name} has no ${ending}.`);
  return file;
}

/** Fetches Artemis and the Java clients from Maven, and compiles what is in `java/`. */
export function compileJava(): void {
  execFileSync('mvn', ['--quiet', '--batch-mode', 'compile'], { cwd: JAVA_FOLDER, stdio: 'inherit' });
}

/** The arguments of `java` that run one of those classes. The flags make a short life cheaper. */
export function javaArguments(mainClass: string, ...args: string[]): string[] {
  const classPath = `${JAVA_FOLDER}/target/classes:${JAVA_FOLDER}/target/dependency/*`;
  return ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', '-cp', classPath, mainClass, ...args];
}
