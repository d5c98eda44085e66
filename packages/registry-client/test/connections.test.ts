import { createPrivateKey } from 'node:crypto';
import { connect } from 'node:net';
import { Agent } from 'undici';
import { describe, expect, test } from 'vitest';
import { makeCertificate, toPfx } from './support/certificates.ts';
import { clientFor, closing, failure, SCHEMA, serve } from './support/setup.ts';

const authority = await makeCertificate('Test authority');
const ca = authority.pem.cert;
const serverPem = (await makeCertificate('server', authority, [{ type: 'ip', value: '127.0.0.1' }])).pem;
const clientPem = (await makeCertificate('producer', authority)).pem;
const mutual = { ...serverPem, ca, requestCert: true, rejectUnauthorized: true };

const schema = (_request, response) => response.end(SCHEMA);
const read = (url, options) => clientFor(url, options).ids.getContentById(1);

describe('TLS', () => {
  test('a private authority is trusted only when given', async () => {
    const { url } = await serve(schema, serverPem);
    const error = await failure(read(url));
    expect(error).toMatchObject({ code: 'CONNECTION_FAILED', message: expect.stringContaining('"tls.ca"') });
    expect(await read(url, { tls: { ca } })).toBe(SCHEMA);
    expect(await read(url, { tls: { ca: [new TextEncoder().encode(ca)] } })).toBe(SCHEMA);
    expect(await read(url, { tls: { rejectUnauthorized: false } })).toBe(SCHEMA);
  });

  test("the server's name is checked", async () => {
    const { pem } = await makeCertificate('server', authority, [{ type: 'dns', value: 'registry.test' }]);
    const { url } = await serve(schema, pem);
    expect((await failure(read(url, { tls: { ca } }))).message).toContain('"tls.servername"');
    expect(await read(url, { tls: { ca, servername: 'registry.test' } })).toBe(SCHEMA);
  });

  test('a client certificate is shown, also with a locked key', async () => {
    const { url } = await serve(({ socket }, response) => response.end(socket.getPeerCertificate().subject.CN), mutual);
    const locked = { cipher: 'aes-128-cbc', passphrase: 'open' };
    const key = createPrivateKey(clientPem.key).export({ type: 'pkcs8', format: 'pem', ...locked });
    expect(await read(url, { tls: { ca, ...clientPem } })).toBe('producer');
    expect(await read(url, { tls: { ca, ...clientPem, key, passphrase: 'open' } })).toBe('producer');
    expect(await failure(read(url, { tls: { ca } }))).toMatchObject({ code: 'CONNECTION_FAILED' });
    expect(() => read(url, { tls: { ...clientPem, key, passphrase: 'wrong' } })).toThrow('passphrase');
  });

  test('a client certificate can come as a PKCS #12 file', async () => {
    const { url } = await serve(({ socket }, response) => response.end(socket.getPeerCertificate().subject.CN), mutual);
    const pfx = toPfx(clientPem);
    expect(await read(url, { tls: { ca, pfx } })).toBe('producer');
    expect(() => read(url, { tls: { ca, pfx: pfx.subarray(0, 100) } })).toThrow('"tls" cannot be used');
  });

  test('https to a plain server says so', async () => {
    const { url } = await serve(schema);
    expect((await failure(read(url.replace('http', 'https')))).message).toContain('http, not https');
  });
});

