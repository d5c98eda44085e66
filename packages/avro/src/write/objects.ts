// What generated code needs to take the application's objects apart, and to build them.
import { nearestName, quote } from '@serdes-kit/core';
import { type Fault, invalid, within } from '../fault.ts';
import { type Field, type RecordType, typeLabel } from '../schema/model.ts';

const OPAQUE = /^\[object (WeakMap|WeakSet|Date|RegExp|Promise|ArrayBuffer|DataView|Number|Boolean)\]$/;

/** False for collections and the like, whose content is not in their properties: they would be written as empty. */
export function holdsProperties(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const tag = Object.prototype.toString.call(value);
  return tag === '[object Object]' || !(Symbol.iterator in value || OPAQUE.test(tag));
}

/** A field named like something that every object inherits, such as `constructor`. */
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
