import { ARTIFACT_TYPES } from '../formats/artifact-types.ts';
import type { Handlers } from '../http/call.ts';
import { json } from '../http/reply.ts';

const NO_LIMIT = -1;
const LIMITS = [
  'maxTotalSchemasCount',
  'maxSchemaSizeBytes',
  'maxArtifactsCount',
  'maxVersionsPerArtifactCount',
  'maxArtifactPropertiesCount',
  'maxPropertyKeySizeBytes',
  'maxPropertyValueSizeBytes',
  'maxArtifactLabelsCount',
  'maxLabelSizeBytes',
  'maxArtifactNameLengthChars',
  'maxArtifactDescriptionLengthChars',
  'maxRequestsPerSecondCount',
];

export const systemHandlers: Handlers = {
  getSystemInfo: () =>
    json({
      name: 'serdes-kit local registry',
      description: 'An in-memory registry for demos and tests, not for production.',
      // The release of Apicurio Registry whose behaviour this follows.
      version: '3.0.6',
    }),

  getResourceLimits: () => json(Object.fromEntries(LIMITS.map((limit) => [limit, NO_LIMIT]))),
  listArtifactTypes: () => json(ARTIFACT_TYPES.map((name) => ({ name }))),

  getCurrentUserInfo: ({ caller: { username, role } }) =>
    json({
      username,
      displayName: username,
      admin: role === 'sr-admin',
      developer: role === 'sr-developer',
      viewer: role === 'sr-readonly',
    }),
};
