import { type ArtifactType, type SchemaDocument, SerializationError } from '@serdes-kit/core';
import type { VersionKey } from '@serdes-kit/registry-client';
import { serializerOptionsFrom } from '@serdes-kit/schema-resolver/internal';
import type { Arguments } from '../arguments.ts';
import type { ExitCode } from '../failure.ts';
import type { Output } from '../output.ts';
import { formatMessage } from '../records/message-line.ts';
import { processRecords, summarize } from '../records/process-records.ts';
import type { RecordText } from '../records/splitter.ts';
import type { SchemaFormat } from '../schemas/format.ts';
import { loadRegistered } from '../schemas/registered.ts';
import { loadSchemaFile, schemaOptions } from '../schemas/schema-file.ts';
import { Settings } from '../settings.ts';
import { checkSingleStdin, codecOptions, givenType, splitsArrays, warnIfNoSchema } from './shared.ts';

/** The schema that the records are read by, and the serializer's options that make it write with the same one. */
interface Plan {
  readonly artifactType: ArtifactType;
  readonly format: SchemaFormat;
  readonly schema: SchemaDocument;
  readonly options: object;
}

async function plan(args: Arguments, settings: Settings, topic: string): Promise<Plan> {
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
  if (local !== undefined && (autoRegister || !(configured.findLatest || artifact.version))) {
    return { ...local, options: { ...schemaOptions(local), artifact, autoRegister } };
  }
  const chosen = configured.strategy?.(topic, {});
  const key: VersionKey = {
    groupId: artifact.groupId ?? chosen?.groupId,
    artifactId: artifact.artifactId ?? chosen?.artifactId ?? topic,
    version: artifact.version ?? chosen?.version?.toString(),
  };
  const registered = await loadRegistered(await settings.connect(), key, local?.artifactType ?? givenType(args));
  // Pinned, so that a version added during a long run changes nothing.
  return { ...registered, options: { artifact: { ...key, version: registered.version.version } } };
}

function withAdvice(error: unknown): unknown {
  if (!(error instanceof SerializationError) || error.code !== 'SCHEMA_NOT_FOUND') return error;
  const [problem] = error.message.split(/(?<=\.) (?=[A-Z])/);
  return new SerializationError(error.code, `${problem} Add --auto-register, or run "serdes-kit push" first.`);
}

export async function run(args: Arguments, output: Output): Promise<ExitCode> {
  const topic = args.get('topic');
  if (topic === undefined) throw args.wrong('Give --topic.');
  const sources = args.sources();
  checkSingleStdin(args, [...sources, args.get('schema')]);
  const settings = new Settings(args);
  const registry = settings.registryOptions();
  const { artifactType, format, schema, options } = await plan(args, settings, topic);
  await warnIfNoSchema(output, args.get('schema') ?? `The schema for ${topic}`, { artifactType, schema });
  const codec = format.codec(schema, codecOptions(args));
  // The schema is looked up once: a registry that fails later must not stop the run.
  const cache = { ttlMs: 2 ** 31 - 1 };
  const overrides = { ...options, registry, cache, schemaIdHeader: args.get('id-header') };
  const serializer = format.serializer(settings.propertiesText, overrides, codecOptions(args));
  try {
    await serializer.preload(topic).catch((error) => Promise.reject(withAdvice(error)));
    const handle = (record: RecordText): void =>
      output.line(formatMessage({ destination: topic, ...serializer.serializeSync(topic, codec.toValue(record)) }));
    return summarize(await processRecords({ sources, splitArrays: splitsArrays(args, codec), handle }, output), output);
  } finally {
    await serializer.close();
  }
}
