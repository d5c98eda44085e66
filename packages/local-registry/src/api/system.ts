import { ARTIFACT_TYPES } from '../formats/artifact-types.ts';
import type { Handlers } from '../http/call.ts';
import { json } from '../http/reply.ts';

export const systemHandlers: Handlers = {
  getSystemInfo: () =>
    json({
      name: 'serdes-kit local registry',
      description: 'An in-memory registry for demos and tests, not for production.',
      // The release of Apicurio Registry whose behaviour this follows.
      version: '3.0.6',
    }),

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
