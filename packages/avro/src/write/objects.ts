// Takes the application's objects apart.
import { nearestName, quote } from '@serdes-kit/core';
import { type Fault, invalid, within } from '../fault.ts';
import { type Field, type RecordType, typeLabel } from '../schema/model.ts';

const OPAQUE = /^\[object (WeakMap|WeakSet|Date|RegExp|Promise|ArrayBuffer|DataView|Number|Boolean)\]$/;

/** False for collections and the like, whose content is not in their properties: they would be written as empty. */
export function holdsProperties(value: unknown): value is Record<string, unknown> {
  // Not by `constructor`: each set of a map's keys is a new layout, for which the engine would look that up anew.
  return (
    typeof value === 'object' &&
    value !== null &&
    (Object.getPrototypeOf(value) === Object.prototype || isInstanceWithProperties(value))
  );
}

function isInstanceWithProperties(value: object): boolean {
  const tag = Object.prototype.toString.call(value);
  return tag === '[object Object]' || !(Symbol.iterator in value || OPAQUE.test(tag));
}

/** An object of a class, in any realm, other than a collection or the like. */
export function isClassInstance(value: unknown): value is Record<string, unknown> {
  return holdsProperties(value) && Object.getPrototypeOf(Object.getPrototypeOf(value) ?? Object.prototype) !== null;
}

/** The names of the properties that hold something. */
export function givenKeys(value: unknown): string[] {
  return holdsProperties(value) ? Object.keys(value).filter((key) => value[key] !== undefined) : [];
}

/** Whether a field is named like something that every object inherits, such as `constructor`. */
export function isShadowing(name: string): boolean {
  return name in Object.prototype;
}

export function shadowingField(record: Record<string, unknown>, name: string): unknown {
  if (Object.hasOwn(record, name)) return record[name];
  return name === '__proto__' || typeof record[name] === 'function' ? undefined : record[name];
}

export function missingField(field: Field): Fault {
  return invalid(`expected ${typeLabel(field.type)} but the field is missing, and has no default`);
}

export function refuseUnknownFields(value: Record<string, unknown>, record: RecordType, names: Set<string>): void {
  for (const key of Object.keys(value)) {
    if (names.has(key) || value[key] === undefined) continue;
    const nearest = nearestName(key, names);
    const hint = nearest === undefined ? '' : `; the nearest is ${quote(nearest)}`;
    throw within(invalid(`${record.fullName} has no field ${quote(key)}${hint}`), key);
  }
}
