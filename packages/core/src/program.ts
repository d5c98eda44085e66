import { setMember } from './json/values.ts';
import { isStackOverflow } from './stack.ts';

/** Text from a schema enters generated code only through this, or through `Program.use`. */
export function literal(text: string): string {
  return JSON.stringify(text);
}

/** In an object literal only a computed `__proto__` is data. */
export function propertyKey(name: string): string {
  return name === '__proto__' ? `[${literal(name)}]` : literal(name);
}

/** The engine does not optimise a function with code for more properties, so a wider object is done in parts. */
export const MAX_INLINE_MEMBERS = 200;

/** The engine makes a literal of more properties as a slow dictionary. */
export const MAX_LITERAL_PROPERTIES = 127;

let isForbidden = false;

/**
 * False where the runtime forbids `new Function`, as a page's policy or workerd may. A yes is not kept, since workerd
 * allows it only while a worker starts.
 */
export function canGenerateCode(): boolean {
  try {
    if (!isForbidden) new Function('');
  } catch (error) {
    if (isStackOverflow(error)) throw error;
    isForbidden = true;
  }
  return !isForbidden;
}

let programCount = 0;

/** The source of one codec: small functions that call each other, and the values that they close over. */
export class Program {
  readonly #bindings = new Map<unknown, string>();
  readonly #functions = new Map<unknown, Map<unknown, string>>();
  readonly #pending: (() => string)[] = [];

  /** The name by which generated code reaches `value`. */
  use(value: unknown): string {
    const name = this.#bindings.get(value) ?? `k${this.#bindings.size}`;
    this.#bindings.set(value, name);
    return name;
  }

  /** The source of a call to one of our functions. */
  call(helper: (...parameters: never[]) => unknown, ...parameters: (string | number | boolean)[]): string {
    return `${this.use(helper)}(${parameters.join(', ')})`;
  }

  /** The name of the function for a pair of keys. Its body is made later and once, so recursive types end. */
  define(key: readonly [unknown, unknown], parameters: string, body: () => string): string {
    const names = this.#functions.get(key[0]) ?? new Map<unknown, string>();
    const known = names.get(key[1]);
    if (known !== undefined) return known;
    const name = `f${this.#pending.length}`;
    this.#functions.set(key[0], names.set(key[1], name));
    this.#pending.push(() => `const ${name} = (function (${parameters}) {\n${body()}\n});`);
    return name;
  }

  /** Spreads one statement for each of an object's members over several functions, and gives their calls. */
  inParts(statements: readonly string[], parameters: string, body: (statements: string) => string): string[] {
    const size = MAX_INLINE_MEMBERS / 2;
    return Array.from({ length: Math.ceil(statements.length / size) }, (_, part) => {
      const code = body(statements.slice(part * size, (part + 1) * size).join('\n'));
      return `${this.define([statements, part], parameters, () => code)}(${parameters})`;
    });
  }

  /** Compiles a program of one function. */
  buildFunction<Entry>(parameters: string, body: string): Entry {
    return this.build(this.define([this, 'entry'], parameters, () => body));
  }

  /** Compiles everything, and returns the function called `entry`. */
  build<Entry>(entry: string): Entry {
    const functions: string[] = [];
    for (const make of this.#pending) functions.push(make());
    // Constants, unlike parameters, let the engine inline what they hold.
    const bindings = [...this.#bindings.values()].map((name, index) => `const ${name} = values[${index}];`);
    // Equal sources would share what the engine learns from running them, though they hold different values.
    const source = [`"use strict"; // ${programCount++}`, ...bindings, ...functions, `return ${entry};`].join('\n');
    return new Function('values', source)([...this.#bindings.keys()]);
  }
}

/** Makes plain objects that have room for these properties from the start. */
export interface ObjectMaker {
  new (): object;
  /**
   * Keeps alive an empty object that has these keys. Once no object has a layout, the engine forgets it at a full
   * collection, and drops all the optimised code that knew it.
   */
  keepLayout(keys: readonly string[]): void;
}

export function objectMaker(keys: readonly string[]): ObjectMaker {
  // The engine counts the assignments.
  const stores = keys.map((_, index) => `this.p${index} = 0;`);
  const Maker = new Program().buildFunction<ObjectMaker>('never', `if (never) { ${stores.join(' ')} }`);
  Maker.prototype = Object.prototype;
  const blanks: object[] = [];
  Maker.keepLayout = (order) => {
    const blank = new Maker();
    for (const key of order) setMember(blank as Record<string, unknown>, key, null);
    blanks.push(blank);
  };
  Maker.keepLayout(keys);
  return Maker;
}

/**
 * Makes plain objects from a value for each key. A literal is as quick, until an application holds on to many of its
 * objects. The engine then allocates all later ones as long-lived, which is several times as slow.
 */
export function recordMaker(keys: readonly string[]): new (...values: unknown[]) => object {
  const Maker = new Program().buildFunction<new (...values: unknown[]) => object>(
    keys.map((_, index) => `x${index}`).join(),
    keys.map((key, index) => `this[${literal(key)}] = x${index};`).join('\n'),
  );
  Maker.prototype = Object.prototype;
  // For the reason that `keepLayout` has.
  return Object.assign(Maker, { blank: new Maker(...keys.map(() => null)) });
}

/** Makes objects from a list of their values. For a very wide object, that is many times as quick as a store for each key. */
export function wideMaker(keys: readonly string[]): (values: readonly unknown[]) => Record<string, unknown> {
  return new Program().buildFunction(
    'x',
    `return { ${keys.map((key, index) => `${propertyKey(key)}: x[${index}]`)} };`,
  );
}
