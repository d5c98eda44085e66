// The types that a schema speaks of, which are fewer than it allows: one with only `properties` lets any array through.
import { reachable, type SchemaDocument } from '@serdes-kit/core';
import { combined, type SchemaNode } from './node.ts';
import { linkSchema } from './validator.ts';

const IMPLIED_BY = {
  object: ['properties', 'additionalProperties', 'patternProperties'],
  array: ['items', 'prefixItems'],
};

export function declaredTypes(node: SchemaNode): readonly string[] | undefined {
  return node.assertion('type')?.operand as string[] | undefined;
}

/** Without `type`, a schema with `properties` is taken for an object's, as its author surely meant. */
export function impliedTypes({ keywords, required }: SchemaNode): string[] {
  const has = (keyword: string): boolean => keywords?.raw(keyword) !== undefined;
  return Object.entries(IMPLIED_BY)
    .filter(([name, signs]) => !has('type') && (signs.some(has) || (name === 'object' && required.length > 0)))
    .map(([name]) => name);
}

export function describesArrays(document: SchemaDocument): boolean {
  const parts = reachable([linkSchema(document)], (node) => (declaredTypes(node) ? [] : combined(node)));
  return parts.some((node) => (declaredTypes(node) ?? impliedTypes(node)).includes('array'));
}
