import { JsonSchemaDeserializer, JsonSchemaSerializer } from '@serdes-kit/json-schema';
import { startLocalRegistry } from '@serdes-kit/local-registry';
import { RegistryClient } from '@serdes-kit/registry-client';
import { afterAll, expect } from 'vitest';

export const coded = (code, text = '') => expect.objectContaining({ code, message: expect.stringContaining(text) });

/** A local registry for one test file, and shorthands that use it. */
export async function useRegistry() {
  const local = await startLocalRegistry();
  const registry = { url: local.url };
  const client = new RegistryClient(registry);
  const opened = [client];
  afterAll(async () => {
    await Promise.all(opened.map((resource) => resource.close()));
    await local.close();
  });
  const keep = (resource) => opened[opened.push(resource) - 1];

  /** Registers as a person would, and gives the version with a `message(payload)` that carries its id. */
  async function register(artifactId, schema, references = {}) {
    const content = {
      content: typeof schema === 'string' ? schema : JSON.stringify(schema),
      contentType: 'application/json',
      references: Object.entries(references).map(([name, to]) => ({
        name,
        artifactId: to.artifactId,
        version: to.version,
      })),
    };
    const body = { artifactId, artifactType: 'JSON', firstVersion: { content } };
    const { version } = await client.artifacts.create('default', body, { ifExists: 'CREATE_VERSION' });
    return {
      ...version,
      message: (payload) => ({ payload, headers: { 'solace.schema.schema-id': version.contentId } }),
    };
  }

  return {
    registry,
    client,
    register,
    serializer: (options = {}) => keep(new JsonSchemaSerializer({ registry, ...options })),
    deserializer: (options = {}) => keep(new JsonSchemaDeserializer({ registry, ...options })),
  };
}
