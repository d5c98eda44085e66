// Runs the tests in this folder against RabbitMQ and Mosquitto. Arguments go to vitest.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { installBrokers } from './install.ts';
import { Servers } from './servers.ts';

const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

installBrokers();
execFileSync('mvn', ['--quiet', '--batch-mode', 'compile'], { cwd: here('java'), stdio: 'inherit' });

const servers = new Servers();
const interrupted = new AbortController();
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => interrupted.abort());
try {
  const { amqpPort, mqttPort } = await servers.start();
  const args = [
    'node_modules/vitest/vitest.mjs',
    'run',
    '--config',
    here('vitest.config.ts'),
    ...process.argv.slice(2),
  ];
  const vitest = spawn(process.execPath, args, {
    cwd: here('../../..'),
    env: { ...process.env, AMQP_PORT: `${amqpPort}`, MQTT_PORT: `${mqttPort}` },
    signal: interrupted.signal,
    stdio: 'inherit',
  });
  const [code] = await once(vitest, 'exit');
  process.exitCode = code ?? 1;
} finally {
  await servers.stop();
}
