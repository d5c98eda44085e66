import { COMPATIBILITY_MODES, type CompatibilityMode } from '@serdes-kit/core';
import type { ArtifactKey } from '@serdes-kit/registry-client';
import { isUsable } from '@serdes-kit/schema-resolver/internal';
import type { Catalog, ListedVersion } from './catalog.ts';

export async function ruleOf(catalog: Catalog, artifact: ArtifactKey): Promise<CompatibilityMode | undefined> {
  const level = await catalog.levelOf(artifact);
  return COMPATIBILITY_MODES.find((mode) => mode === level);
}

export async function enabledVersions(catalog: Catalog, artifact: ArtifactKey): Promise<ListedVersion[]> {
  return (await catalog.versions(artifact)).filter(isUsable);
}
