// Schemas are often written for Java, .NET or Python. What is not translated here is left for RegExp to refuse.
import { isStackOverflow } from '@serdes-kit/core';

/** The POSIX classes, which are ASCII in Java: `\p{Alnum}`, or elsewhere `[:alnum:]`. */
const POSIX_CLASSES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    alnum: 'a-zA-Z0-9',
    alpha: 'a-zA-Z',
    ascii: '\\x00-\\x7f',
    blank: ' \\t',
    cntrl: '\\x00-\\x1f\\x7f',
    digit: '0-9',
    graph: '!-~',
    lower: 'a-z',
    print: ' -~',
    punct: '!-\\/:-@\\[-`\\{-~',
    space: ' \\t-\\r',
    upper: 'A-Z',
    xdigit: '0-9a-fA-F',
  }),
);

const OUTSIDE_A_CLASS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    '\\A': '(?<![^])',
    '\\z': '(?![^])',
    '\\Z': '(?=\\n?(?![^]))',
    '\\R': '(?:\\r\\n|[\\n-\\r\\x85\\u2028\\u2029])',
    '(?P<': '(?<',
    '{': '\\{',
    '}': '\\}',
    ']': '\\]',
  }),
);

const ESCAPE = String.raw`\\Q.*?(?:\\E|$)|\\[pPxu]\{[^}]*\}|\\[pP][A-Z]|\\x\w\w|\\u\w{4}|\\c\w|\\.`;
const POSIX_CLASS = String.raw`\[:[a-z]+:\]`;
const MEMBERS = String.raw`(?:${POSIX_CLASS}|\\.|[^\]\\])*?`;
/** Java's `[a-z&&[^x]]` and .NET's `[a-z-[x]]`. */
const COMBINED_CLASS = String.raw`\[(${MEMBERS})(&&|-)\[(${MEMBERS})\]\]`;
const TOKEN = new RegExp(
  String.raw`${ESCAPE}|${COMBINED_CLASS}|\[${MEMBERS}\]|\(\?#[^)]*\)|\(\?P<|\{\d+(?:,\d*)?\}\+?|[*+?]\+|.`,
  'gsu',
);
const CLASS_TOKEN = new RegExp(`${ESCAPE}|${POSIX_CLASS}|.`, 'gsu');

function literal(text: string): string {
  return text.replace(/[ -/:-@[-`{-~]/g, (character) => `\\x${character.charCodeAt(0).toString(16)}`);
}

function isProperty(name: string): boolean {
  try {
    return new RegExp(`\\p{${name}}`, 'u').unicode;
  } catch (error) {
    if (isStackOverflow(error)) throw error;
    return false;
  }
}

/** What a token such as `\d` or `\p{IsLatin}` stands for, as the inside of a class. */
function membersOf(token: string): string | undefined {
  if (/^\\[dDsSwW]$/.test(token)) return token;
  if (token === '\\h') return '\\t\\p{Zs}';
  if (token.startsWith('[:')) return POSIX_CLASSES.get(token.slice(2, -2));
  const [, sign, name = ''] = /^\\([pP])\{?([^}]+)/.exec(token) ?? [];
  if (sign === undefined) return undefined;
  const posix = POSIX_CLASSES.get(name.toLowerCase());
  if (posix !== undefined && !isProperty(name)) return sign === 'p' ? posix : undefined;
  const bare = name.replace(/^Is/, '');
  return `\\${sign}{${isProperty(bare) ? bare : `Script=${bare}`}}`;
}

function translateEscape(token: string): string {
  if (token.startsWith('\\Q')) return literal(token.slice(2).replace(/\\E$/, ''));
  if (token.startsWith('\\x{')) return `\\u${token.slice(2)}`;
  return /^\\[^\dA-Za-z]/.test(token) ? literal(token.slice(1)) : token;
}

function translateClass(inside: string): string {
  const tokens = inside.match(CLASS_TOKEN) ?? [];
  const members = tokens.map(membersOf);
  const translated = tokens.map((token, at) => {
    // In `[\w-.]` the hyphen stands for itself, since a class cannot be the end of a range.
    if (token === '-' && (members[at - 1] ?? members[at + 1]) !== undefined) return literal(token);
    if (token.startsWith('[:') && members[at] === undefined) throw new SyntaxError('Unknown POSIX class');
    if (token === '&' && tokens[at + 1] === '&' && tokens[at + 2] === '[') throw new SyntaxError('Nested class');
    return members[at] ?? translateEscape(token);
  });
  return `[${translated.join('')}]`;
}

function translateToken([token, left = '', operator, right = '']: RegExpMatchArray): string {
  if (operator !== undefined) {
    return `(?:(?${operator === '-' ? '!' : '='}${translateClass(right)})${translateClass(left)})`;
  }
  if (token.startsWith('(?#')) return '';
  if (token.startsWith('[') && token.length > 1) return translateClass(token.slice(1, -1));
  const members = membersOf(token.replace(/^\\P/, '\\p'));
  if (members !== undefined) return `[${token.startsWith('\\P') ? '^' : ''}${members}]`;
  return OUTSIDE_A_CLASS.get(token) ?? translateEscape(token);
}

/** A possessive quantifier gives nothing back. On one character, that is to stop only at its most or at a mismatch. */
function possessive(atom: string, quantifier: string): string {
  const most = quantifier === '?' ? '1' : /(\d+)\}/.exec(quantifier)?.[1];
  const untilMismatch = `${atom}${quantifier}(?!${atom})`;
  return most === undefined ? untilMismatch : `(?:${atom}{${most}}|${untilMismatch})`;
}

/** Rewrites what other engines allow and the `u` flag does not, keeping its meaning. */
export function translatePattern(source: string): string {
  const parts: string[] = [];
  let isAfterCharacter = false;
  for (const match of source.matchAll(TOKEN)) {
    const [token] = match;
    const isPossessive = isAfterCharacter && /^[*+?{].*\+$/.test(token);
    parts.push(isPossessive ? possessive(parts.pop() as string, token.slice(0, -1)) : translateToken(match));
    isAfterCharacter = !/^(?:[()|*+?{>]|\\[QR\d])/.test(token);
  }
  return parts.join('');
}
