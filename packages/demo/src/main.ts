import { parseArgs } from 'node:util';
import { messageOf } from '@serdes-kit/core';
import { startLocalRegistry } from 'serdes-kit/local-registry';
import { exitCodeOf, UsageError } from '../../cli/src/internal.ts';
import { runOwnFiles } from './own-files.ts';
import { runTour } from './tour.ts';

/** Keeps what the demo registers apart from the other artifacts of a real registry. */
const GROUP = 'serdes-kit-demo';

const USAGE = `Usage: npm start [-- --schema FILE --data FILE]

  --schema FILE  An Avro schema or a JSON Schema.
  --data FILE    Records, as JSON or JSON Lines.

REGISTRY_URL, REGISTRY_USERNAME and REGISTRY_PASSWORD point it at a real registry, where it writes to the group ${GROUP}.`;

function readFlags(): { schema?: string; data?: string; help?: boolean } {
  try {
    const options = {
      schema: { type: 'string' },
      data: { type: 'string' },
      help: { type: 'boolean', short: 'h' },
    } as const;
    const { values } = parseArgs({ options });
    if ((values.schema === undefined) === (values.data === undefined)) return values;
    throw new Error('Give both --schema and --data.');
  } catch (error) {
    throw new UsageError(`${messageOf(error)}\n\n${USAGE}`);
  }
}

async function main(): Promise<void> {
  const { schema, data, help } = readFlags();
  if (help) return console.log(USAGE);
  const { REGISTRY_URL, REGISTRY_USERNAME: username, REGISTRY_PASSWORD: password = '', INIT_CWD } = process.env;
  // npm runs scripts in the project's root; the user's paths are relative to where they typed them.
  if (INIT_CWD) process.chdir(INIT_CWD);

  await using local = REGISTRY_URL ? undefined : await startLocalRegistry();
  console.log(
    local ? `Started a local registry at ${local.url}` : `Using the registry of REGISTRY_URL, in the group ${GROUP}`,
  );
  const registry = local
    ? { url: local.url }
    : { url: REGISTRY_URL as string, auth: username ? { username, password } : undefined };
  const options = { registry, autoRegister: true, artifact: { groupId: GROUP } };

  if (schema === undefined || data === undefined) await runTour(options);
  else if (!(await runOwnFiles(options, schema, data))) process.exitCode = 1;
}

main().catch((error) => {
  console.error(messageOf(error));
  process.exitCode = exitCodeOf(error);
});
