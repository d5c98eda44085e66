import { type ArtifactType, type Headers, SerializationError } from '@serdes-kit/core';
import type { RegistryClient } from '@serdes-kit/registry-client';
import { AVRO_ENCODING_HEADER, readSchemaId } from '@serdes-kit/schema-resolver/contract';
import { ApicurioStore, loadSchema } from '@serdes-kit/schema-resolver/internal';
import type { Arguments } from '../arguments.ts';
import type { ExitCode } from '../failure.ts';
import type { Output } from '../output.ts';
import { capturedHeaders, isCaptured, readPayload, seemsToBeMessages } from '../records/captured.ts';
import { readDump } from '../records/dumps.ts';
import { type Message, parseMessage, withEnvelope } from '../records/message-line.ts';
import { describeFault, faultsOf, processRecords, summarize } from '../records/process-records.ts';
import { sourceName } from '../records/text-stream.ts';
import type { CodecOptions, RecordCodec } from '../schemas/format.ts';
import { detectArtifactType, formatOf } from '../schemas/formats.ts';
import { loadSchemaFile } from '../schemas/schema-file.ts';
import { Settings } from '../settings.ts';
import { checkSingleStdin, codecOptions, givenType } from './shared.ts';

const MAX_SCHEMAS_KEPT = 1000;

type CodecFinder = (headers: Headers) => RecordCodec | Promise<RecordCodec>;

/** An id does not tell the format. The text mostly does; else the header that every Avro message has, or the registry. */
async function typeOf(client: RegistryClient, id: bigint, text: string, headers: Headers): Promise<ArtifactType> {
  const detected = detectArtifactType(text) ?? (headers[AVRO_ENCODING_HEADER] ? 'AVRO' : undefined);
  if (detected !== undefined) return detected;
  const owners = await client.search.artifacts({ contentId: id }).toArray();
  return owners.length > 0 && owners.every(({ artifactType }) => artifactType === 'AVRO') ? 'AVRO' : 'JSON';
}

function registryCodecs(client: RegistryClient, given: ArtifactType | undefined, options: CodecOptions): CodecFinder {
  const codecs = new Map<string, Promise<RecordCodec>>();
  async function load(id: bigint, headers: Headers): Promise<RecordCodec> {
    const schema = await loadSchema(new ApicurioStore(client), id);
    return (await formatOf(given ?? (await typeOf(client, id, schema.text, headers)))).codec(schema, options);
  }
  return (headers) => {
    const id = readSchemaId(headers);
    const key = `${id} ${AVRO_ENCODING_HEADER in headers}`;
    if (codecs.size > MAX_SCHEMAS_KEPT) codecs.clear();
    const codec = codecs.get(key) ?? load(id, headers);
    codecs.set(key, codec);
    return codec;
  };
}

async function codecFinder(args: Arguments): Promise<CodecFinder> {
  const settings = new Settings(args);
  const options = withProperties(codecOptions(args), settings);
  const file = args.get('schema');
  if (file === undefined) return registryCodecs(await settings.connect(), givenType(args), options);
  const { format, schema } = await loadSchemaFile(file, givenType(args));
  const codec = format.codec(schema, options);
  return () => codec;
}

function withProperties(options: CodecOptions, { properties }: Settings): CodecOptions {
  const encodings = { BINARY: 'binary', JSON: 'json' } as const;
  return {
    ...options,
    encoding:
      options.encoding ??
      properties.choice('solace.avro.encoding', encodings) ??
      properties.choice('solace.avro.encoding-type', encodings),
    validate: options.validate ?? properties.boolean('solace.jsonschema.validate-schema'),
  };
}

function hintFor(payload: Uint8Array, problem: string): string | undefined {
  if (seemsToBeMessages(payload)) return 'It looks like what "encode" writes, which needs no id or headers.';
  const text = Buffer.from(payload).toString('latin1');
  if (/Avro/.test(problem) && !/JSON/.test(problem) && /^\s*\{\s*"/.test(text))
    return 'It looks like JSON: try --encoding json.';
  const form = (['hex', 'base64'] as const).find((candidate) => readDump(text, candidate)?.length);
  return form && `It looks like ${form}: try --${form}.`;
}

/** Text that was given as raw bytes fails in a way that says nothing of the cause. */
function withHint(error: unknown, { payload }: Message): unknown {
  if (!(error instanceof SerializationError) || error.code !== 'MALFORMED_PAYLOAD') return error;
  const hint = hintFor(payload, error.message);
  return hint ? new SerializationError(error.code, `${error.message} ${hint}`, { path: error.path }) : error;
}

export async function run(args: Arguments, output: Output): Promise<ExitCode> {
  const sources = args.sources();
  checkSingleStdin(args, [...sources, args.get('schema'), args.get('headers')]);
  const findCodec = await codecFinder(args);
  async function decode(message: Message): Promise<void> {
    const codec = await findCodec(message.headers);
    const text = codec.toText(codec.read(message.payload, message.headers));
    output.line(args.has('envelope') ? withEnvelope(message, `"value":${text}`) : text);
  }
  if (!(await isCaptured(args, sources))) {
    return summarize(
      await processRecords({ sources, splitArrays: true, handle: (record) => decode(parseMessage(record)) }, output),
      output,
    );
  }
  const form = args.oneOf('raw', 'hex', 'base64') ?? 'raw';
  const headers = await capturedHeaders(args);
  let failed = 0;
  for (const source of sources) {
    const message = { headers, payload: await readPayload(source, form) };
    await decode(message).catch((error) => {
      const faults = faultsOf(withHint(error, message), sourceName(source));
      for (const fault of faults) output.say(describeFault(fault), { error: fault });
      failed++;
    });
  }
  return summarize({ records: sources.length, failed }, output);
}
