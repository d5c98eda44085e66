import type { SchemaDocument } from '@serdes-kit/core';
import type { Declarations } from '@serdes-kit/core/typescript';
import {
  type Alternatives,
  ANY_KEY,
  objectType,
  operand,
  propertyKey,
  stringLiteral,
} from '@serdes-kit/core/typescript';
import { encodesAlike } from '../schema/equality.ts';
import { type AvroType, branchName, isNamed, logicalOf, type NamedType } from '../schema/model.ts';
import { parseAvroSchema } from '../schema/parse.ts';
import { isWrappedUnion, valueKind } from '../schema/value-kinds.ts';

const DURATION = '{ months: number; days: number; milliseconds: number }';
const OF_KIND: Readonly<Record<string, string>> = { bytes: 'Uint8Array', date: 'Date' };

/** Declares the types of the values that `AvroDeserializer` returns. */
export class AvroTypes {
  readonly #declarations: Declarations;
  readonly #long: Alternatives;
  readonly #names = new Map<NamedType, string>();

  constructor(declarations: Declarations, long: Alternatives) {
    this.#declarations = declarations;
    this.#long = long;
  }

  /** Gives the name of the schema's type. `label` names one that has none of its own. */
  declare(schema: SchemaDocument, label: string): string {
    const type = parseAvroSchema(schema, { lenient: true });
    if (isNamed(type)) return this.#nameOf(type);
    return this.#declarations.add({ names: [label, `${label} value`], doc: undefined, body: () => this.#use(type) });
  }

  #nameOf(type: NamedType): string {
    // Several files may share a type, or hold two versions of one name.
    const twin = this.#names.has(type)
      ? type
      : [...this.#names.keys()].find((other) => other.fullName === type.fullName && encodesAlike(other, type));
    const name =
      (twin && this.#names.get(twin)) ??
      this.#declarations.add({ names: [type.name, type.fullName], doc: type.doc, body: () => this.#body(type) });
    this.#names.set(type, name);
    return name;
  }

  #use(type: AvroType): Alternatives {
    return isNamed(type) ? [this.#nameOf(type)] : this.#body(type);
  }

  #body(type: AvroType): Alternatives {
    switch (type.kind) {
      case 'record':
        return [
          objectType(
            type.fields.map(({ name, type: of, doc }) => ({ key: propertyKey(name), type: this.#use(of), doc })),
          ),
        ];
      case 'enum':
        return type.symbols.map(stringLiteral);
      case 'array':
        return [`${operand(this.#use(type.items))}[]`];
      case 'map':
        return [objectType([{ key: ANY_KEY, type: this.#use(type.values) }])];
      case 'union':
        return type.branches.flatMap((branch) =>
          isWrappedUnion(type) && branch.kind !== 'null'
            ? [objectType([{ key: propertyKey(branchName(branch)), type: this.#use(branch) }])]
            : this.#use(branch),
        );
      default: {
        if (logicalOf(type)?.name === 'duration') return [DURATION];
        const kind = valueKind(type);
        return kind === 'number' && type.kind === 'long' ? this.#long : [OF_KIND[kind] ?? kind];
      }
    }
  }
}
