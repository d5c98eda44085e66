import { branchName } from '@serdes-kit/avro/internal';
import avsc from 'avsc';
import { unwrap } from './random-values.ts';

const exactLong = avsc.types.LongType.__with({
  fromBuffer: (buffer) => buffer.readBigInt64LE(),
  toBuffer: (long) => Buffer.from(BigInt64Array.of(long).buffer),
  fromJSON: BigInt,
  toJSON: Number,
  isValid: (long) => typeof long === 'bigint',
  compare: (a, b) => Number(a - b),
});
const typeHook = (schema) => ((schema.type ?? schema) === 'long' ? exactLong : undefined);
export const oracleFor = (schema) => avsc.Type.forSchema(schema, { wrapUnions: true, typeHook });

export function resolverOf(reader, writer) {
  try {
    return reader.createResolver(writer);
  } catch {
    return undefined;
  }
}

/** One of our values as avsc takes it, for a schema with no logical types but timestamps. */
export function toAvsc(type, value) {
  if (type.kind === 'union') {
    const [branch, inner] = unwrap(type, value);
    return inner === null ? null : { [branchName(branch)]: toAvsc(branch, inner) };
  }
  const each = (typeOf) =>
    Object.fromEntries(Object.entries(value).map(([key, item]) => [key, toAvsc(typeOf(key), item)]));
  if (type.kind === 'record') return each((key) => type.fields.find(({ name }) => name === key).type);
  if (type.kind === 'map') return each(() => type.values);
  if (type.kind === 'array') return value.map((item) => toAvsc(type.items, item));
  if (type.kind === 'long') return BigInt(value);
  return value instanceof Uint8Array ? Buffer.from(value) : value;
}
