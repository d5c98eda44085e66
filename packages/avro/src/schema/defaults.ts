import { isObject } from '@serdes-kit/core';
import type { AvroType } from './model.ts';

/** How JSON spells the numbers that it lacks. */
export const NON_FINITE: ReadonlyMap<unknown, number> = new Map([
  ['NaN', Number.NaN],
  ['Infinity', Number.POSITIVE_INFINITY],
  ['-Infinity', Number.NEGATIVE_INFINITY],
  ['INF', Number.POSITIVE_INFINITY],
  ['-INF', Number.NEGATIVE_INFINITY],
]);

export function isLong(value: unknown): value is number | bigint {
  return typeof value === 'bigint' ? BigInt.asIntN(64, value) === value : Number.isSafeInteger(value);
}

/**
 * Whether Java would take `json` as a default of `type`. Like Java it lets any text stand for an enum or a fixed;
 * such a default fails only when it is needed.
 */
export function isValidDefault(type: AvroType, json: unknown): boolean {
  // Remembered, or unions of records that nest would take exponential time.
  const verdicts = new Map<AvroType, Map<unknown, boolean>>();
  const isValid = (inner: AvroType, value: unknown): boolean => {
    const known = verdicts.get(inner) ?? new Map<unknown, boolean>();
    verdicts.set(inner, known);
    if (!known.has(value)) known.set(value, fits(inner, value, isValid));
    return known.get(value) as boolean;
  };
  return isValid(type, json);
}

function fits(type: AvroType, json: unknown, isValid: (type: AvroType, json: unknown) => boolean): boolean {
  switch (type.kind) {
    case 'null':
      return json === null;
    case 'boolean':
      return typeof json === 'boolean';
    case 'int':
      return typeof json === 'number' && (json | 0) === json;
    case 'long':
      return isLong(json);
    case 'float':
    case 'double':
      return typeof json === 'number' || typeof json === 'bigint' || NON_FINITE.has(json);
    case 'array':
      return Array.isArray(json) && json.every((item) => isValid(type.items, item));
    case 'map':
      return isObject(json) && Object.values(json).every((value) => isValid(type.values, value));
    case 'union':
      return type.branches.some((branch) => isValid(branch, json));
    case 'record':
      // A field's own default is checked where it is declared.
      return (
        isObject(json) &&
        type.fields.every((field) =>
          Object.hasOwn(json, field.name) ? isValid(field.type, json[field.name]) : field.default !== undefined,
        )
      );
    default:
      return typeof json === 'string';
  }
}

/** Java lets the default of a float or double field be a number in quotes. */
export function readDefault(type: AvroType, json: unknown): unknown {
  const isQuoted = (type.kind === 'float' || type.kind === 'double') && typeof json === 'string' && json.trim() !== '';
  return isQuoted && Number.isFinite(Number(json)) ? Number(json) : json;
}
