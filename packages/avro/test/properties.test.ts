import { isUtf8 } from 'node:buffer';
import { inspect } from 'node:util';
import { SerializationError } from '@serdes-kit/avro';
import { compileReader, compileWriter } from '@serdes-kit/avro/internal';
import { decodeUtf8, parseJson } from '@serdes-kit/core';
import { canGenerateCode, MISSED } from '@serdes-kit/core/codec';
import { Random } from '@serdes-kit/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sizeOf } from '../src/binary/sizes.ts';
import { jsonToBinary } from '../src/json/from-json.ts';
import { resolveAvroLimits } from '../src/limits.ts';
import { binaryDecoder } from '../src/read/binary-decoder.ts';
import { PLAIN_CONTAINERS } from '../src/read/containers.ts';
import { GENERATED_CONTAINERS } from '../src/read/generated-containers.ts';
import { jsonDecoder, jsonScanner } from '../src/read/json-decoder.ts';
import { Resolution } from '../src/read/resolution.ts';
import { reachableTypes } from '../src/schema/model.ts';
import { oracleFor, resolverOf, toAvsc } from './support/avsc-oracle.ts';
import { array, hex, logical, parse, record } from './support/helpers.ts';
import { randomSchemas } from './support/random-schemas.ts';
import { damageValue, randomValue } from './support/random-values.ts';

/** RUNS and SEED make it a fuzzer. */
function forRandomCases(options, numRuns, check) {
  const property = fc.property(fc.integer(), (seed) => {
    const random = new Random(seed);
    const schemas = randomSchemas(random, options);
    const [writer, reader] = [parse(schemas.writer), parse(schemas.reader)];
    check({ random, schemas, writer, reader, value: randomValue(random, writer) });
  });
  fc.assert(property, {
    seed: Number(process.env.SEED ?? 7),
    numRuns: Number(process.env.RUNS ?? numRuns),
    endOnFailure: true,
  });
}

function outcomeOf(action) {
  try {
    return { value: action() };
  } catch (error) {
    if (error instanceof SerializationError && error.cause === undefined) return { code: error.code };
    throw error;
  }
}

test('we write the bytes that avsc writes, and read them', () => {
  forRandomCases({ withLogicalTypes: false }, 300, ({ schemas, writer, value }) => {
    const expected = oracleFor(schemas.writer).toBuffer(toAvsc(writer, value));
    expect(hex(compileWriter(writer)(value))).toBe(hex(expected));
    expect(compileReader(writer)(expected)).toEqual(value);
  });
});

test('we resolve to what avsc resolves to, where it can', () => {
  let compared = 0;
  forRandomCases({ withLogicalTypes: false }, 400, ({ schemas, writer, reader, value }) => {
    const payload = compileWriter(writer)(value);
    const oracle = oracleFor(schemas.reader);
    const resolver = resolverOf(oracle, oracleFor(schemas.writer));
    // avsc loses this key, and the sign of a large long that it promotes.
    const mayPromoteLong =
      JSON.stringify(schemas.writer).includes('"long"') && /"(float|double)"/.test(JSON.stringify(schemas.reader));
    // It also promotes to an earlier branch of a union, where Java takes the branch of the same type.
    const count = (union, kinds) => union.branches.filter(({ kind }) => kinds.test(kind)).length;
    const hasRivals = reachableTypes(reader).some(
      (type) => type.kind === 'union' && (count(type, /int|long|float|double/) > 1 || count(type, /string|bytes/) > 1),
    );
    if (resolver === undefined || mayPromoteLong || hasRivals || Buffer.from(payload).includes('__proto__')) return;
    const ours = compileReader(writer, { readerType: reader })(payload);
    expect(hex(compileWriter(reader)(ours))).toBe(hex(oracle.toBuffer(oracle.fromBuffer(payload, resolver))));
    compared++;
  });
  expect(compared).toBeGreaterThan(50);
});

test('both encodings give the same value, with and without a reader schema', () => {
  forRandomCases({ withLogicalTypes: true }, 250, ({ writer, reader, value }) => {
    const [binary, json] = ['binary', 'json'].map((encoding) => compileWriter(writer, { encoding })(value));
    const [read, evolve] = [compileReader(writer), compileReader(writer, { readerType: reader })];
    expect([read(binary), read(json, 'json')]).toEqual([value, value]);
    expect(outcomeOf(() => evolve(json, 'json'))).toEqual(outcomeOf(() => evolve(binary)));
  });
});

