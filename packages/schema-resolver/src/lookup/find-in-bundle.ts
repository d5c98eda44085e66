import { type LocalSchema, SerializationError, type StoredSchema } from '@serdes-kit/core';
import { type Artifact, describeArtifact, isFixedVersion } from '../artifact.ts';
import { checkArtifactType } from '../artifact-type.ts';
import type { WriterBinding } from '../binding.ts';
import { isSameDocument } from '../schema-identity.ts';
import type { BundleStore } from '../stores/bundle/bundle-store.ts';
import { idOfVersion, isUsable, unusableVersion } from './find-version.ts';

/** What a look-up in the registry would have found when the bundle was written, with no wait. */
export function findInBundle(
  bundle: BundleStore,
  artifact: Artifact,
  wanted: LocalSchema | undefined,
  binding: WriterBinding<never>,
  idSpace: number,
): StoredSchema {
  const isAnyVersion = wanted !== undefined && !isFixedVersion(artifact.version);
  const versions = isAnyVersion ? bundle.versions(artifact) : [bundle.version(artifact) ?? []].flat();
  checkArtifactType(describeArtifact(artifact), versions[0]?.artifactType, binding.artifactType);
  const candidates = versions.map((version) => ({
    version,
    schema: bundle.linked(idOfVersion(version, idSpace)),
  }));

  function isRespelt(stored: StoredSchema): boolean {
    try {
      return binding.isSameSchema(stored);
    } catch (error) {
      // A broken version cannot be ours, and must not hide the one that is.
      if (error instanceof SerializationError && !error.retryable) return false;
      throw error;
    }
  }

  function bestOf(some: typeof candidates): (typeof candidates)[number] | undefined {
    if (wanted === undefined) return some[0];
    return (
      some.find(({ schema }) => schema.text === wanted.text && isSameDocument(wanted, schema)) ??
      some.find(({ schema }) => isSameDocument(wanted, schema)) ??
      some.find(({ schema }) => isRespelt(schema))
    );
  }

  const found = bestOf(candidates.filter(({ version }) => isUsable(version)));
  if (found !== undefined) return found.schema;
  const disabled = bestOf(candidates.filter(({ version }) => !isUsable(version)));
  if (disabled !== undefined) throw unusableVersion(artifact, disabled.version);
  const lack = versions.length > 0 ? "the application's schema in" : 'an enabled';
  const advice = 'Register it and write the bundle again, or also give "registry".';
  throw new SerializationError('SCHEMA_NOT_FOUND', `The bundle lacks ${lack} ${describeArtifact(artifact)}. ${advice}`);
}
