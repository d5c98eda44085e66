import { factsOf, SerializationError } from '@serdes-kit/core';
import { loadRegistered } from '@serdes-kit/schema-tools/internal';
import type { Arguments } from '../arguments.ts';
import type { ExitCode } from '../failure.ts';
import { counted, type Output, printable } from '../output.ts';
import { describeFault, processRecords, type RecordFault, summarize } from '../records/process-records.ts';
import { parseRecord } from '../records/read-records.ts';
import { loadSchemaFile, warnAbout } from '../schemas.ts';
import { Settings } from '../settings.ts';
import { checkSingleStdin, codecOptions, givenType, splitsArrays, versionKey } from './shared.ts';

/** A run that finds more than this has made its point, and a JSON report must fit in memory. */
const MAX_FAULTS_IN_JSON = 10_000;

/** A format may check a record with its writer, but nothing is being written. */
function asInvalidValue(error: unknown): unknown {
  const { reason } = factsOf(error);
  if (!(error instanceof SerializationError) || reason === undefined) return error;
  const { code, path } = error;
  return new SerializationError(code, `Invalid value${path ? ` at ${path}` : ''}: ${reason.replace(/[^?]$/, '$&.')}`, {
    path,
  });
}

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
  await warnAbout([loaded], output);
  const codec = loaded.format.codec(loaded.schema, codecOptions(args));
  const errors: RecordFault[] = [];
  const tally = await processRecords(
    {
      sources,
      splitArrays: splitsArrays(args, codec),
      handle(record) {
        try {
          codec.validate(parseRecord(record, codec.toValue));
        } catch (error) {
          throw asInvalidValue(error);
        }
      },
      report(fault) {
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