describe('a proxy', () => {
  const login = `Basic ${btoa('me:hunter2')}`;

  /** Tunnels to the one server only. */
  async function startProxy(target) {
    const proxy = await serve((_request, response) => response.writeHead(405).end());
    const tunnels = [];
    proxy.server.on('connect', ({ url, headers }, socket) => {
      tunnels.push({ url, headers });
      if (headers['proxy-authorization'] !== login) return void socket.end('HTTP/1.1 407 No\r\n\r\n');
      const upstream = connect(target.server.address().port, '127.0.0.1');
      socket.write('HTTP/1.1 200 OK\r\n\r\n');
      socket
        .on('error', () => upstream.destroy())
        .pipe(upstream.on('error', () => socket.destroy()))
        .pipe(socket);
    });
    return { origin: proxy.origin, tunnels };
  }

  test.each([
    ['http', undefined],
    ['https', mutual],
  ])('carries %s, and each side sees only its own credentials', async (_name, serverTls) => {
    const target = await serve(schema, serverTls);
    const { origin, tunnels } = await startProxy(target);
    const options = { proxy: origin.replace('//', '//me:hunter2@'), auth: { token: 'abc' }, tls: { ca, ...clientPem } };
    expect(await read(target.url, options)).toBe(SCHEMA);
    expect(tunnels).toMatchObject([{ url: new URL(target.url).host }]);
    expect(tunnels[0].headers).not.toHaveProperty('authorization');
    expect(target.requests[0].headers).not.toHaveProperty('proxy-authorization');
  });

  test.each([
    [407, 'UNAUTHORIZED', 1],
    [403, 'UNAUTHORIZED', 1],
    [502, 'CONNECTION_FAILED', 3],
  ])('that answers %i has passed no write on', async (status, code, tries) => {
    const [target, proxy] = [await serve(schema), await serve(schema)];
    let tunnels = 0;
    proxy.server.on('connect', (_request, socket) => socket.end(`HTTP/1.1 ${status} No ${++tunnels}\r\n\r\n`));
    const error = await failure(clientFor(target.url, { proxy: proxy.origin }).groups.create({ groupId: 'shop' }));
    expect(error).toMatchObject({ code, message: expect.stringContaining(`CONNECT with ${status}`) });
    expect(error.message).not.toContain('may have been applied');
    expect(tunnels).toBe(tries);
  });
});

describe('the token server', () => {
  const grant = ({ socket }, response) =>
    response.end(JSON.stringify({ access_token: socket.getPeerCertificate().subject?.CN ?? 'nobody' }));
  const echo = ({ headers }, response) => response.end(headers.authorization);
  const oidc = ({ origin }, more) => ({
    tokenUrl: `${origin}/token`,
    clientId: 'app',
    clientSecret: 'secret',
    ...more,
  });

  test("gets neither the registry's name nor its client certificate, unless it has options of its own", async () => {
    const { pem } = await makeCertificate('server', authority, [{ type: 'dns', value: 'registry.test' }]);
    const { url } = await serve(echo, { ...mutual, ...pem });
    const provider = await serve(grant, { ...mutual, rejectUnauthorized: false });
    const tls = { ca, ...clientPem, servername: 'registry.test' };
    expect(await read(url, { tls, auth: oidc(provider) })).toBe('Bearer nobody');
    expect(await read(url, { tls, auth: oidc(provider, { tls: { ca, ...clientPem } }) })).toBe('Bearer producer');
  });

  test('is checked even when the registry is not', async () => {
    const [{ url }, provider] = [await serve(echo, serverPem), await serve(grant, serverPem)];
    const error = await failure(read(url, { tls: { rejectUnauthorized: false }, auth: oidc(provider) }));
    expect(error.message).toContain('"auth.tls.ca"');
    expect(provider.requests).toEqual([]);
  });

  test("at the registry's own origin has its options", async () => {
    const both = await serve(
      (request, response) => (request.url === '/token' ? grant : echo)(request, response),
      mutual,
    );
    expect(await read(both.url, { tls: { ca, ...clientPem }, auth: oidc(both) })).toBe('Bearer producer');
  });
});

test("the user's dispatcher is used, and outlives the client", async () => {
  const { url } = await serve(schema, serverPem);
  const dispatcher = closing(new Agent({ connect: { ca } }));
  const first = clientFor(url, { dispatcher });
  expect(await first.ids.getContentById(1)).toBe(SCHEMA);
  await first.close();
  expect(await read(url, { dispatcher })).toBe(SCHEMA);
});
