import type { ArtifactType } from '@serdes-kit/core';
import type { SchemaFormat, TypeOptions } from '@serdes-kit/core/format';
import { Declarations } from '@serdes-kit/core/typescript';
import { type NamedSchema, naming } from './load-schema.ts';

export interface DeclaredTypes {
  /** The name of each schema's type. */
  readonly types: { readonly artifactId: string; readonly name: string }[];
  readonly source: string;
}

export function declareTypes(
  schemas: readonly (NamedSchema & { readonly artifactId: string })[],
  options: TypeOptions,
): DeclaredTypes {
  const declarations = new Declarations();
  const generators = new Map<ArtifactType, ReturnType<SchemaFormat['types']>>();
  // Every schema claims its own name before the types within them are named.
  const types = schemas.map(({ name, artifactId, format, schema }) => {
    const generator = generators.get(format.artifactType) ?? format.types(declarations, options);
    generators.set(format.artifactType, generator);
    return { artifactId, name: naming(name, () => generator.declare(schema, artifactId)) };
  });
  return { types, source: declarations.toSource() };
}
