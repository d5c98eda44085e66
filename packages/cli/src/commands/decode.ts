import { SerializationError } from '@serdes-kit/core';
import type { RecordCodec } from '@serdes-kit/core/format';
import { registryCodecs } from '@serdes-kit/schema-tools/internal';
import type { Arguments } from '../arguments.ts';
import type { ExitCode } from '../failure.ts';
import { codecHeaders, framingOf, framingOption, locate } from '../framing.ts';
import type { Output } from '../output.ts';
import { capturedHeaders, isCaptured, readPayload, seemsToBeMessages } from '../records/captured.ts';
import { readDump } from '../records/dumps.ts';
import { type Message, parseMessage, withEnvelope } from '../records/message-line.ts';
import { describeFault, faultsOf, processRecords, summarize } from '../records/process-records.ts';
import { sourceName } from '../records/text-stream.ts';
import { loadSchemaFile, warnAbout } from '../schemas.ts';
import { Settings } from '../settings.ts';
import { checkSingleStdin, codecOptions, givenType } from './shared.ts';

/** A message's codec, with the payload and the headers as that takes them. */
type Opener = (message: Message) => Promise<{ codec: RecordCodec; body: Message }>;

async function opener(args: Arguments, settings: Settings, output: Output): Promise<Opener> {
  const option = framingOption(args, settings);
  const framing = framingOf(option);
  const { hasBareBytes } = framing;
  const options = { ...codecOptions(args), hasBareBytes, properties: settings.propertiesText };
  const bodyOf = ({ payload, headers }: Message, start: number): Message => ({
    payload: payload.subarray(start),
    headers: codecHeaders(framing, headers),
  });
  const file = args.get('schema');
  if (file !== undefined) {
    const loaded = await loadSchemaFile(file, givenType(args));
    await warnAbout([loaded], output);
    const codec = loaded.format.codec(loaded.schema, options);
    return async (message) => ({ codec, body: bodyOf(message, option ? locate(args, framing, message).start : 0) });
  }
  const findCodec = await registryCodecs(
    await settings.connect(),
    givenType(args),
    { ...options, ignoreRules: args.all('ignore-rule') },
    (found) => warnAbout([found], output),
  );
  return async (message) => {
    const { id, start } = locate(args, framing, message);
    const body = bodyOf(message, start);
    return { codec: await findCodec(id, body.headers), body };
  };
}

function hintFor({ payload, headers }: Message, codec: RecordCodec): string | undefined {
  if (seemsToBeMessages(payload)) return 'It looks like what "encode" writes, which needs no id or headers.';
  if (payload[0] === 0 && payload[1] === 0 && payload.length >= 5)
    return "It may start with Kafka's prefix: try --framing confluent or --framing apicurio, with no --id.";
  const text = Buffer.from(payload).toString('latin1');
  const encoding = codec.likelierEncoding?.(payload, headers);
  if (encoding !== undefined) return `It looks like ${encoding.toUpperCase()}: try --encoding ${encoding}.`;
  const form = (['hex', 'base64'] as const).find((candidate) => readDump(text, candidate)?.length);
  return form && `It looks like ${form}: try --${form}.`;
}

/** Text that was given as raw bytes fails in a way that says nothing of the cause. */
function withHint(error: unknown, message: Message, codec: RecordCodec): unknown {
  if (!(error instanceof SerializationError) || error.code !== 'MALFORMED_PAYLOAD') return error;
  const hint = hintFor(message, codec);
  return hint ? new SerializationError(error.code, `${error.message} ${hint}`, { path: error.path }) : error;
}

export async function run(args: Arguments, output: Output): Promise<ExitCode> {
  const sources = args.sources();
  checkSingleStdin(args, [...sources, args.get('schema'), args.get('headers')]);
  const settings = new Settings(args);
  const open = await opener(args, settings, output);
  const isFramed = framingOption(args, settings) !== undefined;
  async function decode(message: Message, isBare = false): Promise<void> {
    const { codec, body } = await open(message);
    try {
      const text = codec.toText(codec.read(body.payload, body.headers));
      output.line(args.has('envelope') ? withEnvelope(message, `"value":${text}`) : text);
    } catch (error) {
      throw isBare ? withHint(error, body, codec) : error;
    }
  }
  if (!(await isCaptured(args, sources, isFramed))) {
    return summarize(
      await processRecords({ sources, splitArrays: true, handle: (record) => decode(parseMessage(record)) }, output),
      output,
    );
  }
  const form = args.oneOf('raw', 'hex', 'base64') ?? 'raw';
  const headers = await capturedHeaders(args, isFramed);
  let failed = 0;
  for (const source of sources) {
    const message = { headers, payload: await readPayload(source, form) };
    await decode(message, true).catch((error) => {
      const faults = faultsOf(error, sourceName(source));
      for (const fault of faults) output.say(describeFault(fault), { error: fault });
      failed++;
    });
  }
  return summarize({ records: sources.length, failed }, output);
}
