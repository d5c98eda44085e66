// Imports point down the table of layers, and no file reaches itself, also not through types.
import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import ts from 'typescript';
import { LAYERS, SOURCE_PATHS, workspaceRoot } from './entry-points.ts';

/** A file's path from the workspace's root, to its text. */
export type Sources = ReadonlyMap<string, string>;

export function readSources(): Sources {
  const files = LAYERS.flatMap((layer) => Object.keys(layer)).flatMap((folder) =>
    readdirSync(join(workspaceRoot, 'packages', folder, 'src'), { recursive: true, encoding: 'utf8' })
      .filter((file) => file.endsWith('.ts'))
      .map((file) => `packages/${folder}/src/${file.replaceAll('\\', '/')}`),
  );
  return new Map(files.map((file) => [file, readFileSync(join(workspaceRoot, file), 'utf8')]));
}

function packageOf(file: string): string {
  return file.split('/')[1] as string;
}

function layerOf(file: string): number {
  return LAYERS.findIndex((layer) => packageOf(file) in layer);
}

/** The first circle that is found from each file, as the files on it. */
function circlesIn(imports: ReadonlyMap<string, readonly string[]>): string[][] {
  const circles: string[][] = [];
  const finished = new Set<string>();
  const visit = (file: string, trail: readonly string[]): void => {
    if (trail.includes(file)) circles.push([...trail.slice(trail.indexOf(file)), file]);
    else if (!finished.has(file)) {
      for (const target of imports.get(file) ?? []) visit(target, [...trail, file]);
      finished.add(file);
    }
  };
  for (const file of imports.keys()) visit(file, []);
  return circles;
}

export function importFaults(sources: Sources): string[] {
  const faults: string[] = [];
  const imports = new Map<string, string[]>();
  for (const [file, text] of sources) {
    const targets = new Set<string>();
    for (const { fileName: specifier } of ts.preProcessFile(text).importedFiles) {
      const isRelative = specifier.startsWith('.');
      const target = isRelative ? posix.join(file, '..', specifier) : SOURCE_PATHS.get(specifier);
      if (target === undefined) continue;
      targets.add(target);
      if (packageOf(target) === packageOf(file)) continue;
      if (isRelative) faults.push(`${file} reaches into another package: ${specifier}`);
      else if (layerOf(target) <= layerOf(file)) faults.push(`${file} imports ${specifier}, which is not below it`);
    }
    imports.set(file, [...targets]);
  }
  return [...faults, ...circlesIn(imports).map((circle) => `A circle: ${circle.join(' > ')}`)];
}
