import type { ArtifactType, Headers, StoredSchema } from '@serdes-kit/core';
import type { CodecOptions, RecordCodec } from '@serdes-kit/core/format';
import type { RegistryClient } from '@serdes-kit/registry-client';
import { readSchemaId } from '@serdes-kit/schema-resolver/contract';
import { ApicurioStore, ResolverCore } from '@serdes-kit/schema-resolver/internal';
import { detectType } from '../folder/sniff.ts';
import { ARTIFACT_TYPES, DEFAULT_TYPE, formatOf, loadFormats } from '../formats.ts';
import type { NamedSchema } from '../load-schema.ts';

/** An id does not tell the format. The text mostly does; else a header that only one format writes, or the registry. */
async function typeOf(client: RegistryClient, schema: StoredSchema, marked?: ArtifactType): Promise<ArtifactType> {
  const detected = (await detectType(schema.text)) ?? marked;
  if (detected !== undefined) return detected;
  const owners = await client.search.artifacts({ contentId: schema.id }).toArray();
  return ARTIFACT_TYPES.find((type) => owners.some(({ artifactType }) => artifactType === type)) ?? DEFAULT_TYPE;
}

/** Finds the codec for a message of any format. `onSchema` sees each schema when it is first needed. */
export async function registryCodecs(
  client: RegistryClient,
  given: ArtifactType | undefined,
  options: CodecOptions,
  onSchema: (schema: NamedSchema) => Promise<void>,
): Promise<(headers: Headers) => Promise<RecordCodec>> {
  const formats = given === undefined ? await loadFormats() : [];
  const { contents } = new ResolverCore(new ApicurioStore(client));
  const codecs = new WeakMap<StoredSchema, Record<string, Promise<RecordCodec>>>();
  const compile = async (schema: StoredSchema, marked?: ArtifactType): Promise<RecordCodec> => {
    const format = await formatOf(given ?? (await typeOf(client, schema, marked)));
    await onSchema({ name: `The schema with id ${schema.id}`, format, schema });
    return format.codec(schema, options);
  };
  return async (headers) => {
    const schema = await contents.get(readSchemaId(headers));
    const marked = formats.find((format) => format.ownsHeaders?.(headers))?.artifactType;
    const byMark = codecs.get(schema) ?? {};
    codecs.set(schema, byMark);
    byMark[`${marked}`] ??= compile(schema, marked);
    return byMark[`${marked}`] as Promise<RecordCodec>;
  };
}
