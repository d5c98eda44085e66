// The specification's rules for which writer's type a reader's type can read. Logical types play no part here.
import { type AvroType, type Field, isNamed, type NamedType, type RecordType, type UnionType } from './model.ts';

const PROMOTIONS: Readonly<Partial<Record<AvroType['kind'], readonly string[]>>> = {
  int: ['long', 'float', 'double'],
  long: ['float', 'double'],
  float: ['double'],
  string: ['bytes'],
  bytes: ['string'],
};

export function canPromote(writer: AvroType, reader: AvroType): boolean {
  return PROMOTIONS[writer.kind]?.includes(reader.kind) ?? false;
}

/** Named types match by their unqualified names, or by an alias of the reader's. */
export function namesMatch(writer: NamedType, reader: NamedType): boolean {
  return writer.name === reader.name || reader.aliases.includes(writer.fullName);
}

/** Whether two types, neither a union, match without promotion. It does not look inside them. */
export function typesMatch(writer: AvroType, reader: AvroType): boolean {
  if (writer.kind !== reader.kind) return false;
  if (writer.kind === 'fixed' && reader.kind === 'fixed' && writer.size !== reader.size) return false;
  return !isNamed(writer) || namesMatch(writer, reader as NamedType);
}

/** The reader's branch for a writer's type. As in Java, the same type wins over an earlier one that it promotes to. */
export function matchBranch(writer: AvroType, reader: UnionType): AvroType | undefined {
  const matching = reader.branches.filter((branch) => typesMatch(writer, branch));
  if (!isNamed(writer)) return matching[0] ?? reader.branches.find((branch) => canPromote(writer, branch));
  const named = matching as NamedType[];
  return (
    named.find((branch) => branch.fullName === writer.fullName) ??
    named.find((branch) => branch.aliases.includes(writer.fullName)) ??
    named[0]
  );
}

/** The writer's field for each of the reader's fields that has one. An alias renames a field of the writer's. */
export function matchFields(writer: RecordType, reader: RecordType): Map<Field, Field> {
  const unclaimed = new Map(writer.fields.map((field) => [field.name, field]));
  const renamed = reader.fields.filter((field) => !unclaimed.has(field.name));
  const matches = new Map<Field, Field>();
  const claim = (field: Field, names: readonly string[]): void => {
    const match = names.map((name) => unclaimed.get(name)).find(Boolean);
    if (match === undefined || matches.has(field)) return;
    matches.set(field, match);
    unclaimed.delete(match.name);
  };
  for (const field of renamed) claim(field, field.aliases);
  for (const field of reader.fields) claim(field, [field.name]);
  for (const field of reader.fields) claim(field, field.aliases);
  return matches;
}
