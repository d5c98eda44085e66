import { Pairs, referredTo, type SchemaDocument, sortedJson, tryParseSchemaText } from '@serdes-kit/core';
import { sha256 } from '@serdes-kit/core/platform';

/** Whether two texts are the same JSON but for white space and the order of keys. */
export function isSameJson(a: string, b: string): boolean {
  if (a === b) return true;
  const [left, right] = [tryParseSchemaText(a), tryParseSchemaText(b)];
  return left !== undefined && right !== undefined && sortedJson(left) === sortedJson(right);
}

/** Whether two schemas are the same JSON, and so are their references, name by name. */
export function isSameDocument(a: SchemaDocument, b: SchemaDocument): boolean {
  const assumed = new Pairs<SchemaDocument>();
  const same = (left: SchemaDocument, right: SchemaDocument): boolean => {
    if (!assumed.add(left, right)) return true;
    return (
      left.references.length === right.references.length &&
      isSameJson(left.text, right.text) &&
      left.references.every(({ name, schema }) => {
        const partner = right.references.find((reference) => reference.name === name);
        return partner !== undefined && same(schema, partner.schema);
      })
    );
  };
  return same(a, b);
}

export function digestOf(value: unknown): string {
  return sha256(JSON.stringify(value));
}

/** A short key that differs between schemas whose texts or references differ. */
export function fingerprint(root: SchemaDocument): string {
  const parts = [root, ...referredTo(root)];
  return digestOf(
    parts.map(({ text, references }) => [text, references.map(({ name, schema }) => [name, parts.indexOf(schema)])]),
  );
}
