import { createTextDecoder, nodeModule, readLatin1, readUtf8 } from '@serdes-kit/core/platform';
import { messageOf, SerializationError, type SerializationErrorCode } from './errors.ts';

export type FileEncoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'utf-32';

/** The encoding that a file's first four bytes show: by byte-order mark, or by the zero bytes of an ASCII character. */
export function detectEncoding(start: Uint8Array): FileEncoding {
  const [first, second, third, fourth] = start;
  if ((first === 0 && second === 0) || (third === 0 && fourth === 0)) return 'utf-32';
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  return 'utf-8';
}

/** A file's text, without its byte-order mark. A legacy code page is refused with `code`: we cannot tell which it is. */
export function decodeTextFile(bytes: Uint8Array, name: string, code: SerializationErrorCode): string {
  const encoding = detectEncoding(bytes);
  if (encoding === 'utf-32') {
    throw new SerializationError(code, `${name} is UTF-32 or not text. Save it as UTF-8.`);
  }
  try {
    return createTextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (cause) {
    const line = createTextDecoder(encoding).decode(bytes).split('\uFFFD', 1)[0]?.split('\n').length;
    const problem = `${name} is not valid ${encoding.toUpperCase()} on line ${line}; it may use a legacy code page.`;
    throw new SerializationError(code, `${problem} Save it as UTF-8.`, { cause });
  }
}

/** A `.properties` file that is not Unicode is in ISO 8859-1, the format's own encoding. */
export function decodePropertiesFile(bytes: Uint8Array, name: string): string {
  const isLatin1 = detectEncoding(bytes) === 'utf-8' && readUtf8(bytes, 0, bytes.length) === undefined;
  const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb;
  return isLatin1 && !hasMark ? readLatin1(bytes, 0, bytes.length) : decodeTextFile(bytes, name, 'INVALID_OPTION');
}

export function readFileBytes(path: string, code: SerializationErrorCode): Uint8Array {
  try {
    return (nodeModule('node:fs') as typeof import('node:fs')).readFileSync(path);
  } catch (cause) {
    throw new SerializationError(code, `Cannot read ${path}: ${messageOf(cause)}`, { cause });
  }
}

/** Reads a text file as people save them: UTF-8 or UTF-16, with or without a byte-order mark. */
export function readTextFile(path: string, code: SerializationErrorCode): string {
  return decodeTextFile(readFileBytes(path, code), path, code);
}
