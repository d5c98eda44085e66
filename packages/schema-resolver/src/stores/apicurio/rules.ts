import type { ArtifactKey, RuleScope, RuleType } from '@serdes-kit/registry-client';
import type { SchemaClient } from '@serdes-kit/registry-client/internal/apicurio';
import { DEFAULT_GROUP } from '../../artifact.ts';
import { isAbsent } from '../registry-errors.ts';

/** The setting that applies to an artifact: that of the nearest level that has the rule. The default group takes none. */
export async function ruleSetting(
  client: SchemaClient,
  { groupId = DEFAULT_GROUP, artifactId }: ArtifactKey,
  ruleType: RuleType,
): Promise<string | undefined> {
  const scopes: RuleScope[] = [{ groupId, artifactId }, ...(groupId === DEFAULT_GROUP ? [] : [{ groupId }]), 'global'];
  for (const scope of scopes) {
    try {
      return (await client.rules.get(scope, ruleType)).config;
    } catch (error) {
      if (!isAbsent(error)) throw error;
    }
  }
  return undefined;
}

/** At `FULL`, the validity rule refuses a reference that the text itself does not use. */
export function takesIndirectReferences(validity: string | undefined): boolean {
  return validity !== 'FULL';
}
