import { sortedJson } from '@serdes-kit/core';
import type { SchemaNode } from '../../validation/node.ts';
import { isNumeric } from '../../validation/numbers.ts';
import { compilePattern } from '../../validation/patterns.ts';
import { type Constraints, constraintsOf, VALUE_TYPES, type ValueType } from './constraints.ts';

export function typeOf(value: unknown): ValueType {
  if (isNumeric(value)) return typeof value === 'bigint' || Number.isInteger(value) ? 'integer' : 'fraction';
  if (value === null) return 'null';
  return Array.isArray(value) ? 'array' : (typeof value as ValueType);
}

/** The subschemas that apply to a property. */
export function propertySchemas(constraints: Constraints, name: string): SchemaNode[] {
  const patterned = [...constraints.patternProperties].filter(([source]) => compilePattern(source).test(name));
  const listed = [constraints.properties.get(name), ...patterned.map(([, node]) => node)];
  return (listed.some(Boolean) ? listed : [constraints.additionalProperties]).filter((node) => node !== undefined);
}

interface Facts {
  /** A value fits all of these, */
  readonly nodes: readonly SchemaNode[];
  /** and none of these. */
  readonly excluded: readonly SchemaNode[];
  /** The unions and conditions of which one case has been taken. */
  readonly decided: readonly string[];
  readonly types: readonly ValueType[];
  /** All values, when they can be listed. */
  readonly values: readonly unknown[] | undefined;
}

/**
 * The values that a writer may have written, as facts that hold for each. A fact that goes unused only makes the set
 * seem larger, so a check can raise a false alarm but cannot miss a break.
 */
export class Written implements Facts {
  static readonly anything: Written = new Written({
    nodes: [],
    excluded: [],
    decided: [],
    types: VALUE_TYPES,
    values: undefined,
  });

  readonly nodes: readonly SchemaNode[];
  readonly excluded: readonly SchemaNode[];
  readonly decided: readonly string[];
  readonly types: readonly ValueType[];
  readonly values: readonly unknown[] | undefined;

  private constructor({ nodes, excluded, decided, types, values }: Facts) {
    this.nodes = nodes;
    this.excluded = excluded;
    this.decided = decided;
    this.values = values?.filter((value) => types.includes(typeOf(value)));
    this.types = types.filter((type) => values?.some((value) => typeOf(value) === type) ?? true);
  }

  static by(...nodes: (SchemaNode | undefined)[]): Written {
    return Written.anything.and(...nodes);
  }

  get key(): string {
    const ids = (nodes: readonly SchemaNode[]): string => nodes.map(({ id }) => id).join();
    return [ids(this.nodes), ids(this.excluded), this.decided, this.types, sortedJson(this.values)].join('|');
  }

  get isEmpty(): boolean {
    return this.types.length === 0;
  }

  get parts(): Constraints[] {
    return this.nodes.map(constraintsOf);
  }

  /** The values that a keyword has, in the parts that have it. */
  all<Keyword extends keyof Constraints>(keyword: Keyword): NonNullable<Constraints[Keyword]>[] {
    return this.parts.flatMap((part) =>
      part[keyword] === undefined ? [] : [part[keyword] as NonNullable<Constraints[Keyword]>],
    );
  }

  and(...more: (SchemaNode | undefined)[]): Written {
    const nodes = new Set([...this.nodes, ...more.filter((node) => node !== undefined)]);
    const excluded = new Set(this.excluded);
    let { types, values } = this;
    for (const node of nodes) {
      if (this.nodes.includes(node)) continue;
      const part = constraintsOf(node);
      for (const inner of part.allOf) nodes.add(inner);
      if (part.not) excluded.add(part.not);
      const isWhole = part.multipleOf !== undefined && typeOf(part.multipleOf) === 'integer';
      types = types.filter((type) => part.types.includes(type) && !(isWhole && type === 'fraction'));
      for (const list of part.enums) {
        const listed = new Set(list.map(sortedJson));
        values = values?.filter((value) => listed.has(sortedJson(value))) ?? list;
      }
    }
    return new Written({ ...this, nodes: [...nodes], excluded: [...excluded], types, values });
  }

  without(...nodes: SchemaNode[]): Written {
    return new Written({ ...this, excluded: [...new Set([...this.excluded, ...nodes])] });
  }

  /** A larger set, for asking whether the exclusions leave anything of this one. */
  get withNothingExcluded(): Written {
    return new Written({ ...this, excluded: [] });
  }

  only(types: readonly ValueType[], values: readonly unknown[] | undefined = this.values): Written {
    return new Written({ ...this, types: this.types.filter((type) => types.includes(type)), values });
  }

  property(name: string): Written {
    return Written.by(...this.parts.flatMap((part) => propertySchemas(part, name)));
  }

  /** One set for each value where they can be listed, else for each type. */
  get kinds(): Written[] {
    if (this.values) return this.values.map((value) => this.only(this.types, [value]));
    return this.types.flatMap((type) => {
      if (type === 'boolean') return [true, false].map((value) => this.only([type], [value]));
      return this.only([type], type === 'null' ? [null] : undefined);
    });
  }

  /** The cases of the first union or condition that is still open, if there is one. */
  get cases(): Written[] | undefined {
    for (const node of this.nodes) {
      const part = constraintsOf(node);
      const open = (['anyOf', 'oneOf', 'if'] as const).find(
        (keyword) => part[keyword] && !this.decided.includes(keyword + node.id),
      );
      if (open === undefined) continue;
      const rest = new Written({ ...this, decided: [...this.decided, open + node.id] });
      if (open === 'if') return [rest.and(part.if, part.then), rest.and(part.else).without(part.if as SchemaNode)];
      const branches = part[open] as readonly SchemaNode[];
      const rivals = (index: number): SchemaNode[] => (open === 'oneOf' ? branches.toSpliced(index, 1) : []);
      return branches.map((branch, index) => rest.and(branch).without(...rivals(index)));
    }
    return undefined;
  }
}
