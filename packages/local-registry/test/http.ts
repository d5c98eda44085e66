import { onTestFinished } from 'vitest';
import { type LocalRegistryOptions, startLocalRegistry } from '../src/index.ts';

export function record(fields: Record<string, unknown>, name = 'R'): object {
  return { type: 'record', name, fields: Object.entries(fields).map(([key, type]) => ({ name: key, type })) };
}

export function version(schema: unknown, references?: object[]) {
  const content = typeof schema === 'string' ? schema : JSON.stringify(schema);
  return { content: { content, contentType: 'application/json', references } };
}

/** A registry for one test, and short ways to call it. */
export async function startForTest(options?: LocalRegistryOptions) {
  const registry = await startLocalRegistry(options);
  onTestFinished(() => registry.close());

  async function send(method: string, path: string, body?: unknown, headers?: Record<string, string>) {
    const response = await fetch(registry.url + path, {
      method,
      headers: { 'content-type': 'application/json', ...headers },
      body: body === undefined || typeof body === 'string' ? body : JSON.stringify(body),
    });
    const text = await response.text();
    const isJson = response.headers.get('content-type') === 'application/json';
    return { status: response.status, headers: response.headers, text, body: isJson ? JSON.parse(text) : undefined };
  }

  return {
    registry,
    send,
    get: async (path: string) => (await send('GET', path)).body,
    /** The status, and for a failure its name. */
    outcome: async (...request: Parameters<typeof send>) => {
      const { status, body } = await send(...request);
      return status < 400 ? String(status) : `${status} ${body?.name}`;
    },
    create: (artifactId: string, artifactType: string, firstVersion?: object, query = '', groupId = 'g') =>
      send('POST', `/groups/${groupId}/artifacts${query}`, { artifactId, artifactType, firstVersion }),
  };
}
