import { invalidOption } from '@serdes-kit/core';

const ESCAPES: Readonly<Record<string, string>> = { t: '\t', n: '\n', r: '\r', f: '\f' };

function unescapeText(text: string, line: number): string {
  return text.replace(/\\(u[\da-fA-F]{4}|.|$)/gs, (_, escaped: string) => {
    if (escaped === 'u') throw invalidOption(`Line ${line} of the properties has a malformed \\u escape.`);
    return escaped.length > 1
      ? String.fromCharCode(Number.parseInt(escaped.slice(1), 16))
      : (ESCAPES[escaped] ?? escaped);
  });
}

function continues(line: string): boolean {
  let end = line.length;
  while (line[end - 1] === '\\') end--;
  return (line.length - end) % 2 === 1;
}

/** Reads the text of a `.properties` file by the rules of `java.util.Properties`. */
export function parsePropertiesText(text: string): Map<string, string> {
  const entries = new Map<string, string>();
  const lines = text
    .replace(/^\uFEFF/, '')
    .split(/\r\n|\r|\n/)
    .map((line) => line.replace(/^[ \t\f]+/, ''));
  for (let index = 0; index < lines.length; index++) {
    let line = lines[index] as string;
    if (line === '' || line.startsWith('#') || line.startsWith('!')) continue;
    if (line.includes('\0'))
      throw invalidOption('The properties hold NUL characters: was a UTF-16 file read as UTF-8?');
    while (continues(line)) line = line.slice(0, -1) + (lines[++index] ?? '');
    const [, key = '', value = ''] = /^((?:\\.|[^\\=: \t\f])*)[ \t\f]*[=:]?[ \t\f]*(.*)$/s.exec(line) ?? [];
    entries.set(unescapeText(key, index + 1), unescapeText(value, index + 1));
  }
  return entries;
}
