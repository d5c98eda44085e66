import { type ArtifactReference, mustBeText, type OptionRules, optionRule, quote } from '@serdes-kit/core';

export const DEFAULT_GROUP = 'default';

/** An `ArtifactReference` with its defaults filled in. */
export interface Artifact {
  readonly groupId: string;
  readonly artifactId: string;
  readonly version?: string | undefined;
}

export const artifactRules: OptionRules<ArtifactReference> = {
  groupId: mustBeText,
  artifactId: mustBeText,
  version: optionRule(
    'a non-empty string or a whole number',
    (value) => (typeof value === 'string' && value !== '') || Number.isSafeInteger(value),
  ),
};

export function toArtifact({ groupId, artifactId, version }: ArtifactReference): Artifact {
  return { groupId: groupId ?? DEFAULT_GROUP, artifactId, version: version?.toString() };
}

/** False for no version, `latest` and a branch's tip, which all move. */
export function isFixedVersion(version: string | undefined): boolean {
  return version !== undefined && version !== 'latest' && !version.startsWith('branch=');
}

export function describeArtifact({ groupId, artifactId, version }: Artifact): string {
  const prefix = version === undefined ? '' : `version ${quote(version)} of `;
  return `${prefix}artifact ${quote(artifactId, 250)} in group ${quote(groupId, 250)}`;
}
