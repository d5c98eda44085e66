import { branchName, isWrappedUnion, valueKind } from '@serdes-kit/avro/internal';
import { hex } from './helpers.ts';

const CHARACTERS = [...'az09 "\\/\n\t\0\x1f\x7f\x80é\u07ff\u0800雪\u2028\ufeff\ufffd\uffff😀\u{10ffff}'];
const NUMBERS = [0, -0, 1, 0.1, 1e7, 1e-3, 1e-4, 1e21, 5e-324, Number.NaN, Infinity, -Infinity];

function randomText(random) {
  const length = random.pick([() => random.below(14), () => random.below(45), () => random.below(130)])();
  const foreign = random.pick([0, 0, 0.05, 1]);
  const character = () =>
    random.chance(foreign) ? random.pick(CHARACTERS) : String.fromCharCode(97 + random.below(26));
  return random.list(length, character).join('');
}

function randomDouble(random) {
  const anyBits = () => new DataView(random.bytes(8).buffer).getFloat64(0);
  const value = random.pick([() => random.pick(NUMBERS), () => random.below(1e6) / 100 - 5000, anyBits])();
  return Number.isNaN(value) ? Number.NaN : value;
}

function randomDecimal(random, precision, scale) {
  const digits = random.list(1 + random.below(precision), () => random.pick([0, 9, random.below(10)])).join('');
  const unscaled = BigInt(digits);
  const unit = 10n ** BigInt(scale);
  const fraction = scale === 0 ? '' : `.${String(unscaled % unit).padStart(scale, '0')}`;
  return `${unscaled > 0n && random.chance(0.5) ? '-' : ''}${unscaled / unit}${fraction}`;
}

const LOGICAL_VALUES = {
  decimal: (random, { precision, scale }) => randomDecimal(random, precision, scale),
  'big-decimal': (random) => randomDecimal(random, 40, random.below(20)),
  uuid: (random) => hex(random.bytes(16)).replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-'),
  date: (random) => new Date((random.below(3_652_425) - 719_528) * 86_400_000).toISOString().slice(0, 10),
  'timestamp-millis': (random) => new Date(Number(random.integer(53))),
  duration: (random) => ({
    months: random.below(2 ** 32),
    days: random.below(40),
    milliseconds: random.below(2 ** 32),
  }),
};

export const asLong = (long) => (Number.isSafeInteger(Number(long)) ? Number(long) : long);

/** A value of a parsed type, in the form in which it is read. */
export function randomValue(random, type, depth = 5) {
  const inner = (part) => randomValue(random, part, depth - 1);
  const count = () => (depth <= 0 ? 0 : depth === 5 && random.chance(0.1) ? 70 : random.below(4));
  const logical = LOGICAL_VALUES[type.logical?.name];
  if (logical !== undefined) return logical(random, type.logical);
  const key = () =>
    random.chance(0.2) ? random.pick(['__proto__', 'constructor', '', '7', 'map']) : randomText(random);
  return {
    null: () => null,
    boolean: () => random.chance(0.5),
    int: () => Number(random.integer(32)),
    long: () => asLong(random.integer(64)),
    float: () => Math.fround(randomDouble(random)),
    double: () => randomDouble(random),
    string: () => randomText(random),
    bytes: () => random.bytes(random.pick([0, 3, 20, 100])),
    fixed: () => random.bytes(type.size),
    enum: () => random.pick(type.symbols),
    array: () => random.list(count(), () => inner(type.items)),
    map: () => Object.fromEntries(random.list(count(), () => [key(), inner(type.values)])),
    record: () => Object.fromEntries(type.fields.map((field) => [field.name, inner(field.type)])),
    union: () => {
      const ending = depth <= 0 && type.branches.find((branch) => branch.kind === 'null');
      const branch = ending || random.pick(type.branches);
      const value = randomValue(random, branch, depth);
      return branch.kind !== 'null' && isWrappedUnion(type) ? { [branchName(branch)]: value } : value;
    },
  }[type.kind]();
}

const STRAYS = [null, undefined, true, 1, -0, 0.1, 2n ** 40n, '', 'A', [], {}, { string: 'a' }, new Date(0), new Map()];

/** A copy with some parts replaced, unwrapped, left out, added or put in another order. */
export function damageValue(random, value) {
  if (random.chance(0.05)) return random.pick(STRAYS);
  if (Array.isArray(value)) return value.map((item) => damageValue(random, item));
  if (kindOf(value) !== 'object') return value;
  const entries = Object.entries(value).map(([key, part]) => [key, damageValue(random, part)]);
  if (entries.length === 1 && random.chance(0.3)) return entries[0][1];
  if (random.chance(0.2)) entries.reverse();
  if (random.chance(0.1)) entries.splice(random.below(entries.length + 1), random.below(2), ['stray', 1]);
  return Object.fromEntries(entries);
}

function kindOf(value) {
  if (value === null) return 'null';
  if (Array.isArray(value)) return 'array';
  if (value instanceof Uint8Array) return 'bytes';
  return value instanceof Date ? 'date' : typeof value === 'bigint' ? 'number' : typeof value;
}

/** The branch that a union's value is of, and the value without its wrapper. */
export function unwrap(union, value) {
  if (value === null || !isWrappedUnion(union)) {
    return [union.branches.find((branch) => valueKind(branch) === kindOf(value)), value];
  }
  const [[name, inner]] = Object.entries(value);
  return [union.branches.find((branch) => branchName(branch) === name), inner];
}
