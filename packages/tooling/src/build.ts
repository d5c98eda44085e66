// Builds the package in the given folder. The root package bundles the others; a scoped one imports them.
import { readFileSync, renameSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { build, type InlineConfig, type Rolldown } from 'tsdown';
import { constantBindings } from './constant-bindings.ts';
import { entryPointsOf, ROOT_PACKAGE, WEB_TWINS, workspaceRoot } from './entry-points.ts';
import { keepLicences } from './licences.ts';
import { plainExports } from './plain-exports.ts';
import { copyUndici } from './undici.ts';

const folder: string = resolve(process.argv[2] ?? '.');
const manifest: { name: string; bin?: object } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

const libraryEntries: Record<string, string> = Object.fromEntries(
  entryPointsOf(manifest.name)
    .flatMap((entry) => (entry.web ? [entry, entry.web] : entry))
    .map(({ output, file }) => [output, join(workspaceRoot, file)]),
);
const command: string = join(workspaceRoot, 'packages/cli/src/bin.ts');
const commandEntry: Record<string, string> = manifest.bin === undefined ? {} : { bin: command };

const keepTwinsApart: Rolldown.Plugin = {
  name: 'keep-twins-apart',
  resolveId: {
    order: 'pre',
    filter: { id: new RegExp(`^(${Object.keys(WEB_TWINS).join('|')})$`) },
    handler: (id) => ({
      id: manifest.name === ROOT_PACKAGE ? ROOT_PACKAGE + WEB_TWINS[id]?.rootSubpath.slice(1) : id,
      external: true,
      moduleSideEffects: false,
    }),
  },
};

/** Nothing is imported for its side effects. Rolldown leaves such imports all the same, and one is of `node:module`. */
const dropBareImports: Rolldown.Plugin = {
  name: 'drop-bare-imports',
  generateBundle(_, files) {
    for (const file of Object.values(files)) {
      if (file.type === 'chunk') file.code = file.code.replace(/^import "[^"]+";\n/gm, '');
    }
  },
};

/** A library that is to be copied in, but is not installed, would stay an import that no user can resolve. */
const refuseUnresolved: Rolldown.Plugin = {
  name: 'refuse-unresolved',
  onLog(_, { code, message }) {
    if (code === 'UNRESOLVED_IMPORT') throw new Error(message);
  },
};

// Built aside and then swapped in, so that a failed build leaves the last good one.
const outDir: string = join(folder, 'node_modules', '.cache', `dist-${process.pid}`);
const shared: InlineConfig = {
  config: false,
  cwd: folder,
  tsconfig: join(workspaceRoot, 'tsconfig.json'),
  outDir,
  clean: false,
  platform: 'node',
  target: 'node20',
  fixedExtension: true,
  logLevel: 'warn',
  report: false,
  // Bundled, the messaging package's CommonJS helpers land in its AMQP entry, and every other entry then loads rhea.
  unbundle: manifest.name === '@serdes-kit/messaging',
  // Our classes are `AsyncDisposable`, which a project's own `lib` setting may not know.
  banner: { dts: '/// <reference lib="esnext.disposable" />' },
  plugins: [keepTwinsApart, copyUndici, keepLicences, refuseUnresolved],
  // ajv is copied in like undici: as its seventy files it takes four times as long to load.
  deps: { alwaysBundle: [/^undici\/lib\//, /^ajv/], onlyBundle: false },
  checks: { pluginTimings: false },
};

/** A module goes to the first chunk that matches, and takes along what it imports. A registry's API loads on demand. */
const SHARED_CHUNKS: Readonly<Record<string, RegExp>> = {
  core: /\/core\/src\/(?!platform|format|typescript|compatibility)/,
  headers: /\/schema-resolver\/src\/framing\/solace-headers/,
  access: /\/registry-client\/src\/(access|errors|options)/,
  client: /\/registry-client\/src\/(http\/|resources\/(artifacts|ids|rules|search|versions))/,
  resolver: /\/schema-resolver\/src\/(?!index|internal|contract|stores\/(apicurio|confluent))/,
};

/** Loading costs by the file and by the byte. Left alone, what every serializer needs is cut into forty files. */
const quickToLoad: Rolldown.OutputOptions = {
  comments: { jsdoc: false },
  codeSplitting: {
    groups: Object.entries(SHARED_CHUNKS).map(([name, pattern]) => ({
      name,
      test: (id) => pattern.test(id.replaceAll('\\', '/')) && !id.endsWith('.d.ts'),
      minShareCount: 2,
    })),
  },
};

const layout: Rolldown.OutputOptions = manifest.name === ROOT_PACKAGE ? quickToLoad : {};
const isLibrary: boolean = 'index' in libraryEntries;
await build({
  ...shared,
  format: 'esm',
  outputOptions: { ...layout, plugins: [dropBareImports, constantBindings] },
  entry: { ...libraryEntries, ...commandEntry },
  dts: isLibrary,
});
// Jest runs no `import()` unless it is asked to, so CommonJS loads on demand with `require`.
if (isLibrary)
  await build({
    ...shared,
    format: 'cjs',
    outputOptions: { ...layout, dynamicImportInCjs: false, plugins: [plainExports] },
    entry: libraryEntries,
    dts: true,
  });
rmSync(join(folder, 'dist'), { recursive: true, force: true });
renameSync(outDir, join(folder, 'dist'));
