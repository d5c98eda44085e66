import { factsOf, parseJson, resolveLimits, SerializationError } from '@serdes-kit/core';
import { RecordSplitter, type RecordText } from './splitter.ts';
import { decodeText, readBytes, type Source, sourceName } from './text-stream.ts';

export interface ReadOptions {
  /** Whether a top-level array is a list of records, not itself one. @default true */
  splitArrays?: boolean | undefined;
}

/** The records of a JSON or JSON Lines file, as many at a time as have arrived. */
export async function* readRecordBatches(
  source: Source | AsyncIterable<Uint8Array>,
  { splitArrays = true }: ReadOptions = {},
): AsyncGenerator<RecordText[]> {
  const splitter = new RecordSplitter(splitArrays);
  const chunks =
    typeof source === 'string' ? decodeText(readBytes(source), sourceName(source)) : decodeText(source, 'The input');
  for await (const chunk of chunks) yield splitter.push(chunk);
  yield splitter.end();
}

export async function* readRecords(
  source: Source | AsyncIterable<Uint8Array>,
  options?: ReadOptions,
): AsyncGenerator<RecordText> {
  for await (const batch of readRecordBatches(source, options)) yield* batch;
}

const parseExactly = (text: string): unknown => parseJson(text, resolveLimits().maxDepth);

/** A record's value, with big integers as bigint. Throws `MALFORMED_PAYLOAD`, with the line in the file. */
export function parseRecord(
  { text, line, problem }: RecordText,
  parse: (text: string) => unknown = parseExactly,
): unknown {
  if (problem !== undefined) throw new SerializationError('MALFORMED_PAYLOAD', problem);
  if (!text.isWellFormed()) {
    const advice = 'the file may use a legacy code page. Save it as UTF-8.';
    throw new SerializationError('MALFORMED_PAYLOAD', `Not valid UTF-8 or UTF-16: ${advice}`);
  }
  try {
    return parse(text);
  } catch (error) {
    const { reason, position } = factsOf(error);
    if (!(error instanceof SerializationError) || position === undefined) throw error;
    const { line: inRecord, column } = position;
    const where =
      inRecord === 1 ? `character ${column} of the record` : `line ${line + inRecord - 1}, column ${column}`;
    throw new SerializationError(error.code, `${reason} at ${where}.`);
  }
}
