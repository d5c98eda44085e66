import {
  BytesDeserializer,
  BytesSerializer,
  JsonDeserializer,
  JsonSerializer,
  StringDeserializer,
  StringSerializer,
} from '@serdes-kit/generic';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';

const hex = (bytes) => Buffer.from(bytes).toString('hex');
const message = (digits) => ({ payload: new Uint8Array(Buffer.from(`00${digits}`, 'hex')).subarray(1), headers: {} });
const coded = (code, text = '') => expect.objectContaining({ code, message: expect.stringContaining(text) });

describe('strings', () => {
  test.each([
    [undefined, 'é😀', 'c3a9f09f9880'],
    ['utf8', '\uFEFFa', 'efbbbf61'],
    ['UTF-16', 'é😀', 'feff00e9d83dde00'],
    ['UTF_16', '', ''],
    ['UTF-16BE', '\uFEFFé', 'feff00e9'],
    ['BigEndianUnicode', 'é', '00e9'],
    ['utf-16le', 'é😀', 'e9003dd800de'],
    ['Unicode', 'é', 'e900'],
    ['UnicodeBigUnmarked', 'é', '00e9'],
    ['UnicodeLittleUnmarked', 'é', 'e900'],
    ['ISO-8859-1', 'é\u0080', 'e980'],
    ['Latin1', 'ÿ', 'ff'],
    ['US-ASCII', 'a', '61'],
  ])('%s holds %j as %s', async (encoding, text, bytes) => {
    expect(hex((await new StringSerializer({ encoding }).serialize('t', text)).payload)).toBe(bytes);
    const received = message(bytes);
    expect(await new StringDeserializer({ encoding }).deserialize(received)).toBe(text);
    expect(hex(received.payload)).toBe(bytes);
  });

  test.each(['fffee900', 'feff00e9', '00e9'])('UTF-16 finds the byte order of %s', (bytes) => {
    expect(new StringDeserializer({ encoding: 'UTF-16' }).deserializeSync(message(bytes))).toBe('é');
  });

  test.each(['utf-8', 'utf-16le', 'utf-16be'])('%s reads any bytes as a strict TextDecoder does', (encoding) => {
    const deserializer = new StringDeserializer({ encoding });
    const decoder = new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
    const byte = fc.constantFrom(0, 0x41, 0x80, 0xa9, 0xbf, 0xc3, 0xd8, 0xdc, 0xed, 0xef, 0xf0, 0xfe, 0xff);
    fc.assert(
      fc.property(fc.array(byte, { maxLength: 6 }), (bytes) => {
        const read = () => deserializer.deserializeSync(message(hex(bytes)));
        let expected: string;
        try {
          expected = decoder.decode(Uint8Array.from(bytes));
        } catch {
          expect(read).toThrow(coded('MALFORMED_PAYLOAD', 'byte offset'));
          return;
        }
        expect(read()).toBe(expected);
      }),
      { seed: 3, numRuns: 500 },
    );
  });

  test.each([
    ['UTF-8', 'a\ud800', 'U+D800 at index 1'],
    ['UTF-16', '😀\udc00', 'U+DC00 at index 2'],
    ['Latin1', 'é😀', 'U+1F600 at index 1'],
    ['ASCII', 'é', 'U+00E9 at index 0'],
    ['UTF-8', 5, 'Expected a string, but got the number 5'],
  ])('%s refuses %j', (encoding, value, text) => {
    expect(() => new StringSerializer({ encoding }).serializeSync('t', value)).toThrow(coded('INVALID_VALUE', text));
  });

  test('ASCII refuses a high byte', () => {
    const deserializer = new StringDeserializer({ encoding: 'ASCII' });
    expect(() => deserializer.deserializeSync(message('61e9'))).toThrow(coded('MALFORMED_PAYLOAD', 'offset 1'));
  });

  test('a text payload is not decoded twice', () => {
    expect(new StringDeserializer({ encoding: 'Latin1' }).deserializeSync({ payload: 'é', headers: {} })).toBe('é');
  });

  test('each side reads its own property', () => {
    const properties = 'solace.serializer.string.encoding=UTF-16LE\r\nsolace.deserializer.string.encoding=Latin1';
    expect(hex(StringSerializer.fromProperties(properties).serializeSync('t', 'é').payload)).toBe('e900');
    expect(StringDeserializer.fromProperties(properties).deserializeSync(message('e9'))).toBe('é');
    const overridden = StringSerializer.fromProperties(properties, { encoding: 'UTF-8' });
    expect(hex(overridden.serializeSync('t', 'é').payload)).toBe('c3a9');
  });

  test('a misspelt encoding names the nearest', () => {
    expect(() => new StringSerializer({ encoding: 'Latn1' })).toThrow(coded('INVALID_OPTION', 'mean "Latin1"'));
  });
});

