import { Ajv, type AnySchemaObject } from 'ajv';
import { Ajv2019 } from 'ajv/dist/2019.js';
import { Ajv2020 } from 'ajv/dist/2020.js';
import ajvDraft04 from 'ajv-draft-04';

let metaSchemas: Map<string, unknown> | undefined;

function keyOf(uri: string): string {
  return uri.replace(/^https?:|#$/g, '');
}

/** ajv has draft 6 only as a JSON file, which ES modules cannot import on every Node 20. It is draft 7 less these. */
function draft6From(draft7: AnySchemaObject): AnySchemaObject {
  const later = ['$comment', 'readOnly', 'writeOnly', 'contentMediaType', 'contentEncoding', 'if', 'then', 'else'];
  const properties = Object.fromEntries(Object.entries(draft7.properties).filter(([name]) => !later.includes(name)));
  const $id = 'http://json-schema.org/draft-06/schema#';
  return { ...draft7, $schema: $id, $id, properties };
}

function loadMetaSchemas(): Map<string, unknown> {
  const schemas = new Map<string, unknown>();
  for (const Engine of [ajvDraft04.default, Ajv, Ajv2019, Ajv2020]) {
    for (const [uri, entry] of Object.entries(new Engine().schemas)) schemas.set(keyOf(uri), entry?.schema);
  }
  const draft7 = schemas.get('//json-schema.org/draft-07/schema') as AnySchemaObject;
  return schemas.set('//json-schema.org/draft-06/schema', draft6From(draft7));
}

/** The text of a draft's own meta-schema, which any schema may refer to without registering it. */
export function metaSchemaText(uri: string): string | undefined {
  if (!keyOf(uri).startsWith('//json-schema.org/')) return undefined;
  metaSchemas ??= loadMetaSchemas();
  const schema = metaSchemas.get(keyOf(uri));
  return schema === undefined ? undefined : JSON.stringify(schema);
}
