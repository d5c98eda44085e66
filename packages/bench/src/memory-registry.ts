// The registry of the memory benchmark, in a process of its own so that its heap is not counted.
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { startLocalRegistry } from 'serdes-kit/local-registry';
import { RegistryClient } from 'serdes-kit/registry-client';

async function serve(): Promise<void> {
  const local = await startLocalRegistry();
  const content = { content: '"long"', contentType: 'application/json' };
  await new RegistryClient({ url: local.url }).artifacts.create('default', {
    artifactId: 'numbers',
    artifactType: 'AVRO',
    firstVersion: { content },
  });

  // A stand-in for a registry with a million artifacts: it answers for every artifact as the local one does for this one.
  const answers = new Map<string, Promise<[string, string]>>();
  const everyArtifact = createServer(async (request, response) => {
    const path = (request.url ?? '').replace(/\/artifacts\/[^/]+/, '/artifacts/numbers');
    const answer =
      answers.get(path) ??
      fetch(new URL(path, local.url)).then(
        async (got): Promise<[string, string]> => [got.headers.get('content-type') ?? '', await got.text()],
      );
    answers.set(path, answer);
    const [type, body] = await answer;
    response.writeHead(200, { 'content-type': type }).end(body);
  });
  await once(everyArtifact.listen(0, '127.0.0.1'), 'listening');

  process.on('disconnect', () => process.exit());
  process.send?.({
    url: local.url,
    everyArtifactUrl: `http://127.0.0.1:${(everyArtifact.address() as AddressInfo).port}`,
  });
}

await serve();
