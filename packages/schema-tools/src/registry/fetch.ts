import { type SchemaDocument, SerializationError } from '@serdes-kit/core';
import type { Reference, RegistryClient, Version } from '@serdes-kit/registry-client';
import { ignoreNotFound } from '@serdes-kit/registry-client/internal';
import { formatOf, isSupported } from '../formats.ts';
import type { NamedSchema } from '../load-schema.ts';
import { nameOf } from './registered.ts';

type Part = SchemaDocument['references'][number];

export interface Fetched {
  readonly version: Version;
  text: string;
  references: { readonly name: string; readonly target: Fetched }[];
}

/** These versions and all that they refer to, in the order in which they were found. */
export async function fetchWithReferences(
  client: RegistryClient,
  roots: readonly Version[],
  progress: (count: number) => void,
): Promise<Fetched[]> {
  const found = new Map<bigint, Fetched>();
  const pending: Fetched[] = [];
  let done = 0;

  function add(version: Version): Fetched {
    const fetched = found.get(version.globalId) ?? { version, text: '', references: [] };
    if (!found.has(version.globalId)) pending.push(fetched);
    found.set(version.globalId, fetched);
    return fetched;
  }

  async function targetOf(reference: Reference, owner: Version): Promise<Version> {
    const target = await client.versions.get(reference).catch(ignoreNotFound);
    if (target !== undefined) return target;
    throw new SerializationError(
      'MISSING_REFERENCE',
      `${nameOf(owner)} refers to ${nameOf(reference)}, which does not exist.`,
    );
  }

  async function fetchOne(fetched: Fetched): Promise<void> {
    const { version } = fetched;
    fetched.text = await client.ids.getContentById(version.contentId);
    for (const reference of await client.ids.referencesByContentId(version.contentId)) {
      fetched.references.push({ name: reference.name, target: add(await targetOf(reference, version)) });
    }
    progress(++done);
  }

  for (const root of roots) add(root);
  while (pending.length > 0) await Promise.all(pending.splice(0).map(fetchOne));
  return [...found.values()];
}

/** The fetched versions that none of the others refers to, each with its parts, for the tools of its format. */
export async function outermostSchemas(all: readonly Fetched[]): Promise<NamedSchema[]> {
  const documents = new Map(all.map((fetched) => [fetched, { text: fetched.text, references: [] as Part[] }]));
  const documentOf = (fetched: Fetched): SchemaDocument => documents.get(fetched) as SchemaDocument;
  for (const [{ references }, document] of documents) {
    document.references = references.map(({ name, target }) => ({ name, schema: documentOf(target) }));
  }
  const parts = new Set(all.flatMap(({ references }) => references.map(({ target }) => target)));
  const schemas: NamedSchema[] = [];
  for (const fetched of all) {
    const { artifactType } = fetched.version;
    if (parts.has(fetched) || !isSupported(artifactType)) continue;
    schemas.push({ name: nameOf(fetched.version), format: await formatOf(artifactType), schema: documentOf(fetched) });
  }
  return schemas;
}
