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
