const ANCHORS: Readonly<Record<string, string>> = { A: '^', z: '$', Z: '$' };

/** In `[\w-.]` the hyphen stands for itself, since a class cannot be the end of a range. */
function escapeFalseRanges(characterClass: string): string {
  return characterClass.replace(/(\\[dDsSwW]|\\[pP]\{[^}]*\})-/g, '$1\\x2d');
}

/** Rewrites what Java, .NET and older JavaScript allow and the `u` flag does not, keeping its meaning. */
function modernize(source: string): string {
  return source
    .replace(/\\([AzZ]|[^\dA-Za-z])/gu, (_, character: string) => {
      const code = character.charCodeAt(0);
      return ANCHORS[character] ?? (code < 0x80 ? `\\x${code.toString(16).padStart(2, '0')}` : character);
    })
    .replace(/\\.|\(\?P</gs, (token) => (token === '(?P<' ? '(?<' : token))
    .replace(/\\.|\[(?:\\.|[^\]\\])*\]/gs, escapeFalseRanges);
}

function tryRegExp(source: string, flags: string): RegExp | undefined {
  try {
    return new RegExp(source, flags);
  } catch {
    return undefined;
  }
}

/** Compiles a schema's pattern: with the `u` flag as the specification asks, and else as older engines read it. */
export function compilePattern(source: string): RegExp {
  const standard = tryRegExp(source, 'u');
  if (standard !== undefined) return standard;
  const [, flags = '', rest = ''] = /^(?:\(\?([ims]+)\))?(.*)$/s.exec(source) ?? [];
  const modern = modernize(rest);
  // Without the flag, an escape such as `\p{L}` or `\Q` would silently become a plain letter.
  const needsFlag = /\\[^\W\dbBcdDfknrsStuvwWx]|\\u\{/.test(modern);
  return needsFlag ? new RegExp(modern, `${flags}u`) : (tryRegExp(modern, `${flags}u`) ?? new RegExp(modern, flags));
}