test('bytes are copied both ways', () => {
  const bytes = Buffer.from([1, 2]);
  const { payload } = new BytesSerializer().serializeSync('t', bytes);
  const value = new BytesDeserializer().deserializeSync({ payload: bytes, headers: {} });
  bytes.fill(0);
  expect([hex(payload), hex(value)]).toEqual(['0102', '0102']);
  expect(() => new BytesSerializer().serializeSync('t', 'text')).toThrow(coded('INVALID_VALUE', 'a Uint8Array'));
});

test('JSON keeps big integers, and refuses NaN and deep nests', async () => {
  const sent = await new JsonSerializer().serialize('t', { id: 2n ** 63n });
  expect(Buffer.from(sent.payload).toString()).toBe('{"id":9223372036854775808}');
  expect(await new JsonDeserializer().deserialize(sent)).toEqual({ id: 2n ** 63n });
  await expect(new JsonSerializer().serialize('t', [Number.NaN])).rejects.toMatchObject({ path: '/0' });
  const shallow = new JsonDeserializer({ limits: { maxDepth: 1 } });
  expect(() => shallow.deserializeSync({ payload: '[[]]', headers: {} })).toThrow(coded('LIMIT_EXCEEDED'));
});

describe.each([
  ['string', StringSerializer, StringDeserializer, 'four'],
  ['bytes', BytesSerializer, BytesDeserializer, new Uint8Array(4)],
  ['JSON', JsonSerializer, JsonDeserializer, 1234],
])('the %s classes keep the contract', (_, Serializer, Deserializer, value) => {
  const sent = { ...new Serializer().serializeSync('t', value), destination: 't' };

  test('size limit', async () => {
    const limits = { maxPayloadBytes: 3 };
    const refusal = { code: 'LIMIT_EXCEEDED', destination: 't', retryable: false };
    await expect(Serializer.fromProperties({}, { limits }).serialize('t', value)).rejects.toMatchObject(refusal);
    await expect(Deserializer.fromProperties({}, { limits }).deserialize(sent)).rejects.toMatchObject(refusal);
  });

  test('abort and close', async () => {
    const [serializer, deserializer] = [new Serializer(), new Deserializer()];
    const signal = AbortSignal.abort('why');
    await expect(serializer.serialize('t', value, { signal })).rejects.toBe('why');
    await expect(deserializer.deserialize(sent, { signal })).rejects.toBe('why');
    await Promise.all([serializer.preload('t'), deserializer.preload(1)]);
    expect(deserializer.deserializeSync(sent)).toEqual(value);
    await Promise.all([serializer.close(), deserializer[Symbol.asyncDispose]()]);
    expect(() => serializer.serializeSync('t', value)).toThrow(coded('CLOSED'));
    expect(() => deserializer.deserializeSync(sent)).toThrow(coded('CLOSED'));
  });

  test('wrong options and arguments', () => {
    expect(() => new Serializer({ limit: {} })).toThrow(coded('INVALID_OPTION', 'mean "limits"'));
    expect(() => Deserializer.fromProperties('solace.registry.ulr=x')).toThrow(coded('INVALID_OPTION', 'registry.url'));
    expect(() => new Deserializer().deserializeSync(sent.payload)).toThrow(coded('INVALID_ARGUMENT'));
  });
});
