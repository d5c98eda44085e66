import { JsonSchemaValidationError, SerializationError } from '@serdes-kit/core';
import { EXIT, exitCodeOf } from '../failure.ts';
import { counted, type Output } from '../output.ts';
import { readRecordBatches } from './read-records.ts';
import type { RecordText } from './splitter.ts';
import { type Source, sourceName } from './text-stream.ts';

export interface RecordFault {
  readonly file: string;
  readonly line?: number | undefined;
  /** A JSON Pointer to the field. */
  readonly path?: string | undefined;
  readonly code: string;
  readonly message: string;
}

export interface RecordJob {
  readonly sources: readonly Source[];
  readonly splitArrays: boolean;
  handle(record: RecordText): unknown;
  /** @default to standard error */
  report?(fault: RecordFault): void;
}

export interface Tally {
  records: number;
  failed: number;
}

export function describeFault({ file, line, message }: RecordFault): string {
  return `${file}${line === undefined ? '' : `:${line}`}: ${message}`;
}

/** What is wrong with one record. Any other failure, such as a registry that is down, is thrown again. */
export function faultsOf(error: unknown, file: string, line?: number): RecordFault[] {
  if (!(error instanceof SerializationError) || exitCodeOf(error) !== EXIT.badData) throw error;
  const faults = error instanceof JsonSchemaValidationError ? error.errors : [error];
  return faults.map(({ path, message }) => ({ file, line, path, code: error.code, message }));
}

/** Handles records as they arrive. A bad one is reported, and the rest go on. */
export async function processRecords(job: RecordJob, output: Output): Promise<Tally> {
  const { report = (fault) => output.say(describeFault(fault), { error: fault }) } = job;
  const tally = { records: 0, failed: 0 };
  for (const source of job.sources) {
    for await (const batch of readRecordBatches(source, job)) {
      for (const record of batch) {
        tally.records++;
        try {
          await job.handle(record);
        } catch (error) {
          for (const fault of faultsOf(error, sourceName(source), record.line)) report(fault);
          tally.failed++;
        }
      }
      await output.flush();
      if (output.isClosed) return tally;
      output.progress(counted(tally.records, 'record'));
    }
  }
  return tally;
}

export function summarize({ records, failed }: Tally, output: Output): 0 | 1 {
  if (records === 0) output.warn('The input has no records.');
  if (failed > 0) output.say(`${failed.toLocaleString('en')} of ${counted(records, 'record')} failed.`);
  return failed > 0 ? EXIT.badData : EXIT.fine;
}
