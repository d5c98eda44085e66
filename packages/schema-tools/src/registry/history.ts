import type { ArtifactKey, RegistryClient, Version } from '@serdes-kit/registry-client';
import { ruleSetting } from '@serdes-kit/schema-resolver/internal';
import { COMPATIBILITY_MODES, type CompatibilityMode } from '../modes.ts';
import { orAbsent } from './registered.ts';

export async function ruleOf(client: RegistryClient, artifact: ArtifactKey): Promise<CompatibilityMode | undefined> {
  const setting = await ruleSetting(client, artifact, 'COMPATIBILITY');
  return COMPATIBILITY_MODES.find((mode) => mode === setting);
}

export async function enabledVersions(client: RegistryClient, artifact: ArtifactKey): Promise<Version[]> {
  const versions = (await client.versions.list(artifact).toArray().catch(orAbsent)) ?? [];
  return versions.filter(({ state }) => state !== 'DISABLED' && state !== 'DRAFT');
}
