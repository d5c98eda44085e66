import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, rmSync, writeFileSync } from 'node:fs';

const PACKAGES = ['rabbitmq-server', 'mosquitto'];
/** Debian asks this script before a package starts a service, and takes 101 for no. */
const SERVICE_POLICY = '/usr/sbin/policy-rc.d';

function isInstalled(name: string): boolean {
  const { stdout } = spawnSync('dpkg-query', ['--status', name], { encoding: 'utf8' });
  return stdout?.includes('Status: install ok installed') ?? false;
}

/** Installs the brokers from Debian where they are missing, without starting them as services. */
export function installBrokers(): void {
  const missing = PACKAGES.filter((name) => !isInstalled(name));
  if (missing.length === 0) return;
  if (process.getuid?.() !== 0) {
    throw new Error(`These tests need Debian's ${missing.join(' and ')}. Install them, or run this as root.`);
  }
  const options = { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } } as const;
  const hadPolicy = existsSync(SERVICE_POLICY);
  if (!hadPolicy) writeFileSync(SERVICE_POLICY, '#!/bin/sh\nexit 101\n', { mode: 0o755 });
  try {
    execFileSync('apt-get', ['update', '-qq'], options);
    execFileSync('apt-get', ['install', '-qq', '--yes', '--no-install-recommends', ...missing], options);
  } finally {
    if (!hadPolicy) rmSync(SERVICE_POLICY);
  }
}

export function installedFile(name: string, ending: string): string {
  const files = execFileSync('dpkg-query', ['--listfiles', name], { encoding: 'utf8' }).split('\n');
  const file = files.find((candidate) => candidate.endsWith(ending));
  if (file === undefined) throw new Error(`The package ${name} has no ${ending}.`);
  return file;
}
