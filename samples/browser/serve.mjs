// Serves a page that encodes what you type. Run: npm run sample:browser, or node samples/browser/serve.mjs [PORT]
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const here = (name) => fileURLToPath(new URL(name, import.meta.url));

// `tsconfigRaw` only keeps this repository's own settings out. Your project needs no such thing.
const settings = { bundle: true, format: 'esm', minify: true, write: false, tsconfigRaw: {} };
const { outputFiles } = await build({ entryPoints: [here('page.mjs')], ...settings });

const files = new Map([
  ['/', ['text/html', readFileSync(here('index.html'))]],
  ['/style.css', ['text/css', readFileSync(here('style.css'))]],
  ['/page.js', ['text/javascript', outputFiles[0].text]],
]);

const server = createServer((request, response) => {
  const [type, body] = files.get(request.url) ?? ['text/plain'];
  const headers = { 'content-type': `${type}; charset=utf-8`, 'content-security-policy': "default-src 'self'" };
  response.writeHead(body === undefined ? 404 : 200, headers).end(body);
});
server.listen(Number(process.argv[2] ?? 0), '127.0.0.1', () => {
  console.log(`Open http://127.0.0.1:${server.address().port}/ in a browser. Ctrl+C stops the server.`);
});
