// Follows docs/guide.md from top to bottom, in one project, as a reader would.
import { once } from 'node:events';
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream';
import { createServer } from 'node:tls';
import { startLocalRegistry } from '@serdes-kit/local-registry';
import { codeBlocksOf, makeReadersProject, runProcess } from '@serdes-kit/testing';
import { expect, onTestFinished, test } from 'vitest';
import { makeCertificate } from '../../registry-client/test/support/certificates.ts';
import { workspaceRoot } from '../../tooling/src/entry-points.ts';

/** A registry behind TLS that wants a login, and the variables with which a developer and an application reach it. */
async function startGuardedRegistry(folder) {
  const users = ['sr-developer', 'sr-readonly'].map((role) => ({ username: role, password: 'only-for-tests', role }));
  const local = await startLocalRegistry({ users });
  const { port, pathname } = new URL(local.url);
  const authority = await makeCertificate('Our authority');
  const { pem } = await makeCertificate('registry', authority, [{ type: 'ip', value: '127.0.0.1' }]);
  const front = createServer(pem, (socket) => pipeline(socket, connect(port, '127.0.0.1'), socket, () => {}));
  await once(front.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void front.close());
  onTestFinished(() => local.close());
  writeFileSync(join(folder, 'ca.pem'), authority.pem.cert);
  return users.map(({ username, password }) => ({
    REGISTRY_URL: `https://127.0.0.1:${front.address().port}${pathname}`,
    REGISTRY_USERNAME: username,
    REGISTRY_PASSWORD: password,
    REGISTRY_CA: 'ca.pem',
  }));
}

test.skipIf(process.platform === 'win32')(
  'the guide works, and prints what it says',
  { timeout: 180_000 },
  async () => {
    const { folder, installed, remove } = makeReadersProject();
    onTestFinished(remove);
    mkdirSync(join(folder, 'node_modules/.bin'));
    symlinkSync(join(installed, 'dist/bin.mjs'), join(folder, 'node_modules/.bin/serdes-kit'));
    symlinkSync('../esbuild/bin/esbuild', join(folder, 'node_modules/.bin/esbuild'));

    const blocks = codeBlocksOf(workspaceRoot, 'docs/guide.md').filter(({ language }) => language !== 'text');
    const save = (name) => {
      const { file, code } = blocks.shift();
      expect(file).toBe(name);
      mkdirSync(dirname(join(folder, file)), { recursive: true });
      writeFileSync(join(folder, file), code);
      return code;
    };
    const nextCommands = () => blocks.shift().code;
    // Offline, `npx` can only run what the project has.
    const attempt = (script, env) =>
      runProcess('sh', ['-ec', script], { cwd: folder, env: { ...env, npm_config_offline: 'true' } });
    const run = async (script, env) => {
      const { code, stdout, stderr } = await attempt(script, env);
      expect(code, `${script}\n${stdout}\n${stderr}`).toBe(0);
      return stdout;
    };
    // A comment after a call that prints gives what it prints.
    const saidBy = (code) => [...code.matchAll(/\); \/\/ (.*\n)/g)].map(([, line]) => line).join('');
    const exchange = async (env) => {
      const runner = 'packages/messaging/test/support/run-smf-samples.ts';
      const args = ['--import', 'tsx', runner, folder, 'shop/orders', 'orders', 'produce.mjs', 'consume.mjs'];
      const ca = env.REGISTRY_CA && { REGISTRY_CA: join(folder, env.REGISTRY_CA) };
      return await runProcess(process.execPath, args, { cwd: workspaceRoot, env: { ...env, ...ca } });
    };

    // Register a schema.
    await using local = await startLocalRegistry();
    const open = { REGISTRY_URL: local.url };
    save('schemas/shop/orders.avsc');
    const push = nextCommands();
    expect(await run(push, open)).toMatch(/created.*shop\/orders/);
    save('registry.mjs');

    // Produce and consume, on the stand-in for a session.
    save('broker.mjs');
    save('produce.mjs');
    const received = { code: 0, stdout: saidBy(save('consume.mjs')), stderr: '' };
    expect(received.stdout).toContain('A-17');
    expect(await exchange(open)).toEqual(received);

    // Sign in and use TLS.
    const [developer, application] = await startGuardedRegistry(folder);
    await run(push, developer);
    expect((await exchange(application)).code).toBe(1);
    save('registry.mjs');
    expect(await exchange(application)).toEqual(received);

    // Handle errors.
    const errors = saidBy(save('errors.mjs'));
    expect(errors).toMatch(/false.*true/s);
    expect(await run('node errors.mjs', application)).toBe(errors);

    // Evolve a schema.
    const evolved = save('schemas/shop/orders.avsc');
    const checkAndPush = nextCommands();
    writeFileSync(join(folder, 'schemas/shop/orders.avsc'), evolved.replace(', "default": "EUR"', ''));
    expect(await attempt(checkAndPush, developer)).toMatchObject({
      code: 1,
      stdout: expect.stringContaining('/currency'),
    });
    writeFileSync(join(folder, 'schemas/shop/orders.avsc'), evolved);
    expect(await run(checkAndPush, developer)).toMatch(/created.*shop\/orders/);

    // Test.
    save('orders.test.mjs');
    expect(await run('node --test --test-reporter=tap')).toContain('# pass 1\n');

    // Deploy. What is built needs neither the registry nor the package.
    save('page.mjs');
    await run(nextCommands(), application);
    for (const built of ['page.mjs', 'function.cjs']) {
      expect(await run(`node dist/${built}`)).toMatch(/^12 \{.*'solace.schema.schema-id': \d+n/s);
    }
    expect(readFileSync(join(folder, 'dist/page.mjs'), 'utf8')).not.toMatch(/from "(node:|serdes-kit)/);

    expect(blocks).toEqual([]);
  },
);
