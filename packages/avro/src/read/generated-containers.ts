// Builds the objects and arrays of a message in generated code. There an object is a literal, which the engine allocates
// in one step, and each part has a call of its own, which it can inline. In the code `d` is the depth.

import {
  blankMaker,
  literal,
  MAX_INLINE_MEMBERS,
  MAX_LITERAL_PROPERTIES,
  objectMaker,
  Program,
  propertyKey,
} from '@serdes-kit/core/codec';
import { checkDepth, isPresent, type Read, readBlock } from '../binary/input.ts';
import { within } from '../fault.ts';
import { type Containers, fillingReader, PLAIN_CONTAINERS } from './containers.ts';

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

function returnObject(program: Program, members: readonly (readonly [name: string, value: string])[]): string {
  if (members.length <= MAX_LITERAL_PROPERTIES || members.some(([name]) => name in Object.prototype)) {
    return `return { ${members.map(([name, value]) => `${propertyKey(name)}: ${value}`).join(', ')} };`;
  }
  return `const o = new ${program.use(objectMaker(members.map(([name]) => name)))}();
    ${members.map(([name, value]) => `o[${literal(name)}] = ${value};`).join('\n')}
    return o;`;
}

export const GENERATED_CONTAINERS: Containers = {
  record(steps, names) {
    if (steps.length > MAX_INLINE_MEMBERS) return fillingReader(steps, blankMaker(names));
    const program = new Program();
    const slots = new Map(steps.flatMap(({ name, isKept }, index) => (isKept ? [[name, `x${index}`]] : [])));
    const reads = steps.map(
      ({ read, isKept }, index) => `i = ${index}; ${isKept ? `x${index} = ` : ''}${part(program, read)};`,
    );
    return program.buildFunction(
      'd',
      `${program.call(checkDepth, 'd')};
      let ${['i = 0', ...slots.values()].join(', ')};
      try { ${reads.join('\n')} } ${addToPath(program, `${program.use(steps)}[i].name`)}
      ${returnObject(
        program,
        names.map((name) => [name, slots.get(name) as string]),
      )}`,
    );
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
      `try { return { ${propertyKey(name)}: ${program.call(read, 'd')} }; } ${addToPath(program, literal(name))}`,
    );
  },
};
