import { isObject } from '@serdes-kit/core';
import { isPrimitiveKind, type JsonObject } from './model.ts';

export interface Name {
  readonly fullName: string;
  readonly name: string;
  readonly namespace: string | undefined;
}

/** Java's rule, which unlike the specification's allows letters beyond ASCII. */
export function isValidName(name: unknown): name is string {
  return typeof name === 'string' && /^[\p{L}_][\p{L}\p{Nd}_]*$/u.test(name);
}

/** A name with a dot is already full. */
export function qualify(written: string, enclosing: string | undefined): Name {
  const dot = written.lastIndexOf('.');
  const name = written.slice(dot + 1);
  const namespace = (dot < 0 ? enclosing : written.slice(0, dot)) || undefined;
  return { fullName: namespace === undefined ? name : `${namespace}.${name}`, name, namespace };
}

/** The full names that a use of `written` may mean, best first: Java falls back to the null namespace. */
export function candidateNames(written: string, enclosing: string | undefined): string[] {
  return [...new Set([qualify(written, enclosing).fullName, qualify(written, undefined).fullName])];
}

export function isDefinition(json: JsonObject): boolean {
  return json.type === 'record' || json.type === 'error' || json.type === 'enum' || json.type === 'fixed';
}

function definedName(json: JsonObject, enclosing: string | undefined): Name {
  return qualify(String(json.name), typeof json.namespace === 'string' ? json.namespace : enclosing);
}

export interface NameScan {
  readonly definitions: { readonly name: Name; readonly json: JsonObject }[];
  /** For each use of a name, the full names that it may mean. */
  readonly uses: string[][];
}

/** The names that a schema's JSON defines and uses. What is malformed is left for the parser to report. */
export function scanNames(root: unknown): NameScan {
  const scan: NameScan = { definitions: [], uses: [] };
  const visit = (json: unknown, enclosing: string | undefined): void => {
    if (typeof json === 'string') {
      if (!isPrimitiveKind(json)) scan.uses.push(candidateNames(json, enclosing));
    } else if (Array.isArray(json)) {
      for (const branch of json) visit(branch, enclosing);
    } else if (isObject(json) && isDefinition(json)) {
      const name = definedName(json, enclosing);
      if (typeof json.name === 'string') scan.definitions.push({ name, json });
      const fields: unknown[] = Array.isArray(json.fields) ? json.fields : [];
      for (const field of fields) if (isObject(field)) visit(field.type, name.namespace);
    } else if (isObject(json)) {
      visit(json.type === 'array' ? json.items : json.type === 'map' ? json.values : json.type, enclosing);
    }
  };
  visit(root, undefined);
  return scan;
}
