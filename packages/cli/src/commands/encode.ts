import { factsOf, ignore, MAX_TIMER_MS, SerializationError } from '@serdes-kit/core';
import { type MessageFraming, serializerOptionsFrom } from '@serdes-kit/schema-resolver/internal';
import { chooseWriter } from '@serdes-kit/schema-tools/internal';
import type { Arguments } from '../arguments.ts';
import type { ExitCode } from '../failure.ts';
import { framingOf, framingOption } from '../framing.ts';
import type { Output } from '../output.ts';
import { formatMessage } from '../records/message-line.ts';
import { processRecords, summarize } from '../records/process-records.ts';
import { parseRecord } from '../records/read-records.ts';
import type { RecordText } from '../records/splitter.ts';
import { loadSchemaFile, warnAbout } from '../schemas.ts';
import { Settings } from '../settings.ts';
import { checkSingleStdin, codecOptions, givenType, splitsArrays } from './shared.ts';

async function writerFor(
  args: Arguments,
  settings: Settings,
  topic: string,
  framing: MessageFraming | undefined,
): ReturnType<typeof chooseWriter> {
  const configured = serializerOptionsFrom(settings.properties);
  const artifact = {
    groupId: args.get('group') ?? configured.artifact?.groupId,
    artifactId: args.get('artifact') ?? configured.artifact?.artifactId,
    version: args.get('version') ?? configured.artifact?.version?.toString(),
  };
  const file = args.get('schema') ?? configured.schemaLocation?.toString();
  const autoRegister = configured.autoRegister || args.has('auto-register');
  if (autoRegister && file === undefined) throw args.wrong('Auto-registration needs --schema.');
  const local = file === undefined ? undefined : await loadSchemaFile(file, givenType(args));
  return chooseWriter(
    await settings.connect(),
    { ...configured, strategy: configured.strategy ?? framingOf(framing).strategy, artifact, autoRegister },
    topic,
    local,
    givenType(args),
  );
}

function withAdvice(error: unknown): unknown {
  const { reason } = factsOf(error);
  if (!(error instanceof SerializationError) || error.code !== 'SCHEMA_NOT_FOUND' || reason === undefined) return error;
  return new SerializationError(error.code, `${reason}. Add --auto-register, or run "serdes-kit push" first.`);
}

export async function run(args: Arguments, output: Output): Promise<ExitCode> {
  const topic = args.get('topic');
  if (topic === undefined) throw args.wrong('Give --topic.');
  const sources = args.sources();
  checkSingleStdin(args, [...sources, args.get('schema')]);
  const settings = new Settings(args);
  const registry = { ...settings.registryOptions(), api: settings.api() };
  const framing = framingOption(args, settings);
  if (framing !== undefined && args.has('id-header')) throw args.wrong("--id-header is for Solace's headers.");
  const writer = await writerFor(args, settings, topic, framing);
  const { format, schema, options } = writer;
  await warnAbout([writer], output);
  const codec = format.codec(schema, codecOptions(args));
  // The schema is looked up once: a registry that fails later must not stop the run.
  const cache = { ttlMs: MAX_TIMER_MS };
  const ignoreRules = args.all('ignore-rule');
  const overrides = {
    ...options,
    registry,
    cache,
    framing,
    ignoreRules,
    schemaIdHeader: args.get('id-header'),
    onWarning: ignore,
  };
  const serializer = format.serializer(settings.propertiesText, overrides, codecOptions(args));
  try {
    await serializer.preload(topic).catch((error) => Promise.reject(withAdvice(error)));
    const handle = (record: RecordText): void =>
      output.line(
        formatMessage({ destination: topic, ...serializer.serializeSync(topic, parseRecord(record, codec.toValue)) }),
      );
    return summarize(await processRecords({ sources, splitArrays: splitsArrays(args, codec), handle }, output), output);
  } finally {
    await serializer.close();
  }
}