test.runIf(canGenerateCode())('with and without generated code, the bytes, values and errors are the same', () => {
  const toldApart = (action) => {
    try {
      return { value: action() };
    } catch ({ code, path, message }) {
      return { code, path, message };
    }
  };
  const expectSame = (compile, ...inputs) => {
    const [generated, plain] = [compile(true), compile(false)];
    for (const input of inputs) {
      const [first, second] = [toldApart(() => generated(input)), toldApart(() => plain(input))];
      expect(second).toEqual(first);
      expect(inspect(second, { depth: 20 })).toBe(inspect(first, { depth: 20 }));
    }
  };
  forRandomCases({ withLogicalTypes: true }, 200, ({ random, writer, reader, value }) => {
    const limits = random.chance(0.2) ? { maxDepth: 2, maxItems: 3 } : undefined;
    const unknownFields = random.pick(['ignore', 'error']);
    const values = [value, ...random.list(5, () => damageValue(random, value))];
    for (const encoding of ['binary', 'json']) {
      const options = { encoding, limits, unknownFields };
      expectSame((generatesCode) => compileWriter(writer, { generatesCode, ...options }), ...values);
    }
    const payload = compileWriter(writer)(value);
    const payloads = random.list(5, () => payload.map((byte) => (random.chance(0.05) ? random.below(256) : byte)));
    for (const readerType of [writer, reader]) {
      expectSame((generatesCode) => compileReader(writer, { generatesCode, limits, readerType }), payload, ...payloads);
    }
  });
});

function fastJsonReader(writer, reader, limits) {
  const containers = canGenerateCode() ? GENERATED_CONTAINERS : PLAIN_CONTAINERS;
  const settings = { converterFor: () => undefined, builderFor: () => undefined, longsAsBigInt: false };
  const binary = new Resolution(settings, binaryDecoder(containers));
  const json = new Resolution(settings, jsonDecoder(containers, resolveAvroLimits()), binary);
  return jsonScanner(json.readerOf(writer, reader), limits);
}

test('the fast path from JSON takes what we write, and agrees with the general path on damaged text', () => {
  let accepted = 0;
  const strays = [...' ",:{}[]-.e09é', '\u00e9', '\ud800', 'null', '', '-0', '.0', 'e40', '"NaN"', '4294967296'];
  forRandomCases({ withLogicalTypes: true }, 200, ({ random, writer, reader, value }) => {
    const json = compileWriter(writer, { encoding: 'json' })(value);
    const countsEmptyValues = reachableTypes(writer).some(
      (type) => type.kind === 'array' && sizeOf(type.items).emptyValues > 0,
    );
    // A float that is not finite is left to the general path too.
    if (!countsEmptyValues && !/NaN|Infinity/.test(decodeUtf8(json)))
      expect(fastJsonReader(writer, writer, resolveAvroLimits())(json)).not.toBe(MISSED);
    const limits = resolveAvroLimits(random.chance(0.2) ? { maxDepth: 2, maxItems: 3 } : {});
    const readerType = random.pick([writer, reader]);
    const [scan, read] = [fastJsonReader(writer, readerType, limits), compileReader(writer, { readerType, limits })];
    for (let round = 0; round < 20; round++) {
      const damaged = [...json];
      const stray = random.chance(0.8) ? Buffer.from(random.pick(strays)) : [random.below(256)];
      if (round > 0) damaged.splice(random.below(json.length + 1), random.below(3), ...stray);
      const fast = scan(Uint8Array.from(damaged));
      if (fast === MISSED) continue;
      const general = read(jsonToBinary(writer, parseJson(decodeUtf8(Uint8Array.from(damaged)), 100), limits));
      expect(fast).toEqual(general);
      expect(inspect(fast, { depth: 20 })).toBe(inspect(general, { depth: 20 }));
      accepted++;
    }
  });
  expect(accepted).toBeGreaterThan(200);
});

