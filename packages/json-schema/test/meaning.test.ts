// Schemas that come from other tools, or that do not say what their author meant.
import { JsonSchemaSerializer } from '@serdes-kit/json-schema';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import * as mini from 'zod/mini';
import * as zod3 from 'zod/v3';
import { coded, useRegistry } from './setup.ts';

const { registry, client, serializer } = await useRegistry();
const DRAFT_4 = 'http://json-schema.org/draft-04/schema#';
const DRAFT_2020 = 'https://json-schema.org/draft/2020-12/schema';
let topics = 0;

function warningsOf(schema, more = {}) {
  const warnings = [];
  serializer({ schema, onWarning: (message) => warnings.push(message), ...more });
  return warnings;
}

async function registered(schema, more = {}) {
  const [writer, topic] = [serializer({ schema, autoRegister: true, onWarning() {}, ...more }), `t${topics++}`];
  await writer.preload(topic);
  const { contentId } = await client.versions.get({ artifactId: topic });
  return {
    write: (value) => writer.serialize(topic, value),
    json: JSON.parse(await client.ids.getContentById(contentId)),
  };
}

describe('warnings', () => {
  // biome-ignore format: a table
  test.each([
    [{ $schema: DRAFT_4, items: [{ const: 1 }, { const: 2 }] }, '"const" at #/items/0 and 1 more, which draft 4 lacks, so it is ignored. It needs the "$schema" of draft 6.'],
    [{ prefixItems: [{}] }, 'draft 7 (taken for want of a "$schema") lacks'],
    [{ $schema: DRAFT_2020, additionalItems: false }, '"additionalItems" at #, which draft 2020-12 lacks, so it is ignored.'],
    [{ items: { $ref: '#', maxItems: 1 } }, 'ignores beside a "$ref"'],
    [{ name: 'Ada', age: 36 }, 'Is it data'],
    [{ $schema: DRAFT_2020, name: 'Ada' }, 'Is it data'],
    [{ properties: { address: { street: { type: 'string' } } } }, 'at #/properties/address, so any value is allowed there'],
    [{ type: 'object', requierd: ['a'] }, 'Did you mean "required"?'],
    [{ properties: { a: { $ref: 'missing.json' }, b: { maxlength: 1 } } }, 'Did you mean "maxLength"?'],
  ])('%j draws one', (schema, words) => {
    expect(warningsOf(schema)).toEqual([expect.stringContaining(words)]);
  });

  test.each([
    {},
    true,
    { $schema: DRAFT_2020, prefixItems: [{ $ref: '#', maxItems: 1 }] },
    { $schema: DRAFT_4, properties: { const: { enum: [{ if: 1 }] }, any: { description: 'x', default: { type: 1 } } } },
    { title: 'A', javaType: 'a.A', note: 1, nullable: true, items: { $ref: '#', type: 'array', description: 'x' } },
    { $ref: 'http://json-schema.org/draft-07/schema#' },
  ])('%j draws none', (schema) => {
    expect(warningsOf(schema)).toEqual([]);
  });

  test('one about a part names it', () => {
    const references = [{ name: 'a.json', schema: { dependentRequired: {} } }];
    expect(warningsOf({ $ref: 'a.json' }, { references })).toEqual([expect.stringContaining('in the schema "a.json"')]);
  });

  const tagged = (kind) => ({ properties: { kind: { const: kind } } });
  test.each([
    [{ prefixItems: [{ type: 'string' }], items: false }, ['a'], 'prefixItems'],
    [{ prefixItems: [{}], items: { required: ['a'] } }, [{}], 'prefixItems'],
    [{ $schema: DRAFT_4, oneOf: [tagged('a'), tagged('b')] }, { kind: 'a' }, 'const'],
    [{ $schema: DRAFT_4, not: { const: 1 } }, 2, 'const'],
    [{ contains: { type: 'null' }, minContains: 0 }, [], 'minContains'],
    [JSON.parse('{"if":{"dependentRequired":{"a":["b"]}},"then":false}'), { a: 1 }, 'dependentRequired'],
    [{ prefixItems: [{}], items: { type: 'string' } }, ['a', 1], undefined],
    [{ $schema: DRAFT_4, type: 'string', const: 'a' }, 1, undefined],
  ])('the refusal by %j of %j is put down to %s', async (schema, value, keyword) => {
    const { message, errors } = await (await registered(schema)).write(value).catch((error) => error);
    expect(/The schema has "(\w+)"/.exec(message)?.[1]).toBe(keyword);
    expect(message).toContain(errors[0].message);
  });
});

describe('validators of other libraries', () => {
  const person = z.object({ name: z.string(), age: z.number().default(0), pair: z.tuple([z.string()]).optional() });

  test("one with the Standard JSON Schema interface is registered as its input's schema, in draft 7", async () => {
    const { write, json } = await registered(person);
    expect(json).toEqual(z.toJSONSchema(person, { target: 'draft-7', io: 'input' }));
    await write({ name: 'Ada' });
    await expect(write({ name: 5 })).rejects.toMatchObject({ code: 'VALIDATION_FAILED', path: '/name' });
    expect(warningsOf(person)).toEqual([]);
  });

  test('so is one among the references', async () => {
    const { write } = await registered({ $ref: 'p.json' }, { references: [{ name: 'p.json', schema: person }] });
    await expect(write({})).rejects.toMatchObject({ path: '/name' });
  });

  test.each([
    ['a schema that Zod has converted', z.toJSONSchema(person)],
    ['an object with toJSON', { parse() {}, toJSON: () => ({ type: 'string' }) }],
    ['properties named like methods', { properties: { parse: {}, '~standard': {} } }],
  ])('%s is registered as it is written', async (_, schema) => {
    expect((await registered(schema)).json).toEqual(JSON.parse(JSON.stringify(schema)));
  });

  test.each([
    [zod3.object({}), '"schema" is another library'],
    [mini.object({}), 'z.toJSONSchema()'],
    [{ type: 'object', properties: { name: z.string() } }, 'holds, at /properties/name,'],
    [{ type: 'object', _parse() {} }, 'validator'],
    [{ isFluentSchema: true, prop() {}, id() {}, valueOf() {} }, 'builder'],
    [z.object({ at: z.date() }), 'cannot be converted to a JSON Schema of draft 7 (Date'],
  ])('other %# is refused', (schema, words) => {
    expect(() => new JsonSchemaSerializer({ registry, schema })).toThrow(coded('INVALID_OPTION', words));
  });
});
