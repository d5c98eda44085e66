import type { ApicurioRules } from '@serdes-kit/core/format';
import { loadedFormats } from '@serdes-kit/schema-tools/internal/formats';
import { Problem } from '../problem.ts';

export const ARTIFACT_TYPES: readonly string[] = [
  'PROTOBUF',
  'OPENAPI',
  'ASYNCAPI',
  'JSON',
  'AVRO',
  'GRAPHQL',
  'KCONNECT',
  'WSDL',
  'XSD',
  'XML',
];

export function checkArtifactType(artifactType: string): string {
  if (ARTIFACT_TYPES.includes(artifactType)) return artifactType;
  throw new Problem(400, 'InvalidArtifactType', `Invalid or unknown artifact type: ${artifactType}`);
}

/** `undefined` for a type whose content the local registry does not look into. */
export function rulesOf(artifactType: string): ApicurioRules | undefined {
  return loadedFormats().find((format) => format.artifactType === artifactType)?.apicurio;
}

function isClaimed(text: string, rules: ApicurioRules): boolean {
  try {
    return rules.claims(text);
  } catch {
    return false;
  }
}

export function claimedType(text: string): string | undefined {
  return loadedFormats().find(({ apicurio }) => isClaimed(text, apicurio))?.artifactType;
}

/** For a request that names no type. */
export function guessArtifactType(text: string): string {
  const claimed = claimedType(text);
  if (claimed !== undefined) return claimed;
  throw new Problem(400, 'InvalidArtifactType', "Cannot tell the artifact type from the content; send 'artifactType'.");
}
