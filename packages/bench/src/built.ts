interface EntryPoints {
  avro: typeof import('serdes-kit/avro');
  'json-schema': typeof import('serdes-kit/json-schema');
  kafka: typeof import('serdes-kit/kafka');
  'local-registry': typeof import('serdes-kit/local-registry');
  messaging: typeof import('serdes-kit/messaging');
  'messaging/amqp': typeof import('serdes-kit/messaging/amqp');
  'messaging/mqtt': typeof import('serdes-kit/messaging/mqtt');
}

/** An entry point as it is shipped. Imported by name, it would resolve to the source. */
export function loadBuilt<Name extends keyof EntryPoints>(name: Name): Promise<EntryPoints[Name]> {
  return import(new URL(`../../../dist/${name}.mjs`, import.meta.url).href);
}
