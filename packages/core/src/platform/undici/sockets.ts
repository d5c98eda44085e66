// Only undici's dispatchers are taken: its index loads five times as much. The build copies them in (tooling/src/undici.ts).
import type { Socket } from 'node:net';
import connect from 'undici/lib/api/api-connect.js';
import request from 'undici/lib/api/api-request.js';
import buildConnector from 'undici/lib/core/connect.js';
import Agent from 'undici/lib/dispatcher/agent.js';
import Dispatcher from 'undici/lib/dispatcher/dispatcher.js';
import Pool from 'undici/lib/dispatcher/pool.js';
import ProxyAgent from 'undici/lib/dispatcher/proxy-agent.js';
import { dispatcherClient } from '../../http/dispatcher-client.ts';
import type { HttpClient, SocketOptions, TlsSettings } from '../../http/types.ts';

/** A client with sockets of its own, direct or through a proxy. */
export function openSockets({ connections, connectTimeoutMs: timeout, unref, tls, proxy }: SocketOptions): HttpClient {
  // As undici's index does.
  Object.assign(Dispatcher.prototype, { connect, request });
  // Destroying a dispatcher leaves open the sockets that are still connecting. Node's own `signal` option would end
  // them, but it holds on to every socket that was ever made with it.
  const sockets = new Set<Socket>();

  function connector(settings: TlsSettings): buildConnector.connector {
    const open = buildConnector({ ...settings, timeout } as buildConnector.BuildOptions);
    return (target, callback) => {
      const socket = open(target, callback) as unknown as Socket;
      sockets.add(socket.once('close', () => sockets.delete(socket)));
      // undici asks for a reference at each reuse.
      if (unref) socket.unref().ref = () => socket;
    };
  }

  function throughProxy(uri: string, toProxy: buildConnector.connector): Dispatcher {
    const clientFactory = (origin: URL): Pool => new Pool(origin, { connect: toProxy });
    return new ProxyAgent({ uri, connections, requestTls: { ...tls, timeout }, clientFactory });
  }

  const dispatcher = proxy
    ? throughProxy(proxy.url, connector(proxy.tls))
    : new Agent({ connections, connect: connector(tls) });
  return {
    open: dispatcherClient(dispatcher).open,
    async close() {
      const destroyed = dispatcher.destroy();
      for (const socket of sockets) socket.destroy();
      await destroyed;
    },
  };
}
