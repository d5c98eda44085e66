// Runs the tests in this folder against RabbitMQ, Mosquitto and Artemis. Arguments go to vitest.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { withServers } from './servers.ts';

const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

await withServers(async (servers, signal) => {
  const ports = {
    mosquitto: await servers.startMosquitto(),
    rabbit: await servers.startRabbit(),
    artemis: await servers.startArtemis(),
  };
  const args = ['node_modules/vitest/vitest.mjs', 'run', '--config', here('vitest.config.ts')];
  const vitest = spawn(process.execPath, [...args, ...process.argv.slice(2)], {
    cwd: here('../../..'),
    env: { ...process.env, BROKER_PORTS: JSON.stringify(ports) },
    signal,
    stdio: 'inherit',
  });
  const [code] = await once(vitest, 'exit');
  process.exitCode = code ?? 1;
});
