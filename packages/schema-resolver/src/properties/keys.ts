import { didYouMean, invalidOption, misspeltName, quote } from '@serdes-kit/core';

/** Every setting that some serializer or deserializer reads. One file often serves several, so each skips the others'. */
const PROPERTY_KEYS = [
  'solace.registry.url',
  'solace.registry.auth.username',
  'solace.registry.auth.password',
  'solace.registry.request.attempts',
  'solace.registry.request.attempt-backoff-ms',
  'solace.registry.cache.artifact-ttl-ms',
  'solace.registry.cache.cache-latest',
  'solace.registry.find-latest',
  'solace.registry.find-latest-artifact',
  'solace.registry.artifact.explicit-group-id',
  'solace.registry.artifact.explicit-artifact-id',
  'solace.registry.artifact.explicit-version',
  'solace.registry.artifact-resolver-strategy',
  'solace.registry.strategy-topic-profile',
  'solace.registry.auto-register-artifact',
  'solace.registry.auto-register-artifact-if-exists',
  'solace.registry.schema-location',
  'solace.registry.schema-header-identifiers',
  'solace.avro.encoding',
  'solace.avro.encoding-type',
  'solace.avro.record-type',
  'solace.avro.dereferenced-schema',
  'solace.jsonschema.validate-schema',
  'solace.jsonschema.type-property',
  'solace.serializer.string.encoding',
  'solace.deserializer.string.encoding',
] as const;

export type PropertyKey = (typeof PROPERTY_KEYS)[number];

/** The namespaces of the serdes. Other keys, such as `solace.messaging.*`, belong to the application. */
const SERDES_KEY = /^solace\.(registry|avro|jsonschema|serializer|deserializer)\./;

/** Makes Java's `SCHEMA_ID_STRING` and .NET's `SchemaIdString` one word. */
export function foldSpelling(word: string): string {
  return word.replace(/[_\-\s]/g, '').toLowerCase();
}

/** The vendor has these settings too, under keys that its manuals do not give. */
const ONLY_AS_OPTIONS = [
  [/tls|ssl|trust-?store|key-?store/i, 'registry.tls'],
  [/on-?error/i, 'cache.useCachedOnError'],
] as const;

/** Throws for a key that is meant for the serdes, and that none of them reads. */
export function checkKey(key: string): void {
  if ((PROPERTY_KEYS as readonly string[]).includes(key)) return;
  const afterNamespace = (name: string): string => name.split('.').slice(2).join('.');
  const meant = PROPERTY_KEYS.find(
    (known) =>
      foldSpelling(key) === foldSpelling(known) ||
      (afterNamespace(key) === afterNamespace(known) && misspeltName(key, [known]) !== undefined),
  );
  if (meant === undefined && !SERDES_KEY.test(key)) return;
  const option = ONLY_AS_OPTIONS.find(([pattern]) => pattern.test(key))?.[1];
  const advice = option
    ? ` Give "${option}" in the overrides instead.`
    : didYouMean(key, meant ? [meant] : PROPERTY_KEYS);
  throw invalidOption(`Unknown property ${quote(key, 100)}.${advice}`);
}
