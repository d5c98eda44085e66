import { type Finding, quote, within } from '@serdes-kit/core';
import type { SchemaNode } from '../../validation/node.ts';
import type { Constraints } from './constraints.ts';
import type { Proof } from './proof.ts';
import { countBreaks, countRange } from './scalars.ts';
import { propertySchemas, Written } from './written.ts';

const OPEN = 'is open to fields that it does not list';

function isClosed(part: Constraints): boolean {
  return part.patternProperties.size === 0 && Written.by(part.additionalProperties).isEmpty;
}

function fieldBreaks(proof: Proof, written: Written, reader: Constraints, name: string): readonly Finding[] {
  const field = written.property(name);
  const schemas = propertySchemas(reader, name);
  const breaks = schemas.flatMap((schema) => proof.breaks(field, schema));
  if (breaks.length === 0) return [];
  if (Written.by(...schemas).isEmpty) return proof.conflict(`does not allow the field ${quote(name)}`, 'does');
  if (field.nodes.length > 0) return breaks;
  return proof.conflict(`restricts the field ${quote(name)}`, `${OPEN}, and so allows any value there`);
}

/** Fields that neither side lists: those that match `pattern`, or without one, those that the reader's catch-all gets. */
function unlistedBreaks(
  proof: Proof,
  written: Written,
  reader: Constraints,
  schema: SchemaNode,
  pattern?: string,
): Finding[] {
  const keptBy = ({ patternProperties, additionalProperties }: Constraints): boolean => {
    const same = pattern === undefined ? undefined : patternProperties.get(pattern);
    const others = [...patternProperties].filter(
      ([own]) => pattern !== undefined || !reader.patternProperties.has(own),
    );
    const sources = same ? [same] : [...others.map(([, node]) => node), additionalProperties];
    return sources.every((source) => proof.accepts(Written.by(source), schema));
  };
  if (written.parts.some(keptBy) || proof.accepts(Written.anything, schema)) return [];
  const fields = pattern === undefined ? 'fields that it does not list' : `fields that match ${quote(pattern)}`;
  if (Written.by(schema).isEmpty) return proof.conflict(`forbids ${fields}`, 'allows some');
  return proof.conflict(`restricts ${fields}`, 'allows other values in them');
}

function triggeredBy<T>(name: string, dependencies: readonly (readonly (readonly [string, T])[])[]): T[] {
  return dependencies.flat().flatMap(([trigger, demand]) => (trigger === name ? [demand] : []));
}

function presenceBreaks(proof: Proof, written: Written, reader: Constraints): Finding[] {
  const required = written.all('required').flat();
  const missing = reader.required.filter((name) => !required.includes(name));
  const breaks = missing.flatMap((name) =>
    within(name, proof.conflict(`requires the field ${quote(name)}`, 'does not')),
  );
  for (const [trigger, names] of reader.dependentRequired) {
    if (written.property(trigger).isEmpty) continue;
    const present = [trigger, ...required, ...triggeredBy(trigger, written.all('dependentRequired')).flat()];
    for (const name of names.filter((other) => !present.includes(other))) {
      breaks.push(...within(name, proof.conflict(`requires ${quote(name)} beside ${quote(trigger)}`, 'does not')));
    }
  }
  for (const [trigger, schema] of reader.dependentSchemas) {
    const triggered = written.and(...triggeredBy(trigger, written.all('dependentSchemas')));
    if (!written.property(trigger).isEmpty) breaks.push(...proof.breaks(triggered, schema));
  }
  const limits = written.parts.filter(isClosed).map((part) => part.properties.size);
  const range = countRange(
    [...written.all('minProperties'), new Set(required).size],
    [...written.all('maxProperties'), ...limits],
  );
  return [...breaks, ...countBreaks(proof, 'fields', range, [reader.minProperties, reader.maxProperties])];
}

function nameBreaks(proof: Proof, written: Written, schema: SchemaNode): Finding[] {
  const closed = written.parts.find(isClosed);
  const names = Written.anything
    .only(['string'], closed && [...closed.properties.keys()])
    .and(...written.all('propertyNames'));
  return proof.accepts(names, schema) ? [] : proof.conflict('restricts the names of fields', 'allows other names');
}

export function objectBreaks(proof: Proof, written: Written, reader: Constraints): Finding[] {
  const names = new Set([reader, ...written.parts].flatMap(({ properties }) => [...properties.keys()]));
  const { patternProperties, additionalProperties, propertyNames } = reader;
  return [
    ...presenceBreaks(proof, written, reader),
    ...[...names].flatMap((name) => within(name, fieldBreaks(proof, written, reader, name))),
    ...[...patternProperties].flatMap(([pattern, schema]) => unlistedBreaks(proof, written, reader, schema, pattern)),
    ...(additionalProperties ? unlistedBreaks(proof, written, reader, additionalProperties) : []),
    ...(propertyNames ? nameBreaks(proof, written, propertyNames) : []),
  ];
}
