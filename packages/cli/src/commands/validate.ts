import type { Arguments } from '../arguments.ts';
import type { ExitCode } from '../failure.ts';
import { counted, type Output, printable } from '../output.ts';
import { describeFault, processRecords, type RecordFault, summarize } from '../records/process-records.ts';
import { loadRegistered } from '../schemas/registered.ts';
import { loadSchemaFile } from '../schemas/schema-file.ts';
import { Settings } from '../settings.ts';
import { checkSingleStdin, codecOptions, givenType, splitsArrays, versionKey, warnIfNoSchema } from './shared.ts';

/** A run that finds more than this has made its point, and a JSON report must fit in memory. */
const MAX_FAULTS_IN_JSON = 10_000;

export async function run(args: Arguments, output: Output): Promise<ExitCode> {
  const flag = args.oneOf('schema', 'artifact');
  if (flag === undefined) throw args.wrong('Give --schema or --artifact.');
  const sources = args.sources();
  const name = args.get(flag) as string;
  checkSingleStdin(args, [...sources, name]);
  const loaded =
    flag === 'schema'
      ? await loadSchemaFile(name, givenType(args))
      : await loadRegistered(await new Settings(args).connect(), versionKey(args, name), givenType(args));
  await warnIfNoSchema(output, name, loaded);
  const codec = loaded.format.codec(loaded.schema, codecOptions(args));
  const errors: RecordFault[] = [];
  const tally = await processRecords(
    {
      sources,
      splitArrays: splitsArrays(args, codec),
      handle: (record) => codec.validate(codec.toValue(record)),
      report(found) {
        // Avro records are checked by the writer, but nothing is being written.
        const fault = { ...found, message: found.message.replace(/^Cannot write the Avro value/, 'Invalid value') };
        if (!output.isJson) output.line(printable(describeFault(fault)));
        else if (errors.length < MAX_FAULTS_IN_JSON) errors.push(fault);
      },
    },
    output,
  );
  const valid = tally.failed === 0;
  output.result({ valid, ...tally, errors }, valid ? [`${counted(tally.records, 'record')} checked, all valid.`] : []);
  return summarize(tally, output);
}
