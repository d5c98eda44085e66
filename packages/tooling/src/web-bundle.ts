// What a page downloads, as esbuild bundles it with no setting but the format.
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';

export interface Page {
  readonly title: string;
  readonly source: string;
  readonly targetKb: number;
}

export const PAGES: readonly Page[] = [
  { title: 'Avro', source: "export { AvroSerializer, AvroDeserializer } from 'serdes-kit/avro';", targetKb: 45 },
  {
    title: 'JSON Schema',
    source: "export { JsonSchemaSerializer, JsonSchemaDeserializer } from 'serdes-kit/json-schema';",
    targetKb: 80,
  },
];

/** Bundles `source` as if it were a file in the folder `project`. */
export async function bundleForWeb(source: string, project: string): Promise<string> {
  const stdin = { contents: source, resolveDir: project };
  // Without this, the workspace's `paths` would lead to the source.
  const tsconfigRaw = {};
  const result = await build({ stdin, tsconfigRaw, bundle: true, format: 'esm', minify: true, write: false });
  return result.outputFiles[0]?.text ?? '';
}

export async function pageKilobytes({ source }: Page, project: string): Promise<number> {
  return gzipSync(await bundleForWeb(source, project)).length / 1024;
}
