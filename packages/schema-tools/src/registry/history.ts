import type { ArtifactKey, RegistryClient, RuleScope, Version } from '@serdes-kit/registry-client';
import { COMPATIBILITY_MODES, type CompatibilityMode } from '../modes.ts';
import { orAbsent } from './registered.ts';

/** The nearest level that has the rule decides. The default group takes none. */
export async function ruleOf(client: RegistryClient, artifact: ArtifactKey): Promise<CompatibilityMode | undefined> {
  const { groupId = 'default' } = artifact;
  const scopes: RuleScope[] = [artifact, ...(groupId === 'default' ? [] : [{ groupId }]), 'global'];
  for (const scope of scopes) {
    const rule = await client.rules.get(scope, 'COMPATIBILITY').catch(orAbsent);
    if (rule !== undefined) return COMPATIBILITY_MODES.find((mode) => mode === rule.config);
  }
  return undefined;
}

export async function enabledVersions(client: RegistryClient, artifact: ArtifactKey): Promise<Version[]> {
  const versions = (await client.versions.list(artifact).toArray().catch(orAbsent)) ?? [];
  return versions.filter(({ state }) => state !== 'DISABLED' && state !== 'DRAFT');
}
