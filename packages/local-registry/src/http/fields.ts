import { isObject } from '@serdes-kit/core';
import { badRequest, required } from '../problem.ts';

/** Numbers and booleans pass as text, as on the real server: `"version": 1` is version "1". */
function toText(value: unknown, path: string): string {
  if (typeof value === 'object') throw badRequest(`'${path}' must be a string.`);
  return String(value);
}

/** An object in a request body. A field that is null counts as absent; one of the wrong type is a 400 that names it. */
export class Fields {
  readonly #values: Record<string, unknown>;
  readonly #path: string;

  constructor(value: unknown, path: string) {
    if (!isObject(value)) throw badRequest(`'${path}' must be an object.`);
    this.#values = value;
    this.#path = path;
  }

  #read<T>(name: string, convert: (value: unknown, path: string) => T): T | undefined {
    const value = this.#values[name];
    return value === undefined || value === null ? undefined : convert(value, `${this.#path}.${name}`);
  }

  #list<T>(name: string, convert: (value: unknown, path: string) => T): T[] | undefined {
    return this.#read(name, (value, path) => {
      if (!Array.isArray(value)) throw badRequest(`'${path}' must be an array.`);
      return value.map((item, index) => convert(item, `${path}[${index}]`));
    });
  }

  text(name: string): string | undefined {
    return this.#read(name, toText);
  }

  requiredText(name: string): string {
    return required(`${this.#path}.${name}`, this.text(name));
  }

  requiredChoice<T extends string>(name: string, choices: readonly T[]): T {
    const text = this.requiredText(name);
    if (choices.includes(text as T)) return text as T;
    throw badRequest(`'${this.#path}.${name}' must be one of ${choices.join(', ')}.`);
  }

  flag(name: string): boolean {
    return this.text(name) === 'true';
  }

  texts(name: string): string[] | undefined {
    return this.#list(name, toText);
  }

  object(name: string): Fields | undefined {
    return this.#read(name, (value, path) => new Fields(value, path));
  }

  requiredObject(name: string): Fields {
    return required(`${this.#path}.${name}`, this.object(name));
  }

  objects(name: string): Fields[] | undefined {
    return this.#list(name, (value, path) => new Fields(value, path));
  }

  labels(): Record<string, string> | undefined {
    const labels = this.object('labels');
    return labels && Object.fromEntries(Object.keys(labels.#values).map((key) => [key, labels.text(key) ?? '']));
  }
}