test('a truncated or lengthened payload is malformed; a mutated one gives a value or a coded error', () => {
  forRandomCases({ withLogicalTypes: true }, 150, ({ random, writer, reader, value }) => {
    const read = compileReader(writer);
    const evolve = compileReader(writer, { readerType: reader });
    const binary = compileWriter(writer)(value);
    expect(outcomeOf(() => read(Uint8Array.of(...binary, 0)))).toEqual({ code: 'MALFORMED_PAYLOAD' });
    for (let round = 0; round < 5 && binary.length > 0; round++) {
      expect(outcomeOf(() => read(binary.subarray(0, random.below(binary.length))))).toEqual({
        code: 'MALFORMED_PAYLOAD',
      });
    }
    for (const [encoding, payload] of [
      ['binary', binary],
      ['json', compileWriter(writer, { encoding: 'json' })(value)],
    ]) {
      for (let round = 0; round < 12; round++) {
        const mutant = Uint8Array.from(payload);
        const start = random.below(mutant.length);
        mutant.fill(random.pick([0, 1, 0x7f, 0x80, 0xff, random.below(256)]), start, start + random.pick([1, 1, 4, 9]));
        const { code } = outcomeOf(() => random.pick([read, evolve])(mutant, encoding));
        expect([undefined, 'MALFORMED_PAYLOAD', 'LIMIT_EXCEEDED', 'INCOMPATIBLE_SCHEMA']).toContain(code);
      }
    }
    expect(read(binary)).toEqual(value);
  });
});

test('strings are read exactly when Node calls their bytes UTF-8', () => {
  const [writeBytes, readStrings] = [compileWriter(parse(array('bytes'))), compileReader(parse(array('string')))];
  const edge = fc.constantFrom(
    0x7f,
    0x80,
    0x8f,
    0x90,
    0x9f,
    0xa0,
    0xbf,
    0xc0,
    0xc1,
    0xc2,
    0xe0,
    0xed,
    0xef,
    0xf0,
    0xf4,
    0xf5,
    0xf8,
    0xff,
  );
  const property = fc.property(fc.array(edge, { maxLength: 4 }), fc.nat(200), fc.nat(2), (middle, before, after) => {
    const raw = Buffer.concat([
      Buffer.alloc(before % 3 === 0 ? before : before % 9, 'a'),
      Buffer.from(middle),
      Buffer.alloc(after, 'b'),
    ]);
    const expected = isUtf8(raw) ? { value: [raw.toString(), raw.toString()] } : { code: 'MALFORMED_PAYLOAD' };
    expect(outcomeOf(() => readStrings(writeBytes([raw, raw])))).toEqual(expected);
  });
  fc.assert(property, { seed: 7, numRuns: 4000 });
});

test('dates agree with Date, over its whole range', () => {
  const [asInt, asDate] = [parse('int'), parse(logical('int', 'date'))];
  const [writeDays, writeDate, readDate] = [compileWriter(asInt), compileWriter(asDate), compileReader(asDate)];
  const property = fc.property(fc.integer({ min: -1e8, max: 1e8 }), fc.constantFrom(1, 100, 5000), (any, divisor) => {
    const days = Math.trunc(any / divisor);
    const [day] = new Date(days * 86_400_000).toISOString().split('T');
    expect([readDate(writeDays(days)), hex(writeDate(day))]).toEqual([day, hex(writeDays(days))]);
  });
  fc.assert(property, { seed: 7, numRuns: 1000 });
});

/** The specification's varint, in plain bigint arithmetic. */
function varint(whole) {
  const bytes = [];
  let rest = whole < 0n ? -2n * whole - 1n : 2n * whole;
  for (; rest > 127n; rest >>= 7n) bytes.push(Number(rest & 127n) | 128);
  return [...bytes, Number(rest)];
}

test.each([
  ['int', 31],
  ['long', 63],
])('an %s of every width is exact at the end of a small or a large payload, and malformed when cut', (kind, bits) => {
  const type = parse(record('Last', { before: 'bytes', last: kind }));
  const [write, read] = [compileWriter(type), compileReader(type)];
  const powers = Array.from({ length: bits + 1 }, (_, bit) => 1n << BigInt(bit));
  for (const size of [0, 20_000]) {
    const before = new Uint8Array(size).fill(0xff);
    for (const whole of powers.flatMap((power) => [power - 1n, -power, power >> 1n, -(power >> 1n) - 1n])) {
      const last = Number.isSafeInteger(Number(whole)) ? Number(whole) : whole;
      const payload = Buffer.concat([varint(BigInt(size)), before, varint(whole)].map((part) => Buffer.from(part)));
      expect(payload.equals(write({ before, last })), `${whole}`).toBe(true);
      expect(read(payload).last).toBe(last);
      expect(outcomeOf(() => read(payload.subarray(0, -1)))).toEqual({ code: 'MALFORMED_PAYLOAD' });
    }
  }
});

