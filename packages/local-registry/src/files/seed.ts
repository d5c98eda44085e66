import type { LocalSchema } from '@serdes-kit/core';
import { isSameDocument } from '@serdes-kit/schema-resolver/internal';
import { emptyArtifact } from '../store/model.ts';
import type { Store } from '../store/store.ts';
import type { SchemaFile } from './schema-files.ts';

type Entry = Omit<SchemaFile, 'path'> & { readonly version: string };

/** Stores files and their parts in the default group of an empty store. */
export function seed(store: Store, files: readonly SchemaFile[]): void {
  // A version gets its name before anything is stored, so that files may refer to each other in a cycle.
  const entries = new Set<Entry>();
  const byArtifact = new Map<string, Entry[]>();
  function versionOf(artifactId: string, artifactType: Entry['artifactType'], schema: LocalSchema): string {
    const versions = byArtifact.get(artifactId) ?? [];
    const known = versions.find((entry) => isSameDocument(entry.schema, schema));
    if (known !== undefined) return known.version;
    const entry = { artifactId, artifactType, schema, version: String(versions.length + 1) };
    byArtifact.set(artifactId, [...versions, entry]);
    entries.add(entry);
    return entry.version;
  }

  for (const { artifactId, artifactType, schema } of files) versionOf(artifactId, artifactType, schema);
  for (const { artifactId, artifactType, schema, version } of entries) {
    const references = schema.references.map((to) => ({
      groupId: undefined,
      artifactId: to.artifactId,
      version: versionOf(to.artifactId, artifactType, to.schema),
      name: to.name,
    }));
    const artifact = store.findArtifact(undefined, artifactId) ?? {
      groupId: undefined,
      artifactId,
      artifactType,
      ...emptyArtifact(''),
    };
    const content = store.contents.ensure(
      { text: schema.text, contentType: 'application/json', references },
      artifactType,
      false,
    );
    store.addArtifact(artifact);
    store.addVersion(artifact, content, { version }, '');
  }
}
