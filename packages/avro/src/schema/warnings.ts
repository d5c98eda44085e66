// What is valid in a schema, but does not mean what its author most likely thinks. It goes by the JSON as it is written,
// so a schema that uses names from the registry has its warnings too.
import { describeValue, isObject, misspeltName, quote, type SchemaDocument } from '@serdes-kit/core';
import { LOGICAL_NAMES, whyInvalid } from './logical-types.ts';
import { isPrimitiveKind, type JsonObject } from './model.ts';
import { isDefinition, scanNames } from './names.ts';
import { documentTexts } from './parse.ts';
import { parseSchemaJson } from './schema-json.ts';

/** The names of the application's own logical types. */
type OwnNames = readonly string[];

/** Each slip completes "The schema has …", given its place. */
export type Slip = (place: string) => string;

function misspeltAttribute(json: JsonObject): Slip[] {
  const key = 'logicalType' in json ? undefined : Object.keys(json).find((other) => /^logical[-_ ]?type$/i.test(other));
  return key === undefined ? [] : [(place) => `${quote(key)} ${place}, which is ignored. Did you mean "logicalType"?`];
}

function whyIgnored(json: JsonObject, own: OwnNames): string | undefined {
  const { logicalType: name, type, size } = json;
  if (typeof name !== 'string') return `It must be a name, but is ${describeValue(name)}.`;
  if (!LOGICAL_NAMES.includes(name)) {
    // Any other name may be another library's, or the application's.
    const meant = own.includes(name)
      ? undefined
      : (misspeltName(name, LOGICAL_NAMES) ?? LOGICAL_NAMES.find((known) => known === `${name}-millis`));
    return meant && `Did you mean "${meant}"?`;
  }
  if (isPrimitiveKind(type)) return whyInvalid(json, type);
  if (type === 'fixed') return whyInvalid(json, Number(size));
  if (isDefinition(json) || type === 'array' || type === 'map') return whyInvalid(json, undefined);
  return 'It belongs where that type is defined.';
}

function labelOf({ logicalType }: JsonObject): string {
  return typeof logicalType === 'string' ? `the logicalType ${quote(logicalType)}` : 'a logicalType';
}

/** A type as it is written, with the types inside it, but not the fields of a record. */
function partsOf(json: unknown): JsonObject[] {
  if (Array.isArray(json)) return json.flatMap(partsOf);
  if (!isObject(json)) return [];
  return [json, ...partsOf(json.type === 'array' ? json.items : json.type === 'map' ? json.values : json.type)];
}

export function slipsInType(json: unknown, own: OwnNames): Slip[] {
  return partsOf(json).flatMap((part): Slip[] => {
    const why = 'logicalType' in part ? whyIgnored(part, own) : undefined;
    return why ? [(place) => `${labelOf(part)} ${place}, which is ignored. ${why}`] : misspeltAttribute(part);
  });
}

export function slipsInField(field: JsonObject, own: OwnNames): Slip[] {
  const parts = partsOf(field.type);
  const beside =
    (what: string): Slip =>
    (place) =>
      `${what} ${place}, beside its "type", where it is ignored. Move it into the "type".`;
  // Some generators write these in both places.
  const isOnlyBeside = (key: string): boolean => key in field && !parts.some((part) => part[key] === field[key]);
  const slips = [...misspeltAttribute(field), ...slipsInType(field.type, own)];
  if (field.logicalType !== null && isOnlyBeside('logicalType')) return [beside(labelOf(field)), ...slips];
  if (!parts.some(({ logicalType }) => logicalType === 'decimal')) return slips;
  const misplaced = ['precision', 'scale'].filter((key) => isOnlyBeside(key) && field[key] !== 0);
  return [...misplaced.map((key) => beside(`a decimal's "${key}"`)), ...slips];
}

export function placeOfField(name: unknown, recordName: string): string {
  return `on the field ${quote(String(name))} of ${recordName}`;
}

/** Each completes a sentence that starts with the schema's name. */
export function schemaWarnings(document: SchemaDocument, own: OwnNames = []): string[] {
  const warnings = documentTexts(document).flatMap((text) => {
    const root = parseSchemaJson(text);
    const inFields = scanNames(root).definitions.flatMap(({ name, json }) =>
      (Array.isArray(json.fields) ? json.fields.filter(isObject) : []).flatMap((field) =>
        slipsInField(field, own).map((slip) => slip(placeOfField(field.name, name.fullName))),
      ),
    );
    return [...slipsInType(root, own).map((slip) => slip('at its top level')), ...inFields];
  });
  return [...new Set(warnings)].map((warning) => `has ${warning}`);
}
