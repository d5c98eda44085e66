// Writes a type graph back as schema text, whole or in parts, with its docs and custom properties.
import type { LocalSchema } from '@serdes-kit/core';
import { schemaText } from '@serdes-kit/schema-resolver/internal';
import { type AvroType, isNamed, type NamedType, namedTypes } from './model.ts';

/** `defineHere` is asked at each use of a named type; where it says no, the name is written. */
function render(root: AvroType, defineHere: (type: NamedType) => boolean): string {
  const toJson = (type: AvroType, enclosing: string | undefined): unknown => {
    if (type.kind === 'union') return type.branches.map((branch) => toJson(branch, enclosing));
    if (type.kind === 'array') return { ...type.source, items: toJson(type.items, enclosing) };
    if (type.kind === 'map') return { ...type.source, values: toJson(type.values, enclosing) };
    if (!isNamed(type)) return Object.keys(type.source).length === 1 ? type.kind : type.source;
    if (!defineHere(type)) return type.fullName;
    const { name, namespace } = type;
    const named = { ...type.source, name, namespace: namespace ?? (enclosing === undefined ? undefined : '') };
    if (type.kind !== 'record') return named;
    return { ...named, fields: type.fields.map((field) => ({ ...field.source, type: toJson(field.type, namespace) })) };
  };
  const json = toJson(root, undefined);
  return typeof json === 'string' ? JSON.stringify(json) : schemaText(json as object);
}

/** Notes the use, and tells whether it was the first. */
function isFirstUse(type: NamedType, used: Set<NamedType>): boolean {
  if (used.has(type)) return false;
  used.add(type);
  return true;
}

/** The text of `root`, with the named types that `belongs` takes defined in it, and the others by name. */
export function renderWith(root: AvroType, belongs: (type: NamedType) => boolean): string {
  const used = new Set<NamedType>();
  return render(root, (type) => isFirstUse(type, used) && belongs(type));
}

/** One self-contained schema: each named type is defined where it is first used. */
export function renderWhole(root: AvroType): LocalSchema {
  return { text: renderWith(root, () => true), references: [] };
}

/** Each named type as a part of its own, whose full name is both its artifact id and its reference name. */
export function renderInParts(root: AvroType): LocalSchema {
  const parts = new Map<AvroType, { text: string; references: LocalSchema['references'] }>(
    [root, ...namedTypes(root)].map((type) => [type, { text: '', references: [] }]),
  );
  for (const [type, part] of parts) {
    const used = new Set<NamedType>();
    part.text = render(type, (named) => isFirstUse(named, used) && named === type);
    part.references = [...used]
      .filter((named) => named !== type)
      .map((named) => ({ name: named.fullName, artifactId: named.fullName, schema: parts.get(named) as LocalSchema }));
  }
  return parts.get(root) as LocalSchema;
}
