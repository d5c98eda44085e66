import { cycleOf, documentsOf, type LocalSchema, leadsIntoCycle, mapParts, reachable } from '@serdes-kit/core';
import { scanNames } from './names.ts';
import { parseAvroSchema } from './parse.ts';
import { renderWith } from './render.ts';
import { parseSchemaJson } from './schema-json.ts';

/** `head` and the parts that are written into it. */
function heldBy(head: LocalSchema, heads: ReadonlySet<LocalSchema>): LocalSchema[] {
  return reachable([head], ({ references }) => references.map((to) => to.schema).filter((part) => !heads.has(part)));
}

/** Of two heads that would both hold some part, the one that reaches less. */
function rivalAmong(heads: ReadonlySet<LocalSchema>): LocalSchema | undefined {
  const holders = new Map<LocalSchema, LocalSchema>();
  for (const head of heads) {
    for (const part of heldBy(head, heads)) {
      const other = holders.get(part);
      if (other !== undefined) return documentsOf(other).length < documentsOf(head).length ? other : head;
      holders.set(part, head);
    }
  }
  return undefined;
}

/**
 * The parts that stay artifacts: of each cycle, the one that is met first. Java refuses a record that two texts define, so
 * a cycle that is entered at several of its types moves up into the part that uses them all.
 */
function chooseHeads(root: LocalSchema): Set<LocalSchema> {
  const heads = new Set(documentsOf(root));
  for (const head of heads) for (const other of cycleOf(head).slice(1)) heads.delete(other);
  for (let rival = rivalAmong(heads); rival !== undefined; rival = rivalAmong(heads)) heads.delete(rival);
  return heads;
}

function join(head: LocalSchema, heads: ReadonlySet<LocalSchema>): LocalSchema {
  const held = heldBy(head, heads);
  const outward = held.flatMap((part) => part.references).filter((to) => !held.includes(to.schema));
  if (held.length === 1) return { ...head, references: outward };
  const definitions = held.flatMap(({ text }) => scanNames(parseSchemaJson(text)).definitions);
  const names = new Set(definitions.map(({ name }) => name.fullName));
  const text = renderWith(parseAvroSchema(head, { lenient: true }), ({ fullName }) => names.has(fullName));
  return { ...head, text, references: [...new Map(outward.map((to) => [to.name, to])).values()] };
}

/** The same schema, with the types that refer to each other in one text. */
export function joinCycles(root: LocalSchema): LocalSchema {
  if (!leadsIntoCycle(root)) return root;
  const heads = chooseHeads(root);
  return mapParts(root, (head) => join(head, heads));
}
