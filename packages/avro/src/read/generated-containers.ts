// Builds the objects and arrays of a message in generated code. There the engine knows an object's layout and allocates
// it in one step, and each part has a call of its own, which it can inline. In the code `d` is the depth.

import { literal, MAX_INLINE_MEMBERS, Program, propertyKey, recordMaker, wideMaker } from '@serdes-kit/core/codec';
import { checkDepth, isPresent, type Read, readBlock } from '../binary/input.ts';
import { within } from '../fault.ts';
import { isShadowing } from '../write/objects.ts';
import { type Containers, PLAIN_CONTAINERS } from './containers.ts';

/** The readers of optional values, each with that of the value itself. */
const optionals = new WeakMap<Read, Read>();

/** An expression that reads a field or an item. */
function part(program: Program, read: Read): string {
  const inner = optionals.get(read);
  return inner ? `${program.call(isPresent)} ? ${program.call(inner, 'd + 1')} : null` : program.call(read, 'd + 1');
}

function addToPath(program: Program, key: string): string {
  return `catch (e) { throw ${program.call(within, 'e', key)}; }`;
}

/** An expression that makes an object. */
function objectCode(program: Program, names: readonly string[], values: readonly string[]): string {
  // Assigning one of these would meet a setter, or a frozen prototype.
  if (names.some(isShadowing)) return `{ ${names.map((name, index) => `${propertyKey(name)}: ${values[index]}`)} }`;
  return `new ${program.use(recordMaker(names))}(${values})`;
}

export const GENERATED_CONTAINERS: Containers = {
  record(steps, names, enter) {
    const program = new Program();
    const isWide = steps.length > MAX_INLINE_MEMBERS;
    const slots = new Map(names.map((name, index) => [name, isWide ? `x[${index}]` : `x${index}`]));
    const reads = steps.map(
      ({ name, read, isKept }, index) =>
        `i = ${index}; ${isKept ? `${slots.get(name)} = ` : ''}${part(program, read)};`,
    );
    const readAll = (code: string): string => `try { ${code} } ${addToPath(program, `${program.use(steps)}[i].name`)}`;
    const body = isWide
      ? `const x = new Array(${names.length}).fill(null);
        ${program.inParts(reads, 'x, d', (code) => `let i = 0; ${readAll(code)}`).join(';\n')};
        return ${program.call(wideMaker(names), 'x')};`
      : `let ${['i = 0', ...slots.values()]};
        ${readAll(reads.join('\n'))}
        return ${objectCode(program, names, [...slots.values()])};`;
    return program.buildFunction('d', `${program.call(enter, 'd')}; ${body}`);
  },

  array({ readItem, leastBytes, emptyValues, maxReserved }) {
    const program = new Program();
    const nextBlock = program.call(readBlock, leastBytes, emptyValues);
    return program.buildFunction(
      'd',
      `${program.call(checkDepth, 'd')};
      let n = ${nextBlock}, i = 0;
      if (n === 0) return [];
      const a = new Array(n > ${maxReserved} ? ${maxReserved} : n);
      do {
        try { for (n += i; i < n; i++) a[i] = ${part(program, readItem)}; } ${addToPath(program, 'i')}
      } while ((n = ${nextBlock}) !== 0);
      return a;`,
    );
  },

  optional(read) {
    const readOptional = PLAIN_CONTAINERS.optional(read);
    optionals.set(readOptional, read);
    return readOptional;
  },

  wrapper(name, read) {
    const program = new Program();
    return program.buildFunction(
      'd',
      `try { return ${objectCode(program, [name], [program.call(read, 'd')])}; } ${addToPath(program, literal(name))}`,
    );
  },
};
