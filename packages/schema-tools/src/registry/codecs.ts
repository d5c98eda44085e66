import { type ArtifactType, describeId, type Headers, type StoredSchema } from '@serdes-kit/core';
import type { CodecOptions, RecordCodec } from '@serdes-kit/core/format';
import { checkContractRules, ResolverCore } from '@serdes-kit/schema-resolver/internal';
import { detectType } from '../folder/sniff.ts';
import { ARTIFACT_TYPES, DEFAULT_TYPE, formatOf, loadFormats } from '../formats.ts';
import type { NamedSchema } from '../load-schema.ts';
import type { Catalog } from './catalog.ts';

/** An id does not tell the format. The text mostly does; else a header that only one format writes, or the registry. */
async function typeOf(catalog: Catalog, schema: StoredSchema, marked?: ArtifactType): Promise<ArtifactType> {
  const detected = (await detectType(schema.text)) ?? marked;
  if (detected !== undefined) return detected;
  const types = await catalog.typesOf(schema.id);
  return ARTIFACT_TYPES.find((type) => types.includes(type)) ?? DEFAULT_TYPE;
}

/** Finds the codec for a message of any format. `onSchema` sees each schema when it is first needed. */
export async function registryCodecs(
  catalog: Catalog,
  given: ArtifactType | undefined,
  options: CodecOptions & { readonly ignoreRules: readonly string[] },
  onSchema: (schema: NamedSchema) => Promise<void>,
): Promise<(id: bigint, headers: Headers) => Promise<RecordCodec>> {
  const formats = given === undefined ? await loadFormats() : [];
  const { contents } = new ResolverCore(catalog.store);
  const codecs = new WeakMap<StoredSchema, Record<string, Promise<RecordCodec>>>();
  const compile = async (schema: StoredSchema, marked?: ArtifactType): Promise<RecordCodec> => {
    const format = await formatOf(given ?? (await typeOf(catalog, schema, marked)));
    await onSchema({ name: `The schema with ${describeId(schema.id)}`, format, schema });
    return format.codec(schema, options);
  };
  return async (id, headers) => {
    const schema = await contents.get(id);
    checkContractRules(schema, 'read', options.ignoreRules);
    const marked = formats.find((format) => format.ownsHeaders?.(headers))?.artifactType;
    const byMark = codecs.get(schema) ?? {};
    codecs.set(schema, byMark);
    byMark[`${marked}`] ??= compile(schema, marked);
    return byMark[`${marked}`] as Promise<RecordCodec>;
  };
}
