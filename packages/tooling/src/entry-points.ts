import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const workspaceRoot: string = fileURLToPath(new URL('../../../', import.meta.url));

/** Subpath to source file. A subpath with `internal` in it is for sibling packages, and promises nothing. */
type Entries = Readonly<Record<string, string>>;

const USUAL: Entries = { '.': 'index.ts', './internal': 'internal.ts' };

/** A format's tools are entries of their own, so that a serializer does not load them. */
function formatEntries(typeGenerator: string): Entries {
  return {
    ...USUAL,
    './internal/format': 'tools/format.ts',
    './internal/compatibility': 'compatibility/index.ts',
    './internal/typescript': `typescript/${typeGenerator}`,
  };
}

/**
 * The released packages and their entry points, a layer to a row. A package imports only from the rows below its own.
 * `npm run entries` writes the export maps and the `paths` of tsconfig.base.json from this table.
 */
export const LAYERS: readonly Readonly<Record<string, Entries>>[] = [
  { cli: {} },
  { 'local-registry': { '.': 'index.ts' } },
  { 'schema-tools': { ...USUAL, './internal/formats': 'formats.ts' } },
  {
    messaging: {
      '.': 'index.ts',
      './rest': 'rest/index.ts',
      './amqp': 'amqp/index.ts',
      './mqtt': 'mqtt/index.ts',
      './smf': 'smf/index.ts',
    },
  },
  { kafka: { '.': 'index.ts' } },
  {
    avro: formatEntries('avro-types.ts'),
    'json-schema': { ...formatEntries('json-types.ts'), './internal/ajv': 'validation/ajv-on-node.ts' },
  },
  { generic: { '.': 'index.ts' } },
  {
    'schema-resolver': {
      ...USUAL,
      './contract': 'contract.ts',
      './internal/properties': 'properties/reader.ts',
      './internal/apicurio': 'stores/apicurio/index.ts',
      './internal/confluent': 'stores/confluent/index.ts',
    },
  },
  {
    'registry-client': { ...USUAL, './internal/apicurio': 'schema-client.ts', './internal/confluent': 'confluent.ts' },
  },
  {
    core: {
      '.': 'index.ts',
      './codec': 'codec.ts',
      './format': 'format/index.ts',
      './http': 'http/index.ts',
      './platform': 'platform/node.ts',
      './typescript': 'typescript/index.ts',
    },
  },
];

export const ROOT_PACKAGE = 'serdes-kit';

/**
 * The entries that have a second source, for the web. They stay imports in the build, so that an export condition chooses.
 * The root package has no sibling to import them from, so it imports them from itself, at `rootSubpath`.
 */
export const WEB_TWINS: Readonly<Record<string, { file: string; rootSubpath: string }>> = {
  '@serdes-kit/core/platform': { file: 'packages/core/src/platform/web.ts', rootSubpath: './internal/platform' },
  '@serdes-kit/json-schema/internal/ajv': {
    file: 'packages/json-schema/src/validation/ajv-on-web.ts',
    rootSubpath: './internal/ajv',
  },
};

export interface EntryPoint {
  readonly packageName: string;
  readonly subpath: string;
  /** The source file, from the workspace's root. */
  readonly file: string;
  /** The built file in `dist`, without its extension. */
  readonly output: string;
  /** What stands in for it where Node's modules are missing. */
  readonly web?: { readonly file: string; readonly output: string } | undefined;
}

function outputOf(subpath: string): string {
  return subpath === '.' ? 'index' : subpath.slice('./'.length);
}

const scopedEntries: EntryPoint[] = LAYERS.flatMap((layer) => Object.entries(layer)).flatMap(([folder, entries]) =>
  Object.entries(entries).map(([subpath, file]) => {
    const [packageName, output] = [`@serdes-kit/${folder}`, outputOf(subpath)];
    const twin = WEB_TWINS[packageName + subpath.slice(1)];
    const web = twin && { file: twin.file, output: `${output}-web` };
    return { packageName, subpath, file: `packages/${folder}/src/${file}`, output, web };
  }),
);

/** The root package has each public entry of the others, from the same source. Its own top is the resolver's. */
function inRootPackage(entry: EntryPoint): EntryPoint[] {
  const { packageName, subpath, file } = entry;
  const twin = WEB_TWINS[packageName + subpath.slice(1)];
  if (twin !== undefined) return [{ ...entry, packageName: ROOT_PACKAGE, subpath: twin.rootSubpath }];
  if (packageName === '@serdes-kit/core' || subpath.includes('internal')) return [];
  const own = packageName.replace('@serdes-kit', '.') + subpath.slice(1);
  const subpaths = own === './schema-resolver' ? ['.', own] : [own];
  const output = outputOf(subpaths[0] as string);
  return subpaths.map((name) => ({ packageName: ROOT_PACKAGE, subpath: name, file, output }));
}

export const ENTRY_POINTS: readonly EntryPoint[] = [...scopedEntries, ...scopedEntries.flatMap(inRootPackage)];

export function entryPointsOf(packageName: string): EntryPoint[] {
  return ENTRY_POINTS.filter((entry) => entry.packageName === packageName).sort((a, b) =>
    a.subpath < b.subpath ? -1 : 1,
  );
}

/** Import specifier to source file, from the workspace's root. */
export const SOURCE_PATHS: ReadonlyMap<string, string> = new Map([
  ...ENTRY_POINTS.map(({ packageName, subpath, file }) => [packageName + subpath.slice(1), file] as const),
  ['@serdes-kit/testing', 'packages/testing/src/index.ts'],
]);

/** For vitest, so that tests run the source. */
export const sourceAliases: { find: RegExp; replacement: string }[] = [...SOURCE_PATHS].map(([specifier, file]) => ({
  find: new RegExp(`^${specifier}$`),
  replacement: join(workspaceRoot, file),
}));
