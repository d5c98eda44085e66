import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { build } from 'esbuild';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { installedFile } from '../../messaging/brokers/install.ts';
import { freePorts, Servers } from '../../messaging/brokers/servers.ts';
import { workspaceRoot } from '../src/entry-points.ts';
import { prepareExchange, project, startRegistry } from './support.ts';
import { tool } from './tools.ts';

const STRICT = "default-src 'self'";

const { chromium } = createRequire(import.meta.url)(tool('playwright-core'));
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? installedFile('chromium', 'bin/chromium'),
  args: ['--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
});
afterAll(() => browser.close());

async function open(url) {
  const page = await browser.newPage();
  const errors = [];
  page.on('pageerror', (error) => errors.push(error));
  onTestFinished(async () => {
    await page.close();
    expect(errors).toEqual([]);
  });
  await page.goto(url);
  return page;
}

/** Serves a page of the script under a policy, and the registry from the same origin, as the strict policy demands. */
async function serve(script, policy, registryUrl) {
  const settings = { absWorkingDir: project, bundle: true, format: 'esm', splitting: true, outdir: '/', write: false };
  const { outputFiles } = await build({ ...settings, entryPoints: { page: script } });
  const served = [];
  const server = createServer((incoming, response) => {
    const { url, method, headers } = incoming;
    served.push(url);
    if (url.startsWith('/apis/')) {
      const onward = request(new URL(url, registryUrl), { method, headers }, (answer) =>
        answer.pipe(response.writeHead(answer.statusCode, answer.headers)),
      );
      return void incoming.pipe(onward);
    }
    const file = outputFiles.find(({ path }) => path === url);
    response.writeHead(200, {
      'content-type': file ? 'text/javascript' : 'text/html',
      'content-security-policy': policy,
    });
    response.end(file?.text ?? '<!doctype html><script type="module" src="/page.js"></script>');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  const origin = `http://127.0.0.1:${server.address().port}`;
  return { origin, url: `${origin}/apis/registry/v3`, served };
}

test.each([
  [STRICT, false],
  [`${STRICT} 'unsafe-eval'`, true],
])('under %s a page does as Node does', async (policy, loadsAjv) => {
  const { given, onWeb } = await prepareExchange();
  const { origin, url, served } = await serve('page.mjs', policy, given.url);
  const page = await open(origin);
  // The driver's own calls may generate code whatever the policy, so the work starts from a timer.
  const report = await page.evaluate(
    (input) => new Promise((resolve) => setTimeout(() => resolve(exchange(input).then(JSON.stringify)))),
    { ...given, url },
  );
  expect(JSON.parse(report)).toEqual(onWeb);
  expect(served.some((path) => path.includes('ajv'))).toBe(loadsAjv);
});

test("another origin's registry answers if it allows the page, and else the error names its setting", async () => {
  const { origin } = await serve('page.mjs', `${STRICT}; connect-src http://127.0.0.1:*`);
  const [allowing, refusing] = [await startRegistry({ cors: [origin] }), await startRegistry()];
  const page = await open(origin);
  expect(await page.evaluate((url) => listGroups(url), allowing.url)).toEqual([]);
  const { message } = await page.evaluate((url) => listGroups(url), refusing.url);
  expect(message).toMatch(/CORS.*quarkus.http.cors.origins/is);
});

test('a request and its reply pass between two pages through Mosquitto, on a WebSocket', async () => {
  const servers = new Servers();
  onTestFinished(() => servers.stop());
  const [port] = await freePorts(1);
  await servers.startMosquitto(`listener ${port} 127.0.0.1`, 'protocol websockets', 'socket_domain ipv4');
  const broker = `ws://127.0.0.1:${port}`;
  const { origin, url } = await serve(
    'mqtt-page.mjs',
    `${STRICT}; connect-src 'self' ${broker}`,
    (await startRegistry()).url,
  );
  const [responder, requester] = [await open(`${origin}/?responder`), await open(`${origin}/?requester`)];
  await responder.evaluate((input) => respond(input), { broker, registry: { url } });
  const reply = await requester.evaluate((input) => ask(input), { broker, registry: { url }, name: 'Zoë' });
  expect(reply).toEqual({ text: 'Hello, Zoë', from: '?responder' });
});

test('the sample shows the bytes and headers of what is typed, and each fault by its field', async () => {
  const server = spawn(process.execPath, [join(workspaceRoot, 'samples/browser/serve.mjs'), '0']);
  onTestFinished(() => void server.kill());
  const page = await open(/http:\S+/.exec(await once(server.stdout, 'data'))[0]);
  expect(await page.textContent('#bytes')).toMatch(/^08 41 2d 31 37 /);
  expect(await page.textContent('#headers')).toContain('solace.schema.schema-id');
  await page.selectOption('#topic', 'customer');
  await page.fill('#value', '{ "email": "<b>nobody</b>" }');
  expect(await page.locator('#faults th').allTextContents()).toEqual(['/id', '/email']);
  expect(await page.isVisible('#bytes')).toBe(false);
  await page.fill('#value', '{');
  expect(await page.textContent('#faults')).toContain('JSON');
});
