import { once } from 'node:events';
import { Agent, createServer, type IncomingMessage, request, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';

export type Fault =
  | 'refuse'
  | 'reset'
  | 'hang'
  /** Forwards to a path that the registry does not serve. */
  | 'wrong-path'
  | { status: number; body?: string; headers?: Record<string, string> };

export interface FaultProxy {
  /** The target's URL, with the proxy's port. */
  readonly url: string;
  /** `METHOD path` of each request so far, without the base path. */
  readonly requests: string[];
  /** Applies the fault to every later request, or to those whose `METHOD path` matches. */
  fail(fault: Fault, only?: RegExp): Promise<void>;
  heal(): Promise<void>;
  /** Holds back requests until the returned function is called. */
  hold(): () => void;
  close(): Promise<void>;
}

/** A loopback HTTP proxy in front of `target` that counts requests and injects faults. */
export async function startFaultProxy(target: string): Promise<FaultProxy> {
  const upstream = new URL(target);
  const agent = new Agent({ keepAlive: true });
  const requests: string[] = [];
  let active: { fault: Fault; only: RegExp | undefined } | undefined;
  let gate: Promise<void> | undefined;

  function forward(incoming: IncomingMessage, response: ServerResponse, path: string): void {
    const { method, headers } = incoming;
    const outgoing = request(
      { host: upstream.hostname, port: upstream.port, path, method, headers, agent },
      (answer) => {
        answer.pipe(response.writeHead(answer.statusCode ?? 502, answer.headers));
      },
    );
    incoming.pipe(outgoing.on('error', () => response.destroy()));
  }

  const server = createServer(async (incoming, response) => {
    const path = incoming.url ?? '/';
    const line = `${incoming.method} ${path.replace(upstream.pathname, '')}`;
    requests.push(line);
    await gate;
    const fault = active?.only?.test(line) === false ? undefined : active?.fault;
    if (fault === undefined) forward(incoming, response, path);
    else if (fault === 'wrong-path') forward(incoming, response, path.replace(upstream.pathname, '/apis/registry/v9'));
    else if (typeof fault === 'object') response.writeHead(fault.status, fault.headers).end(fault.body);
    else if (fault !== 'hang') incoming.socket.resetAndDestroy();
  });

  // With Node's 5 s, a stalled machine could reset a socket just as it is reused: a fault that no test asked for.
  server.keepAliveTimeout = 600_000;

  async function stopListening(): Promise<void> {
    if (!server.listening) return;
    server.close().closeAllConnections();
    await once(server, 'close');
  }

  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  return {
    url: `http://127.0.0.1:${port}${upstream.pathname}`,
    requests,
    async fail(fault, only) {
      active = { fault, only };
      if (fault === 'refuse') await stopListening();
    },
    async heal() {
      active = undefined;
      if (!server.listening) await once(server.listen(port, '127.0.0.1'), 'listening');
    },
    hold() {
      let release = (): void => {};
      gate = new Promise((resolve) => {
        release = resolve;
      });
      return release;
    },
    async close() {
      await stopListening();
      agent.destroy();
    },
  };
}
