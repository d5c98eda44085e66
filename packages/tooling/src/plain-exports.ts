import type { Rolldown } from 'tsdown';

const GETTER =
  /^Object\.defineProperty\(exports, ['"]([\w$]+)['"], \{\s*enumerable: true,\s*get: function\s?\(\) \{\s*return ([\w$]+);\s*\}\s*\}\);$/gm;

/** A CommonJS chunk exports through getters, which slow the calls in a codec's loops. Only a `let` needs one. */
export const plainExports: Rolldown.Plugin = {
  name: 'plain-exports',
  renderChunk(code) {
    const changing = new Set(Array.from(code.matchAll(/^let ([\w$]+)/gm), ([, name]) => name));
    return code.replace(GETTER, (getter, name, local) =>
      changing.has(local) ? getter : `exports.${name} = ${local};`,
    );
  },
};
