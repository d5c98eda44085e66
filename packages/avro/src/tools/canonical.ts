import { type AvroType, type Field, isNamed, parseAvroSchema } from '@serdes-kit/avro/internal';
import { stringifyJson } from '@serdes-kit/core';

const TYPE_KEYS = ['type', 'name', 'namespace', 'doc', 'aliases', 'fields', 'items', 'values', 'size', 'symbols'];
const ENUM_KEYS = [...TYPE_KEYS, 'default'];
const FIELD_KEYS = ['type', 'name', 'doc', 'aliases', 'default', 'order'];

/** Logical types and other custom properties, in the order in which they were written. */
function customProperties(source: object, reserved: readonly string[]): object {
  return Object.fromEntries(Object.entries(source).filter(([key]) => !reserved.includes(key)));
}

/**
 * The registry's canonical form, which is not Avro's Parsing Canonical Form: it drops `doc`, `aliases` and an enum's
 * default, and keeps all else. It knows no references, so it throws on a schema that needs one.
 */
export function canonicalAvro(text: string): string {
  const defined = new Set<AvroType>();

  function fieldForm({ name, type, default: fallback, source }: Field): object {
    const order = String(source.order ?? 'ascending').toLowerCase();
    return { name, type: typeForm(type), default: fallback, order, ...customProperties(source, FIELD_KEYS) };
  }

  function typeForm(type: AvroType): unknown {
    if (type.kind === 'union') return type.branches.map(typeForm);
    if (isNamed(type) && defined.has(type)) return type.fullName;
    defined.add(type);
    return {
      type: type.kind,
      ...(isNamed(type) && { name: type.fullName }),
      ...(type.kind === 'record' && { fields: type.fields.map(fieldForm) }),
      ...(type.kind === 'enum' && { symbols: type.symbols }),
      ...(type.kind === 'fixed' && { size: type.size }),
      ...(type.kind === 'array' && { items: typeForm(type.items) }),
      ...(type.kind === 'map' && { values: typeForm(type.values) }),
      ...customProperties(type.source, type.kind === 'enum' ? ENUM_KEYS : TYPE_KEYS),
    };
  }

  return stringifyJson(typeForm(parseAvroSchema({ text, references: [] })), 1000);
}
