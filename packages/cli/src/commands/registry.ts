import { type LocalRegistry, startLocalRegistry } from '@serdes-kit/local-registry';
import { RegistryClient } from '@serdes-kit/registry-client';
import { readSchemaFiles } from '@serdes-kit/schema-tools/internal';
import { type Arguments, wholeNumber } from '../arguments.ts';
import { EXIT, type ExitCode } from '../failure.ts';
import { counted, type Output } from '../output.ts';
import { checkExists, sayPassedOver, warnAbout } from '../schemas.ts';

/** Where the real registry listens, so that an application's settings need no change. */
const USUAL_PORT = 8081;

function isPortTaken(error: unknown): boolean {
  const { code, cause } = Object(error) as { code?: string; cause?: unknown };
  return code === 'EADDRINUSE' || (cause !== undefined && isPortTaken(cause));
}

async function start(args: Arguments, schemas: string | undefined, output: Output): Promise<LocalRegistry> {
  const port = wholeNumber(args.get('port'), '--port');
  const cors = args.all('cors').flatMap((origins) => origins.split(','));
  try {
    return await startLocalRegistry({ port: port ?? USUAL_PORT, schemas, cors });
  } catch (error) {
    if (!isPortTaken(error)) throw error;
    if (port !== undefined) throw args.wrong(`Port ${port} is in use. Give another --port, or 0 for a free one.`);
    output.warn(`Port ${USUAL_PORT} is in use, so a free one is taken.`);
    return startLocalRegistry({ schemas, cors });
  }
}

export async function run(args: Arguments, output: Output): Promise<ExitCode> {
  const [folder, another] = [...args.operands, ...args.all('schemas')];
  if (another !== undefined) throw args.wrong('Name one folder.');
  if (folder !== undefined) checkExists(folder);
  const registry = await start(args, folder, output);
  try {
    const { url } = registry;
    sayPassedOver(registry.passedOver ?? [], output);
    if (folder !== undefined) await warnAbout((await readSchemaFiles([folder])).files, output);
    const found = await new RegistryClient({ url }).search.artifacts().toArray();
    const stopped = new Promise((stop) => process.once('SIGINT', stop).once('SIGTERM', stop));
    output.result(
      { url, artifacts: found.map(({ groupId, artifactId, artifactType }) => ({ groupId, artifactId, artifactType })) },
      [url],
    );
    await output.flush();
    output.say(
      `The local registry is running with ${counted(found.length, 'artifact')}, in memory only. Ctrl+C stops it.`,
    );
    await stopped;
    return EXIT.fine;
  } finally {
    await registry.close();
  }
}
