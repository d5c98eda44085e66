// Runs the tests in this folder against a Kafka broker. It installs that, and the other clients. Arguments go to vitest.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { buildJava, installPinned } from '@serdes-kit/testing';
import { withServers } from '../../messaging/brokers/servers.ts';

const folder = new URL('.', import.meta.url);
console.log(installPinned(folder).join(', '));
const classpath = buildJava(folder);

await withServers(async (servers, signal) => {
  const env = { KAFKA_BROKER: `127.0.0.1:${await servers.startKafka(classpath)}`, KAFKA_CLASSPATH: classpath };
  const args = ['run', '--config', 'packages/kafka/brokers/vitest.config.ts', ...process.argv.slice(2)];
  const vitest = spawn(process.execPath, ['node_modules/vitest/vitest.mjs', ...args], {
    cwd: fileURLToPath(new URL('../../..', folder)),
    env: { ...process.env, ...env },
    signal,
    stdio: 'inherit',
  });
  process.exitCode = (await once(vitest, 'exit'))[0] ?? 1;
});
