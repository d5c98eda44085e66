import { JsonSchemaSerializer } from '@serdes-kit/json-schema';
import { expect, test } from 'vitest';
import { closing, ID, setUp } from './support.ts';

test.each(['1.79769313486232E+308', '1e999', '18446744073709551615'])(
  'a schema with the bound %s is found whatever its white space',
  async (maximum) => {
    const { add, registry } = await setUp();
    const schema = `{"type":"object","properties":{"weight":{"type":"number","maximum":${maximum}}}}`;
    const id = await add('parcels', schema.replaceAll(',', ',\r\n  '), { artifactType: 'JSON' });
    await add('parcels', schema.replace(maximum, '5'), { artifactType: 'JSON' });
    const serializer = closing(new JsonSchemaSerializer({ registry, schema }));
    expect((await serializer.serialize('parcels', { weight: 2 })).headers).toEqual({ [ID]: id });
  },
);
