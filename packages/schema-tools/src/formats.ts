// The one table of formats. Each is loaded on demand, as a command seldom needs both.
import type { ArtifactType, SchemaDocument } from '@serdes-kit/core';
import type { SchemaFormat } from '@serdes-kit/core/format';

export interface FormatEntry {
  readonly title: string;
  /** What `--format` and the option `format` take. */
  readonly names: readonly string[];
  /** What `pull` gives its files. */
  readonly extension: string;
  /** Whether a file with that extension may also be of another format, or no schema. */
  readonly sharesExtension: boolean;
  load(): Promise<{ format: SchemaFormat }>;
  /** Warnings about the libraries that the format's other Node clients run on. */
  peerWarnings?(schema: SchemaDocument): Promise<string[]>;
}

/** Where a text could be of several formats, the first has it. */
export const FORMATS: Readonly<Record<ArtifactType, FormatEntry>> = {
  JSON: {
    title: 'JSON Schema',
    names: ['json', 'json-schema'],
    extension: '.json',
    sharesExtension: true,
    load: () => import('@serdes-kit/json-schema/internal/format'),
  },
  AVRO: {
    title: 'Avro',
    names: ['avro'],
    extension: '.avsc',
    sharesExtension: false,
    load: () => import('@serdes-kit/avro/internal/format'),
    peerWarnings: async (schema) => (await import('./avsc.ts')).avscWarnings(schema),
  },
};

export const ARTIFACT_TYPES: readonly ArtifactType[] = Object.keys(FORMATS) as ArtifactType[];
export const DEFAULT_TYPE: ArtifactType = ARTIFACT_TYPES[0] as ArtifactType;
export const FORMAT_NAMES: readonly string[] = ARTIFACT_TYPES.flatMap((type) => FORMATS[type].names).sort();

export function isSupported(artifactType: string): artifactType is ArtifactType {
  return Object.hasOwn(FORMATS, artifactType);
}

export function artifactTypeNamed(name: string | undefined): ArtifactType | undefined {
  return ARTIFACT_TYPES.find((type) => FORMATS[type].names.includes(name as string));
}

export async function formatOf(artifactType: ArtifactType): Promise<SchemaFormat> {
  return (await FORMATS[artifactType].load()).format;
}

let loaded: readonly SchemaFormat[] = [];

export async function loadFormats(): Promise<readonly SchemaFormat[]> {
  if (loaded.length === 0) loaded = await Promise.all(ARTIFACT_TYPES.map(formatOf));
  return loaded;
}

/** For code that cannot wait, once `loadFormats` has finished. */
export function loadedFormats(): readonly SchemaFormat[] {
  return loaded;
}
