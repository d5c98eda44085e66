import { decodeTextFile, tryParseSchemaText } from '@serdes-kit/core';
import { expect, test } from 'vitest';
import { isNotAvro } from '../../avro/src/recognise.ts';
import { isNotJsonSchema } from '../../json-schema/src/recognise.ts';

test.each([
  ['"string"', 'AVRO'],
  ['["null","int"]', 'AVRO'],
  ['{"type":"record","name":"A","fields":[],"$schema":"editor"}', 'AVRO'],
  ['{"type":"array","items":{"type":"long"}}', 'AVRO'],
  ['{"type":"array","items":["null","string"]}', 'AVRO'],
  ['{"type":"array","items":["null",{"type":"string","$id":"a"}]}', 'AVRO'],
  ['{"type":"array","items":[{"type":"string"},{"type":"integer"}]}', 'JSON'],
  ['true', 'JSON'],
  ['{}', 'JSON'],
  ['{"type":["string","null"]}', 'JSON'],
  ['{"type":"string","$schema":"http://json-schema.org/draft-07/schema#"}', 'JSON'],
  ['{"type":"array","items":[{"type":"integer"}]}', 'JSON'],
  ['{"type":"array"}', 'JSON'],
  ['{"type":"string"}', undefined],
  ['{"type":"array","items":{"type":"boolean"}}', undefined],
  ['syntax = "proto3";', undefined],
])('%s is of the format %s', (text, format) => {
  const schema = tryParseSchemaText(text);
  expect([isNotJsonSchema(schema), isNotAvro(schema)]).toEqual([format === 'AVRO', format === 'JSON']);
});

const text = '{"doc":\r\n"café"}';
test.each([
  ['UTF-8', Buffer.from(text)],
  ['UTF-8 with a mark', Buffer.from(`\uFEFF${text}`)],
  ['UTF-16LE', Buffer.from(text, 'utf16le')],
  ['UTF-16LE with a mark', Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ['UTF-16BE', Buffer.from(text, 'utf16le').swap16()],
  ['UTF-16BE with a mark', Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
])('a file in %s gives its text', (_, bytes) => {
  expect(decodeTextFile(bytes, 'a.json', 'INVALID_SCHEMA')).toBe(text);
});

test.each([
  [Buffer.from(text, 'latin1'), /a\.json is not valid UTF-8 on line 2/],
  [Uint8Array.of(0xff, 0xfe, 0, 0, 0x7b, 0, 0, 0), /UTF-32/],
])('a file in another encoding is refused with the cause (%#)', (bytes, message) => {
  expect(() => decodeTextFile(bytes, 'a.json', 'INVALID_SCHEMA')).toThrow(message);
});
