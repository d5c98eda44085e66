import type { LocalSchema } from '@serdes-kit/core';
import { isSameDocument } from '@serdes-kit/schema-resolver/internal';
import { isPulled, type SchemaFile } from '@serdes-kit/schema-tools/internal';
import { DEFAULT_GROUP, emptyArtifact, type Reference } from './store/model.ts';
import type { Store } from './store/store.ts';

interface Entry extends Omit<Reference, 'name'> {
  readonly artifactType: string;
  readonly schema: LocalSchema;
}

/** Stores files and their parts in an empty store. */
export function seed(store: Store, files: readonly SchemaFile[]): void {
  // A version gets its name before anything is stored, so that a cycle that was pulled is stored as it was.
  const entries = new Set<Entry>();
  const byArtifact = new Map<string, Entry[]>();
  function place(usualGroup: string | undefined, artifactId: string, artifactType: string, schema: LocalSchema): Entry {
    const group = isPulled(schema) ? schema.groupId : usualGroup;
    const groupId = group === DEFAULT_GROUP ? undefined : group;
    const key = JSON.stringify([groupId, artifactId]);
    const versions = byArtifact.get(key) ?? [];
    const known = versions.find((entry) => isSameDocument(entry.schema, schema));
    if (known !== undefined) return known;
    const entry = { groupId, artifactId, artifactType, schema, version: String(versions.length + 1) };
    byArtifact.set(key, [...versions, entry]);
    entries.add(entry);
    return entry;
  }

  for (const { homeGroupId, artifactId, format, schema } of files) {
    place(homeGroupId, artifactId, format.artifactType, isPulled(schema) ? schema : format.arrange(schema));
  }
  for (const { groupId, artifactId, artifactType, schema, version } of entries) {
    const references = schema.references.map((to) => {
      const target = place(groupId, to.artifactId, artifactType, to.schema);
      return { groupId: target.groupId, artifactId: target.artifactId, version: target.version, name: to.name };
    });
    const artifact = store.findArtifact(groupId, artifactId) ?? {
      groupId,
      artifactId,
      artifactType,
      ...emptyArtifact(''),
    };
    const content = store.contents.ensure(
      { text: schema.text, contentType: 'application/json', references },
      artifactType,
      false,
    );
    if (groupId !== undefined) store.ensureGroup(groupId, '');
    store.addArtifact(artifact);
    store.addVersion(artifact, content, { version }, '');
  }
}
