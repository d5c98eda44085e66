// Runs the tests of the store for Confluent's API against a real server: Apicurio Registry 2.3.1, from Maven.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

const SERVER = 'io.apicurio:apicurio-registry-app:2.3.1.Final:tar.gz:all';
const here = fileURLToPath(new URL('.', import.meta.url));
const [root, home] = [join(here, '../../..'), join(here, 'target/server')];

execFileSync('mvn', ['-B', '-q', 'dependency:unpack', `-Dartifact=${SERVER}`, `-DoutputDirectory=${home}`], {
  cwd: here,
});
const jar = readdirSync(home, { recursive: true }).find((name) => name.endsWith('runner.jar'));
const settings = ['-Dquarkus.http.host=127.0.0.1', '-Dquarkus.http.port=0'];
const server = spawn('java', [...settings, '-jar', join(home, jar)], {
  cwd: home,
  stdio: ['ignore', 'pipe', 'inherit'],
});

try {
  const origin = await new Promise((resolve, reject) => {
    createInterface(server.stdout).on('line', (line) => {
      const found = /Listening on: (http:\/\/127\.0\.0\.1:\d+)/.exec(line);
      if (found) resolve(found[1]);
    });
    server.once('error', reject).once('exit', () => reject(new Error('The server has ended.')));
  });
  const env = { ...process.env, CONFLUENT_URL: `${origin}/apis/ccompat/v6` };
  const test = ['vitest', 'run', 'packages/schema-resolver/test/confluent.test.ts', '-t', 'on a server'];
  [process.exitCode] = await once(spawn('npx', test, { cwd: root, env, stdio: 'inherit' }), 'exit');
} finally {
  server.kill();
}
