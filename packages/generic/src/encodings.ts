import { decodeUtf8, didYouMean, quote, SerializationError, wrongOption } from '@serdes-kit/core';
import { encodeLatin1, encodeUtf8, encodeUtf16, readLatin1, readUtf16 } from '@serdes-kit/core/platform';

/** An encoding by its Java or .NET name. Case, `-` and `_` do not matter. */
export type StringEncoding =
  | 'UTF-8'
  | 'UTF-16'
  | 'UTF-16BE'
  | 'UTF-16LE'
  | 'ISO-8859-1'
  | 'US-ASCII'
  | 'Unicode'
  | 'BigEndianUnicode'
  | 'Latin1'
  | 'ASCII'
  | (string & {});

export interface Charset {
  encode(text: string): Uint8Array;
  decode(bytes: Uint8Array): string;
}

const LONE_SURROGATE = /\p{Surrogate}/u;

function checkEncodable(text: string, unfit: RegExp, name: string): void {
  const index = text.search(unfit);
  if (index < 0) return;
  const code = (text.codePointAt(index) as number).toString(16).toUpperCase().padStart(4, '0');
  const problem = `The string has U+${code} at index ${index}, which ${name} cannot hold.`;
  throw new SerializationError('INVALID_VALUE', problem, { path: '' });
}

function malformed(name: string, offset: number, why: string): SerializationError {
  return new SerializationError(
    'MALFORMED_PAYLOAD',
    `The payload is not valid ${name} at byte offset ${offset}: ${why}.`,
  );
}

const utf8: Charset = {
  encode(text) {
    if (!text.isWellFormed()) checkEncodable(text, LONE_SURROGATE, 'UTF-8');
    return encodeUtf8(text);
  },
  decode: decodeUtf8,
};

/** With the byte order in its name, UTF-16 writes no mark, and a leading U+FEFF is part of the text. */
function orderedUtf16(order: 'BE' | 'LE'): Charset {
  return {
    encode(text) {
      if (!text.isWellFormed()) checkEncodable(text, LONE_SURROGATE, 'UTF-16');
      return encodeUtf16(text, order);
    },
    decode(bytes) {
      if (bytes.length % 2 === 1) throw malformed(`UTF-16${order}`, bytes.length - 1, 'it has an odd length');
      const text = readUtf16(bytes, order);
      if (text.isWellFormed()) return text;
      throw malformed(`UTF-16${order}`, text.search(LONE_SURROGATE) * 2, 'half of a surrogate pair');
    },
  };
}

const utf16be = orderedUtf16('BE');
const utf16le = orderedUtf16('LE');

/** Java's UTF-16: written big-endian after a byte-order mark, read in the order of the mark or else big-endian. */
const markedUtf16: Charset = {
  encode(text) {
    if (!text.isWellFormed()) checkEncodable(text, LONE_SURROGATE, 'UTF-16');
    return encodeUtf16(text && `\uFEFF${text}`, 'BE');
  },
  decode(bytes) {
    const text = (bytes[0] === 0xff && bytes[1] === 0xfe ? utf16le : utf16be).decode(bytes);
    return text.startsWith('\uFEFF') ? text.slice(1) : text;
  },
};

function singleByte(name: string, unfit: RegExp): Charset {
  return {
    encode(text) {
      checkEncodable(text, unfit, name);
      return encodeLatin1(text);
    },
    decode(bytes) {
      const text = readLatin1(bytes, 0, bytes.length);
      const offset = text.search(unfit);
      if (offset >= 0) throw malformed(name, offset, `it has no byte 0x${text.charCodeAt(offset).toString(16)}`);
      return text;
    },
  };
}

const latin1 = singleByte('ISO-8859-1', /[\u0100-\uffff]/);
const ascii = singleByte('US-ASCII', /[\u0080-\uffff]/);

const CHARSETS: Readonly<Record<string, Charset>> = {
  'UTF-8': utf8,
  'UTF-16': markedUtf16,
  'UTF-16BE': utf16be,
  'UTF-16LE': utf16le,
  'ISO-8859-1': latin1,
  'US-ASCII': ascii,
  Unicode: utf16le,
  BigEndianUnicode: utf16be,
  unicodeFFFE: utf16be,
  UnicodeBigUnmarked: utf16be,
  UnicodeLittleUnmarked: utf16le,
  Latin1: latin1,
  ASCII: ascii,
};

function fold(name: string): string {
  return name.replace(/[-_]/g, '').toLowerCase();
}

export function charsetNamed(encoding: string = 'UTF-8'): Charset {
  const names = Object.keys(CHARSETS);
  const name = names.find((candidate) => fold(candidate) === fold(encoding));
  if (name !== undefined) return CHARSETS[name] as Charset;
  throw wrongOption(
    'encoding',
    `must be one of ${names.join(', ')}, but is ${quote(encoding)}.${didYouMean(encoding, names)}`,
  );
}
