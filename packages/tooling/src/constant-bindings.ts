import type { Rolldown } from 'tsdown';

const CODECS = /(avro|json-schema)[\\/]src[\\/](binary|fast|validation)[\\/]/;
const IMPORT = /^import \{ (.+) \} from ("[./]+core-[\w-]+\.mjs");$/gm;
const EXPORT = /^export \{ (.+) \};$/m;

/** Each item of a list such as `a as b, c`, as its two names. */
function pairsIn(list: string): [string, string][] {
  return list.split(', ').map((item) => {
    const [first = item, second = first] = item.split(' as ');
    return [first, second];
  });
}

function importAsConstants(_: string, list: string, source: string): string {
  const pairs = pairsIn(list);
  return `import { ${pairs.map(([name, local]) => `${name} as ${local}$in`).join(', ')} } from ${source};
const ${pairs.map(([, local]) => `${local} = ${local}$in`).join(', ')};`;
}

function exportCopies(list: string, code: string): string {
  const pairs = pairsIn(list);
  const variable = pairs.find(([local]) => code.includes(`\nlet ${local} `));
  if (variable !== undefined) throw new Error(`A copy of the exported variable ${variable[0]} would go stale.`);
  return `const ${pairs.map(([local]) => `${local}$out = ${local}`).join(', ')};
export { ${pairs.map(([local, name]) => `${local}$out as ${name}`).join(', ')} };`;
}

/**
 * V8 reads whatever an ES module imports or exports anew at each use, and folds only a module's own constants. The
 * codecs' loops use the chunks `core` and `headers`, and gain up to a tenth when those names are constants.
 */
export const constantBindings: Rolldown.Plugin = {
  name: 'constant-bindings',
  generateBundle(_, files) {
    for (const file of Object.values(files)) {
      if (file.type !== 'chunk' || !file.fileName.endsWith('.mjs')) continue;
      if (file.name === 'core' || file.name === 'headers')
        file.code = file.code.replace(EXPORT, (_, list) => exportCopies(list, file.code));
      else if (file.moduleIds.some((id) => CODECS.test(id))) file.code = file.code.replace(IMPORT, importAsConstants);
    }
  },
};
