// Replays the exchanges recorded from a real server. Usage: tsx exchanges.ts <data folder>
import assert from 'node:assert/strict';
import { type LocalRegistryOptions, startLocalRegistry } from '../src/index.ts';
import { Report, readData } from './support/report.ts';

interface Exchange {
  note: string;
  request: { method: string; path: string; basicAuth?: string; json?: unknown; text?: string };
  response: { status: number; headers?: Record<string, string>; json?: unknown; text?: string };
}

const LABEL = /<(contentId|globalId) \d+>/g;

/** Binds each id label to the number first seen in its place. Two labels of one kind never share a number. */
class Labels {
  readonly #numbers = new Map<string, unknown>();

  fill(path: string): string {
    return path.replace(LABEL, (label) => String(this.#numbers.get(label)));
  }

  #bind(label: string, actual: unknown): unknown {
    if (this.#numbers.has(label)) return this.#numbers.get(label);
    assert.ok(Number.isInteger(actual), `${label} is ${actual}`);
    const kind = label.split(' ')[0] as string;
    const twin = [...this.#numbers].find(([other, number]) => other.startsWith(kind) && number === actual);
    assert.equal(twin, undefined, `${label} has the number of another label`);
    this.#numbers.set(label, actual);
    return actual;
  }

  /** The recorded value, with its labels, dates and free wording taken from the actual one where that may differ. */
  expect(recorded: unknown, actual: unknown, key = ''): unknown {
    if ((key === 'title' || key === 'detail') && typeof actual === 'string') return actual;
    if (key === 'causes' && Array.isArray(actual) && actual.length === (recorded as unknown[]).length) return actual;
    if (recorded === '<date>') return /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ$/.test(String(actual)) ? actual : recorded;
    if (typeof recorded === 'string')
      return recorded.match(LABEL)?.[0] === recorded ? this.#bind(recorded, actual) : recorded;
    if (typeof recorded !== 'object' || recorded === null) return recorded;
    const inner = (name: string | number): unknown => (actual as Record<string, unknown> | undefined)?.[name];
    if (Array.isArray(recorded)) return recorded.map((item, index) => this.expect(item, inner(index)));
    return Object.fromEntries(
      Object.entries(recorded).map(([name, value]) => [name, this.expect(value, inner(name), name)]),
    );
  }
}

async function replay(url: string, labels: Labels, { request, response }: Exchange): Promise<void> {
  const { method, path, basicAuth, json, text } = request;
  const body = json === undefined ? text : JSON.stringify(json);
  const answer = await fetch(url + labels.fill(path), {
    method,
    headers: {
      ...(body !== undefined && { 'content-type': 'application/json' }),
      ...(basicAuth !== undefined && { authorization: `Basic ${btoa(basicAuth)}` }),
    },
    body,
  });
  const received = await answer.text();
  assert.equal(answer.status, response.status, `status ${answer.status}: ${received}`);
  const headers = [...answer.headers].filter(([name]) => /^(content-type|www-authenticate|x-registry-.*)$/.test(name));
  assert.deepEqual(Object.fromEntries(headers), response.headers ?? {});
  if (answer.status === 401) return;
  if (response.json === undefined) assert.equal(received, response.text ?? '');
  else assert.deepEqual(JSON.parse(received), labels.expect(response.json, JSON.parse(received)));
}

const RECORDINGS: Record<string, LocalRegistryOptions> = {
  'recorded-exchanges.json': {},
  'recorded-exchanges-auth.json': {
    users: [
      { username: 'reader', password: 'r', role: 'sr-readonly' },
      { username: 'developer', password: 'd', role: 'sr-developer' },
      { username: 'admin', password: 'a', role: 'sr-admin' },
    ],
  },
};

const report = new Report();
for (const [file, options] of Object.entries(RECORDINGS)) {
  const registry = await startLocalRegistry(options);
  const labels = new Labels();
  for (const exchange of readData<Exchange[]>(file)) {
    await report.check(`${file}: ${exchange.note}`, () => replay(registry.url, labels, exchange));
  }
  await registry.close();
}
report.finish();
