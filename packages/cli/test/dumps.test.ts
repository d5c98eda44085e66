import { expect, test } from 'vitest';
import { readDump } from '../src/records/dumps.ts';

// Its text column looks like hex too.
const PAYLOAD = Buffer.from('&ab cd ef 01 23 45 6\x02');

test.each([
  [
    'xxd',
    `00000000: 2661 6220 6364 2065 6620 3031 2032 3320  &ab cd ef 01 23 \r
00000010: 3435 2036 02                             45 6.\r\n`,
  ],
  [
    'hexdump -C',
    `00000000  26 61 62 20 63 64 20 65  66 20 30 31 20 32 33 20  |&ab cd ef 01 23 |
00000010  34 35 20 36 02                                    |45 6.|
00000015\n`,
  ],
  [
    "solclientjs's dump()",
    `Destination:                            [Topic u]

Binary Attachment:                      len=21
  26 61 62 20 63 64 20 65    66 20 30 31 20 32 33 20    &ab.cd.ef.01.23.
  34 35 20 36 02                                        45.6.\n`,
  ],
  ['a debugger', [...PAYLOAD].map((byte) => `0x${byte.toString(16).padStart(2, '0')}`).join(', ')],
])('reads hex from %s', (_tool, text) => {
  expect(readDump(text, 'hex')).toEqual(PAYLOAD);
});

test.each([
  ['the swapped words of plain hexdump', '0000000 4106 6164 0002\n0000005\n'],
  ['rows that were left out', `00000000  ${'00 '.repeat(16)} |................|\n*\n00000020\n`],
  ['a message dump that was cut short', 'Binary Attachment: len=5\n  06 41 64 61    .Ada\n'],
])('refuses %s', (_what, text) => {
  expect(readDump(text, 'hex')).toBeUndefined();
});
