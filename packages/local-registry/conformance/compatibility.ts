// Puts every compatibility verdict of the real server to the local one, over HTTP and in every mode.
// Usage: tsx compatibility.ts <data folder>
import assert from 'node:assert/strict';
import { startLocalRegistry } from '../src/index.ts';
import { Report } from './support/report.ts';
import { readVerdicts, type Verdict } from './support/verdicts.ts';

const registry = await startLocalRegistry();

async function post(path: string, body: unknown): Promise<{ status: number; text: string }> {
  const headers = { 'content-type': 'application/json' };
  const response = await fetch(registry.url + path, { method: 'POST', headers, body: JSON.stringify(body) });
  return { status: response.status, text: await response.text() };
}

function version(schema: unknown): object {
  return { content: { content: JSON.stringify(schema), contentType: 'application/json' } };
}

async function checkVerdict({ type, original, updated, backward, forward }: Verdict, index: number): Promise<void> {
  for (const [base, passes] of Object.entries({ BACKWARD: backward, FORWARD: forward, FULL: backward && forward })) {
    for (const config of [base, `${base}_TRANSITIVE`]) {
      const artifactId = `${index}-${config}`;
      const artifact = `/groups/default/artifacts/${artifactId}`;
      await post('/groups/default/artifacts', { artifactId, artifactType: type, firstVersion: version(original) });
      await post(`${artifact}/rules`, { ruleType: 'COMPATIBILITY', config });
      const { status, text } = await post(`${artifact}/versions`, version(updated));
      assert.equal(status, passes ? 200 : 409, `${config} gave ${status}: ${text}`);
    }
  }
}

const report = new Report();
for (const [index, verdict] of readVerdicts().entries())
  await report.check(verdict.name, () => checkVerdict(verdict, index));
await registry.close();
report.finish();
