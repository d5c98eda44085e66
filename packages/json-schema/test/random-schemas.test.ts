import { validate as compileOracle, registerSchema, unregisterSchema } from '@hyperjump/json-schema/draft-2020-12';
import { DRAFTS, jsonValue, schemaOf } from './random-schemas.ts';
import '@hyperjump/json-schema/draft-2019-09';
import '@hyperjump/json-schema/draft-07';
import { compileValidator } from '@serdes-kit/json-schema/internal';
import fc from 'fast-check';
import { expect, test } from 'vitest';

const numRuns = Number(process.env.RUNS ?? 150);

test.each(DRAFTS)(
  'draft %i: verdicts are those of an independent validator, and every refusal has a fault',
  async (draft, $schema) => {
    const uri = 'urn:test:random';
    const schemas = fc.oneof(...[1, 2, 3].map((depth) => schemaOf(draft, depth, false)));
    await fc.assert(
      fc.asyncProperty(schemas, fc.array(jsonValue(3), { minLength: 20, maxLength: 20 }), async (keywords, values) => {
        const text = JSON.stringify({ $schema, ...keywords });
        registerSchema(JSON.parse(text), uri);
        const oracle = await compileOracle(uri).finally(() => unregisterSchema(uri));
        const validate = compileValidator({ text, references: [] });
        for (const value of values) {
          const faults = validate(value);
          expect(faults === undefined, JSON.stringify(value)).toBe(oracle(value).valid);
          expect(faults?.length).not.toBe(0);
        }
      }),
      { seed: draft, numRuns },
    );
  },
);