test('a decimal of every width has the shortest bytes that hold it', () => {
  const write = compileWriter(parse({ type: 'bytes', logicalType: 'decimal', precision: 20, scale: 0 }));
  const powers = Array.from({ length: 60 }, (_, bit) => 1n << BigInt(bit));
  for (const whole of powers.flatMap((power) => [power - 1n, power, -power, -power - 1n])) {
    let size = 1;
    while (BigInt.asIntN(8 * size, whole) !== whole) size++;
    const digits = BigInt.asUintN(8 * size, whole).toString(16);
    expect(Buffer.from(write(`${whole}`)).toString('hex', 1)).toBe(digits.padStart(2 * size, '0'));
  }
});

test('a uuid or a date with one character changed is written exactly when it still has the form', () => {
  const forms = [
    [logical('string', 'uuid'), '123e4567-E89b-12d3-a456-426614174000', /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i],
    [logical('int', 'date'), '2021-01-01', /^\d{4}-0[1-9]-[0-2]\d$|^\d{4}-11-01$|-01-31$/],
    [logical('int', 'date'), '-02021-01-01', /^[+-]\d{5}-0[1-9]-[0-2]\d$|^[+-]\d{5}-11-01$|-01-31$/],
  ];
  for (const [schema, text, form] of forms) {
    const write = compileWriter(parse(schema));
    for (let index = 0; index < text.length; index++) {
      for (const other of ['1', '3', 'f', 'G', '-', '+', '/', ':', ' ', 'é', '\u0131', '\ud800']) {
        const changed = text.slice(0, index) + other + text.slice(index + 1);
        expect(outcomeOf(() => write(changed)).code, changed).toBe(form.test(changed) ? undefined : 'INVALID_VALUE');
      }
    }
  }
});

test('a decimal is spelt as Intl spells it, at any size and scale', () => {
  const property = fc.property(fc.bigInt(-(2n ** 62n), 2n ** 62n), fc.nat(62), fc.nat(25), (any, shift, scale) => {
    const unscaled = any >> BigInt(shift);
    const bytes = Buffer.alloc(8);
    bytes.writeBigInt64BE(unscaled);
    const read = compileReader(parse({ type: 'bytes', logicalType: 'decimal', precision: 30, scale }));
    const places = Math.min(scale, 20);
    const digits = { useGrouping: false, minimumFractionDigits: places, maximumFractionDigits: places };
    // Intl takes at most 20 places, so the zeros before those are put in here.
    const shown = new Intl.NumberFormat('en', digits).format(`${unscaled}e-${places}`);
    expect(read(Buffer.concat([Buffer.of(16), bytes]))).toBe(shown.replace('.', `.${'0'.repeat(scale - places)}`));
  });
  fc.assert(property, { seed: 7, numRuns: 600 });
});

test.each([20, 128, 201, 1000])('a record of %i fields has the bytes of avsc, and keeps its order', (count) => {
  const names = Array.from({ length: count }, (_, index) => `f${index}`);
  const schema = record('Wide', Object.fromEntries(names.map((name) => [name, ['null', 'int']])));
  const value = Object.fromEntries(names.map((name, index) => [name, index % 3 === 0 ? null : index]));
  const [type, write] = [parse(schema), compileWriter(parse(schema))];
  const payload = oracleFor(schema).toBuffer(toAvsc(type, value));
  expect(hex(write(value))).toBe(hex(payload));
  expect(Object.entries(compileReader(type)(payload))).toEqual(Object.entries(value));
  const readerType = parse({ ...schema, fields: schema.fields.toReversed().slice(1) });
  const reversed = Object.entries(value).reverse().slice(1);
  expect(Object.entries(compileReader(type, { readerType })(payload))).toEqual(reversed);
  const writeJson = compileWriter(type, { encoding: 'json' });
  expect(JSON.parse(decodeUtf8(writeJson(value)))).toEqual(JSON.parse(oracleFor(schema).toString(toAvsc(type, value))));
  expect(Object.entries(compileReader(type)(writeJson(value), 'json'))).toEqual(Object.entries(value));
  for (const name of ['f19', names.at(-1)]) {
    for (const writer of [write, writeJson]) expect(() => writer({ ...value, [name]: 'x' })).toThrow(`/${name}`);
  }
  const cut = payload.subarray(0, -1);
  expect(() => compileReader(type)(cut)).toThrow(`/${names.at(-1)}`);
});
