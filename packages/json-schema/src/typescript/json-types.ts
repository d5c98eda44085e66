import { isObject, reachable, type SchemaDocument } from '@serdes-kit/core';
import type { Declarations } from '@serdes-kit/core/typescript';
import { type Alternatives, intersection, UNKNOWN } from '@serdes-kit/core/typescript';
import { isSameDocument } from '@serdes-kit/schema-resolver/internal';
import { type Location, topOf } from '../schema/indexed-document.ts';
import { SchemaSet } from '../schema/schema-set.ts';
import { declaredTypes, impliedTypes } from '../validation/described-types.ts';
import { Linker } from '../validation/link.ts';
import type { SchemaNode } from '../validation/node.ts';
import { annotationsOf, arrayOf, literalOf, objectOf } from './containers.ts';

interface Declared {
  readonly source: SchemaDocument;
  readonly pointer: string;
  readonly name: string;
}

function lastName(path: string): string {
  return (path.split(/[/#:]/).findLast((part) => part !== '') ?? '').replace(/(\.schema)?\.json$/i, '');
}

function staysSafe(node: SchemaNode): boolean {
  const isSafe = (rule: string): boolean => Math.abs(Number(node.assertion(rule)?.operand)) <= Number.MAX_SAFE_INTEGER;
  return ['minimum', 'exclusiveMinimum'].some(isSafe) && ['maximum', 'exclusiveMaximum'].some(isSafe);
}

/** A definition that nothing uses may have a dead reference or another fault, and the schema still works. */
function isInDefinitions({ pointer }: Location): boolean {
  return /^\/(definitions|\$defs)\//.test(pointer);
}

/** Declares the types of the values that `JsonSchemaDeserializer` returns. What a type cannot say is left out. */
export class JsonTypes {
  readonly #declarations: Declarations;
  readonly #anyNumber: Alternatives;
  readonly #declared: Declared[] = [];
  /** For each name, those that it stands for with no object or array between. TypeScript refuses a cycle of these. */
  readonly #aliases = new Map<string, Set<string>>();

  constructor(declarations: Declarations, anyNumber: Alternatives) {
    this.#declarations = declarations;
    this.#anyNumber = anyNumber;
  }

  /** Gives the name of the schema's type: its title, or `label`. */
  declare(schema: SchemaDocument, label: string): string {
    const set = new SchemaSet(schema);
    const linker = new Linker(set, {});
    return this.#nameOf(linker, linker.linkPart(topOf(set.root.top), isInDefinitions), label);
  }

  #nameOf(linker: Linker, node: SchemaNode, label: string): string {
    const { pointer, resource } = node.location;
    const { source } = resource.document;
    const known = this.#declared.find(
      (other) => other.pointer === pointer && other.source.text === source.text && isSameDocument(other.source, source),
    );
    if (known !== undefined) return known.name;
    const { title, description } = annotationsOf(node);
    const names = pointer === '' ? [title, lastName(label)] : [lastName(pointer)];
    const name = this.#declarations.add({
      names: names.filter((candidate) => typeof candidate === 'string'),
      doc: description,
      body: () => {
        if (pointer === '') this.#declareDefinitions(linker, node.location);
        return this.#type(linker, node, name);
      },
    });
    this.#declared.push({ source, pointer, name });
    return name;
  }

  /** A file of definitions is there for them, whether or not it uses them itself. */
  #declareDefinitions(linker: Linker, top: Location): void {
    const { document } = top.resource;
    for (const holder of ['definitions', '$defs'].map((keyword) => document.child(top, keyword))) {
      for (const key of isObject(holder.schema) ? Object.keys(holder.schema) : []) {
        this.#nameOf(linker, linker.linkPart(document.child(holder, key), isInDefinitions), key);
      }
    }
  }

  /** A dynamic reference has no type: its target depends on the way to it, and a declaration is one for all ways. */
  #reference(linker: Linker, node: SchemaNode, owner: string | undefined): Alternatives {
    const target = node.references?.get('$ref');
    if (target === undefined) return UNKNOWN;
    const name = this.#nameOf(linker, target, String(annotationsOf(node).$ref));
    if (owner === undefined) return [name];
    if (reachable([name], (alias) => this.#aliases.get(alias) ?? []).includes(owner)) return UNKNOWN;
    this.#aliases.set(owner, (this.#aliases.get(owner) ?? new Set<string>()).add(name));
    return [name];
  }

  /** `owner` is the declaration whose whole type this is part of. `outer` is the `type` of the schema around a branch. */
  #type(linker: Linker, node: SchemaNode | undefined, owner?: string, outer?: readonly string[]): Alternatives {
    if (node === undefined) return UNKNOWN;
    if (node.assertion('false')) return [];
    const choices = (node.assertion('const') ?? node.assertion('enum'))?.choices;
    if (choices !== undefined) return choices.map(literalOf);
    const implied = impliedTypes(node);
    const typeNames = declaredTypes(node) ?? (implied.length === 0 ? undefined : (outer ?? implied));
    const ofBranch = (branch: SchemaNode): Alternatives => this.#type(linker, branch, owner, typeNames ?? outer);
    return intersection([
      this.#reference(linker, node, owner),
      typeNames?.flatMap((name) => this.#ofType(linker, node, name)) ?? UNKNOWN,
      ...node.allOf.slice(node.references?.size).map(ofBranch),
      ...[node.anyOf, node.oneOf].map((branches) => branches?.flatMap(ofBranch) ?? UNKNOWN),
    ]);
  }

  #ofType(linker: Linker, node: SchemaNode, name: string): Alternatives {
    const typeOf = (inner: SchemaNode | undefined): Alternatives => this.#type(linker, inner);
    if (name === 'object') return [objectOf(node, typeOf)];
    if (name === 'array') return [arrayOf(node, typeOf)];
    if (name === 'number' || name === 'integer') return staysSafe(node) ? ['number'] : this.#anyNumber;
    return [name];
  }
}
