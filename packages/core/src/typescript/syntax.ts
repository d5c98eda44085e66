// TypeScript source, built so that no text from a schema can become code.

/** The members of a union. None is `never`. */
export type Alternatives = readonly string[];

export interface Member {
  /** Already a property's name or an index signature. */
  readonly key: string;
  readonly type: Alternatives;
  readonly doc?: unknown;
}

export const UNKNOWN: Alternatives = ['unknown'];
export const ANY_KEY = '[key: string]';

export function stringLiteral(text: string): string {
  return JSON.stringify(text).replaceAll('\u2028', '\\u2028').replaceAll('\u2029', '\\u2029');
}

export function propertyKey(name: string): string {
  return /^[A-Za-z_$][\w$]*$/.test(name) ? name : stringLiteral(name);
}

export function formatType(type: Alternatives): string {
  return type.includes('unknown') ? 'unknown' : [...new Set(type)].join(' | ') || 'never';
}

/** In brackets if it could bind too loosely to stand before `[]` or beside `&`. */
export function operand(type: Alternatives): string {
  const text = formatType(type);
  return (new Set(type).size > 1 && text !== 'unknown') || text.includes(' & ') ? `(${text})` : text;
}

export function intersection(parts: readonly Alternatives[]): Alternatives {
  const telling = parts.filter((part) => !part.includes('unknown'));
  if (telling.some((part) => part.length === 0)) return [];
  return telling.length > 1 ? [[...new Set(telling.map(operand))].join(' & ')] : (telling[0] ?? UNKNOWN);
}

export function docComment(doc: unknown): string {
  if (typeof doc !== 'string' || doc.trim() === '') return '';
  // The compiler acts on `@ts-ignore` and `@internal` even in a comment.
  const lines = doc
    .trim()
    .replaceAll('*/', '*\\/')
    .replace(/@(?=ts-|internal|jsx)/g, '@\u200b')
    .split(/\r\n|[\n\r\u2028\u2029]/);
  return lines.length === 1
    ? `/** ${lines[0]} */\n`
    : `/**\n${lines.map((line) => ` * ${line}`.trimEnd()).join('\n')}\n */\n`;
}

export function objectType(members: readonly Member[]): string {
  // `{}` would mean anything but null.
  const [only = { key: ANY_KEY, type: [] }, second] = members;
  const inline = `{ ${only.key}: ${formatType(only.type)} }`;
  if (second === undefined && docComment(only.doc) === '' && !inline.includes('\n')) return inline;
  const body = members.map(({ key, type, doc }) => `${docComment(doc)}${key}: ${formatType(type)};`).join('\n');
  return `{\n${body.replace(/^/gm, '  ')}\n}`;
}
