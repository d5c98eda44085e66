import { RegistryClient } from '@serdes-kit/registry-client';
import { onTestFinished } from 'vitest';
import { startRecordingServer } from './recording-server.ts';

export const SCHEMA = '"string"';
export const ARTIFACT = { groupId: 'shop', artifactId: 'users' };
export const VERSION = { ...ARTIFACT, version: '1', artifactType: 'AVRO', globalId: 7, contentId: 3, state: 'ENABLED' };
export const NEW_VERSION = { content: { content: SCHEMA } };
export const NEW_ARTIFACT = { artifactId: 'users', artifactType: 'AVRO', firstVersion: NEW_VERSION };

export function closing(resource) {
  onTestFinished(() => resource.close());
  return resource;
}

export function clientFor(url, options = {}) {
  return closing(new RegistryClient({ url, backoffMs: 1, ...options }));
}

export async function serve(respond, tls = undefined) {
  return closing(await startRecordingServer(respond, tls));
}

/** A server that answers as told, and a client of it. */
export async function setUp(respond, options = {}) {
  const server = await serve(respond);
  return { ...server, client: clientFor(server.url, options) };
}

export function failure(promise) {
  return promise.then(
    (value) => Promise.reject(new Error(`Expected a rejection, but got ${String(value)}`)),
    (error) => error,
  );
}
