// Generates the writers of records and arrays. In generated code each property has a load of its own and each part a call
// of its own, which the engine can specialise and inline. Every rule stays with the functions that the code calls.
// In the code `p` is the position, `v` the value, `x` a part of it and `d` the depth.

import { literal, MAX_INLINE_MEMBERS, Program, type Write, writeByte } from '@serdes-kit/core/codec';
import { message } from '../binary/message.ts';
import { writeIndex } from '../binary/output.ts';
import { sizeOf } from '../binary/sizes.ts';
import { within } from '../fault.ts';
import type { ArrayType, AvroType, Field, RecordType, UnionType } from '../schema/model.ts';
import type { ValueKind } from '../schema/value-kinds.ts';
import { missingWriter, recordCheck, startArray, WriterCompiler, type WriterSettings } from './compiler.ts';
import { isShadowing, shadowingField } from './objects.ts';
import { wrapperLikeKeys } from './union-choice.ts';
import { sureBranches } from './unions.ts';

/** Each passes only for a value of its kind. One that it misses takes the longer way. */
const KIND_TESTS: Readonly<Record<ValueKind, string>> = {
  null: 'x === null',
  boolean: 'typeof x === "boolean"',
  number: 'typeof x === "number"',
  string: 'typeof x === "string"',
  bytes: 'x instanceof Uint8Array',
  date: 'x instanceof Date',
  array: 'Array.isArray(x)',
  object: 'typeof x === "object" && x !== null && x.constructor === Object',
};

/** Statements that check a record and write its fields. `fieldCode` gives those that write one, which is in `x`. */
export function recordCode(
  program: Program,
  record: RecordType,
  settings: WriterSettings,
  fieldCode: (field: Field, index: number) => string,
): string {
  const isUsual = `${KIND_TESTS.object} && d <= ${program.use(message)}.limits.maxDepth`;
  const needsCheck = settings.refuseUnknownFields ? 'true' : `!(${isUsual})`;
  const fields = record.fields.map((field, index) => {
    const name = literal(field.name);
    return `i = ${index}; x = ${isShadowing(field.name) ? program.call(shadowingField, 'v', name) : `v[${name}]`};
      ${fieldCode(field, index)}`;
  });
  const addToPath = `catch (e) { throw ${program.call(within, 'e', `${program.use(record.fields)}[i].name`)}; }`;
  const writeAll = (code: string): string => `let i = 0; try { ${code} } ${addToPath}`;
  const check = `let x = v; if (${needsCheck}) ${program.call(recordCheck(record, settings), 'v', 'd')};`;
  if (fields.length <= MAX_INLINE_MEMBERS) return check + writeAll(fields.join('\n'));
  const parts = program.inParts(fields, 'p, v, d', (code) => `let x; ${writeAll(code)} return p;`);
  return check + parts.map((call) => `p = ${call};`).join('\n');
}

/** The start of a chain of conditions, for the values of `x` whose kind settles their branch. */
export function shortcutsCode(
  union: UnionType,
  settings: WriterSettings,
  branchCode: (branch: AvroType, index: number) => string,
): string {
  const shortcuts = [...sureBranches(union, settings)].map(([kind, index]) => {
    const notWrappers =
      kind === 'object' ? [...wrapperLikeKeys(union)].map((key) => `x[${literal(key)}] === undefined`) : [];
    const test = [KIND_TESTS[kind], ...notWrappers].join(' && ');
    return `${test} ? ${branchCode(union.branches[index] as AvroType, index)} : `;
  });
  return shortcuts.join('');
}

export class WriterGenerator extends WriterCompiler {
  protected override record(record: RecordType): Write {
    const program = new Program();
    const fieldCode = (field: Field): string =>
      `p = x === undefined ? ${program.call(missingWriter(field), 'p')} : ${this.#part(program, field.type)};`;
    return program.buildFunction('p, v, d', `${recordCode(program, record, this.settings, fieldCode)} return p;`);
  }

  protected override array({ items }: ArrayType): Write {
    const program = new Program();
    return program.buildFunction(
      'p, v, d',
      `p = ${program.call(startArray, 'p', 'v', 'd', sizeOf(items).emptyValues)};
      let i = 0;
      try {
        for (const n = v.length; i < n; i++) { const x = v[i]; p = ${this.#part(program, items)}; }
      } catch (e) { throw ${program.call(within, 'e', 'i')}; }
      return ${program.call(writeByte, 'p', 0)};`,
    );
  }

  /** An expression that writes `x`, and gives the next position. */
  #part(program: Program, type: AvroType): string {
    const branchCode = (branch: AvroType, index: number): string => {
      const at = index < 64 ? program.call(writeByte, 'p', 2 * index) : program.call(writeIndex, 'p', index);
      return branch.kind === 'null' ? at : program.call(this.writerOf(branch), at, 'x', 'd + 1');
    };
    const shortcuts = type.kind === 'union' ? shortcutsCode(type, this.settings, branchCode) : '';
    return shortcuts + program.call(this.writerOf(type), 'p', 'x', 'd + 1');
  }
}
