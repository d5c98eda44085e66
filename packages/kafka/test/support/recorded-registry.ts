// Serves given schemas under given ids, which a real registry would choose itself. It answers only the reads of both APIs.
import { once } from 'node:events';
import { createServer } from 'node:http';

function confluentAnswer(schemas, [kind, key, third, version]) {
  const view = (found) => found && { ...found, text: undefined, schema: found.text };
  if (kind === 'schemas') {
    const found = schemas.find((each) => `${key === 'guids' ? each.guid : each.id}` === third);
    // An answer by id does not repeat the id.
    return found ? { ...view(found), id: undefined } : [404, { error_code: 40403, message: 'Schema not found' }];
  }
  if (key === undefined) return { list: schemas.map(({ subject }) => subject) };
  if (version === undefined)
    return { list: schemas.filter((each) => each.subject === key).map((each) => each.version) };
  const found = schemas.find((each) => each.subject === key && ['latest', `${each.version}`].includes(version));
  return view(found) ?? [404, { error_code: 40401, message: 'Subject not found' }];
}

function apicurioAnswer(schemas, path) {
  const missing = (name) => [404, { status: 404, name: `${name}NotFoundException`, title: 'Not found' }];
  if (path[0] === 'ids') {
    const found = schemas.find((each) => `${each[path[1].slice(0, -1)]}` === path[2]);
    if (found === undefined) return missing(path[1] === 'contentIds' ? 'Content' : 'Version');
    return path[3] === 'references' ? { list: found.references } : found.text;
  }
  const [, groupId, , artifactId, , version] = path;
  const found = schemas.find(
    (each) =>
      each.groupId === groupId && each.artifactId === artifactId && ['branch=latest', each.version].includes(version),
  );
  return found ? { ...found, artifactType: found.schemaType ?? 'AVRO', state: 'ENABLED' } : missing('Artifact');
}

export async function startRecordedRegistry(schemas) {
  const server = createServer((request, response) => {
    const path = new URL(request.url, 'http://registry').pathname.split('/').slice(1).map(decodeURIComponent);
    const answer = path[0] === 'apis' ? apicurioAnswer(schemas, path.slice(3)) : confluentAnswer(schemas, path);
    const [status, body] = Array.isArray(answer) ? answer : [200, answer];
    response.writeHead(request.method === 'GET' ? status : 405, { 'content-type': 'application/json' });
    response.end(typeof body === 'string' ? body : JSON.stringify(body.list ?? body));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const origin = `http://127.0.0.1:${server.address().port}`;
  return {
    confluent: { url: origin, api: 'confluent', attempts: 1 },
    apicurio: { url: `${origin}/apis/registry/v3`, attempts: 1 },
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}
