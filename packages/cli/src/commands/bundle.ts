import { writeBundle } from '@serdes-kit/schema-resolver/internal';
import { fetchBundle } from '@serdes-kit/schema-tools/internal';
import type { Arguments } from '../arguments.ts';
import { EXIT, type ExitCode } from '../failure.ts';
import { counted, type Output } from '../output.ts';
import { Settings } from '../settings.ts';
import { writeResult } from '../write-result.ts';

export async function run(args: Arguments, output: Output): Promise<ExitCode> {
  const contents = await fetchBundle(await new Settings(args).connect(), {
    artifactIds: [...args.operands, ...args.all('artifact')],
    groupId: args.get('group'),
    warn: (message) => output.warn(message),
    progress: (count) => output.progress(counted(count, 'schema')),
  });
  const text = writeBundle(contents);
  const file = args.get('out');
  if (file === undefined) {
    output.write(text);
    return EXIT.fine;
  }
  writeResult(file, text);
  const [artifacts, schemas] = [contents.artifacts.length, contents.schemas.length];
  output.result({ file, artifacts, schemas }, []);
  output.say(`Wrote ${counted(artifacts, 'artifact')} with ${counted(schemas, 'schema')} to ${file}.`);
  return EXIT.fine;
}
