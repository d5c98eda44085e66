import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as node from '../src/platform/node.ts';
import * as web from '../src/platform/web.ts';

const anyCodeUnit = fc.oneof(fc.nat(0x7f), fc.nat(0x900), fc.integer({ min: 0xd7f0, max: 0xe010 }), fc.nat(0xffff));
const texts = fc.oneof(
  fc.array(anyCodeUnit, { maxLength: 200, size: 'max' }).map((codes) => String.fromCharCode(...codes)),
  fc.string({ unit: 'binary' }),
  fc.string({ unit: 'binary-ascii', maxLength: 2000, size: 'max' }),
);
const damaged = fc.tuple(texts, fc.nat(), fc.nat(255)).map(([text, at, byte]) => {
  const bytes = Buffer.from(text);
  bytes[at % (bytes.length * 2)] = byte;
  return bytes;
});
const payloads = fc.oneof(damaged, fc.uint8Array({ maxLength: 9000, size: 'max' }));

function holds(...property) {
  fc.assert(fc.property(...property), { seed: 15, numRuns: 300 });
}

test('both have the same members', () => {
  expect(Object.keys(web).sort()).toEqual(Object.keys(node).sort());
});

test('both measure, write and hash a text alike', () => {
  holds(texts, (text) => {
    const [onWeb, onNode] = [web, node].map((platform) => {
      const room = Buffer.alloc(text.length * 3 + 4);
      const written = platform.writeUtf8(room, text, 2, text.length * 3);
      const encoded = Buffer.from(platform.encodeUtf8(text));
      return [platform.utf8Length(text), encoded.toString('hex'), written, room.toString('hex'), platform.sha256(text)];
    });
    expect(onWeb).toEqual(onNode);
  });
});

test('both write and read UTF-16 and Latin-1 alike', () => {
  holds(texts, fc.constantFrom('BE', 'LE'), (text, order) => {
    const bytes = node.encodeUtf16(text, order);
    expect(Buffer.from(web.encodeUtf16(text, order))).toEqual(bytes);
    const unaligned = Uint8Array.of(0, ...bytes).subarray(1);
    expect([web.readUtf16(unaligned, order), node.readUtf16(unaligned, order)]).toEqual([text, text]);
    expect(Buffer.from(web.encodeLatin1(bytes.toString('latin1')))).toEqual(bytes);
  });
});

test('the hashes agree at every length around the end of a block', () => {
  for (let length = 0; length < 200; length++) {
    expect(web.sha256('x'.repeat(length))).toBe(node.sha256('x'.repeat(length)));
  }
});

test('both read any bytes alike', () => {
  holds(payloads, fc.nat(3), fc.nat(3), (bytes, before, after) => {
    const start = Math.min(before, bytes.length);
    const end = Math.max(start, bytes.length - after);
    const [onWeb, onNode] = [web, node].map((platform) => [
      platform.readUtf8(bytes, start, end),
      platform.readLatin1(bytes, start, end),
      platform.readAscii(bytes, start, end).replace(/[\u0080-\uffff]/g, '?'),
    ]);
    expect(onWeb).toEqual(onNode);
  });
});

test('a byte-order mark is kept', () => {
  expect(web.readUtf8(Uint8Array.of(0xef, 0xbb, 0xbf, 0x61), 0, 4)).toBe('\uFEFFa');
});

test('a payload on the web can be transferred without taking others along', () => {
  const memory = web.allocateShared(8);
  new Uint8Array(memory).set([1, 2, 3, 4]);
  const [first, second] = [0, 2].map((start) => new web.PayloadView(memory, start, 2));
  structuredClone(first, { transfer: [first.buffer] });
  expect([...second]).toEqual([3, 4]);
});
