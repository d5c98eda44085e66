import { hex } from '../test/support/helpers.ts';
import { unwrap } from '../test/support/random-values.ts';

const doubleBits = (number) => String(new BigInt64Array(Float64Array.of(number).buffer)[0]);

/** One of our values in the plain JSON form that Neutral.java also makes and takes. */
export function toNeutral(type, value) {
  if (type.kind === 'union') {
    const [branch, inner] = unwrap(type, value);
    return [type.branches.indexOf(branch), toNeutral(branch, inner)];
  }
  if (type.kind === 'record') return type.fields.map((field) => toNeutral(field.type, value[field.name]));
  if (type.kind === 'array') return value.map((item) => toNeutral(type.items, item));
  if (type.kind === 'map') {
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, toNeutral(type.values, item)]));
  }
  if (type.kind === 'float' || type.kind === 'double') return doubleBits(Number.isNaN(value) ? Number.NaN : value);
  if (type.logical?.name === 'duration') {
    return hex(Uint32Array.of(value.months, value.days, value.milliseconds).buffer);
  }
  if (value instanceof Uint8Array) return hex(value);
  if (value instanceof Date) return String(value.getTime());
  return value === null || typeof value === 'boolean' ? value : String(value);
}
