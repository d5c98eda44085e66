// undici's dispatchers are copied into the build. As published they `require` Node's modules, which an application that
// is bundled as an ES module cannot do, and their paths are no promise of undici's, so the version must be ours.
import { join } from 'node:path';
import type { Rolldown } from 'tsdown';
import { workspaceRoot } from './entry-points.ts';

const LOADER: string = join(workspaceRoot, 'packages/core/src/platform/node-module.ts');
const IN_UNDICI = /[\\/]node_modules[\\/]undici[\\/]/;

export const copyUndici: Rolldown.Plugin = {
  name: 'copy-undici',
  options: (options) => ({
    ...options,
    transform: { ...options.transform, inject: { __loadNodeModule: [LOADER, 'loadNodeModule'] } },
  }),
  transform: {
    filter: { id: IN_UNDICI },
    handler: (code) =>
      code
        // Only a body of form data needs this, and it brings all of `fetch` along.
        .replaceAll("require('../web/fetch/body.js')", '({})')
        // We do not ask for HTTP/2, and loading it loads TLS and all of `crypto` too.
        .replace("require('./client-h2.js')", '((...args) => $&(...args))')
        .replace(/\brequire\(('node:[\w/]+')\)/g, '__loadNodeModule($1)')
        // Jest's jsdom takes two of these globals away, and its timers are numbers.
        .replace(/(?<![.\w])(?=(?:set|clear)(?:Immediate|Timeout)\()/g, "__loadNodeModule('node:timers')."),
  },
};
