import { readBytesText } from '@serdes-kit/core/format';
// Payloads and headers as tools print them.

export type TextForm = 'hex' | 'base64';

/** The offset and the bytes of a row of `xxd`, and of `hexdump -C`. A column of text follows both. */
const ROW_FORMS = [/^([\da-f]{7,8}): ((?:[\da-f]+ ?)+)/i, /^([\da-f]{8})(?: {2}([\da-f ]+)\|.*\|)?$/i];

/** Each row must start where the last ended: these tools can leave out rows that repeat. */
function hexOfRows(lines: readonly string[]): string | undefined {
  const form = ROW_FORMS.find((candidate) => candidate.exec(lines[0] ?? '')?.[2]);
  if (form === undefined) return undefined;
  let hex = '';
  for (const line of lines) {
    const [, offset = '', bytes = ''] = form.exec(line) ?? [];
    if (Number.parseInt(offset, 16) !== hex.length / 2) return undefined;
    hex += bytes.replaceAll(' ', '');
  }
  return hex;
}

/** What the broker's client libraries print for `message.dump()`: a length, then rows of 16 bytes and their text. */
function hexOfMessageDump(lines: readonly string[]): string | undefined {
  const start = lines.findIndex((line) => line.startsWith('Binary Attachment:'));
  const length = Number(/len=(\d+)/.exec(lines[start] ?? '')?.[1]);
  const bytes = lines
    .slice(start + 1)
    .flatMap((line) => line.split(/\s+/, 16))
    .slice(0, length);
  return bytes.length === length && bytes.every((byte) => byte.length === 2) ? bytes.join('') : undefined;
}

/** A group with an odd number of digits is no run of bytes; it may be an offset of a dump that is not understood. */
function bareHex(text: string): string | undefined {
  const groups = text.split(/\b0x|\\x|[\s:,-]/i);
  return groups.every((group) => group.length % 2 === 0) ? groups.join('') : undefined;
}

/** Takes the separators, line breaks and columns that dump tools add. */
export function readDump(text: string, form: TextForm): Uint8Array | undefined {
  if (form === 'base64') {
    const compact = text.replace(/\s/g, '');
    return readBytesText(compact.padEnd(Math.ceil(compact.length / 4) * 4, '='), 'base64');
  }
  const lines = text
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .filter((line) => line !== '');
  const hex = hexOfMessageDump(lines) ?? hexOfRows(lines) ?? bareHex(text);
  return hex === undefined ? undefined : readBytesText(hex, 'hex');
}

export function plainName(header: string): string {
  return header.toLowerCase().replace(/^solace-user-property-/, '');
}

/**
 * `name=value` or `name: value`. The broker's REST interface adds a prefix and `; type=int64`, and a message dump has
 * `Key 'name' (INT64): value`.
 */
export function parseHeader(line: string): [string, string] | undefined {
  const [, name, value] = /^\s*Key '(.+?)' \(\w+\):?(.*)$/.exec(line) ?? /^\s*([^:=\s]+)\s*[:=](.*)$/.exec(line) ?? [];
  if (name === undefined || value === undefined) return undefined;
  return [plainName(name), value.replace(/;\s*type=\w+\s*$/i, '').trim()];
}
