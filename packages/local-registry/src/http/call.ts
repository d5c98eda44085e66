import { messageOf } from '@serdes-kit/core';
import { badRequest, Problem } from '../problem.ts';
import type { Store } from '../store/store.ts';
import type { Caller } from './auth.ts';
import { Fields } from './fields.ts';
import type { Reply } from './reply.ts';

/** Handlers by operation id. */
export type Handlers = Readonly<Record<string, (call: Call, store: Store) => Reply>>;

interface Parts {
  readonly caller: Caller;
  readonly parameters: Readonly<Record<string, string>>;
  readonly query: URLSearchParams;
  readonly body: string;
  readonly contentType: string | undefined;
  readonly bodyTypes: RegExp;
}

/** The real server answers 404 to a path or query parameter that it cannot convert. */
function unreadable(name: string, value: string): Problem {
  return new Problem(404, 'NotFound', `The parameter '${name}' cannot be '${value}'.`);
}

function toInteger(name: string, text: string): number {
  if (/^[+-]?\d{1,15}$/.test(text)) return Number(text);
  if (/^[+-]?\d+$/.test(text) && BigInt.asIntN(64, BigInt(text)) === BigInt(text)) return Number(text);
  throw unreadable(name, text);
}

function toChoice<T extends string>(name: string, text: string, choices: readonly T[]): T {
  if (choices.includes(text as T)) return text as T;
  throw unreadable(name, text);
}

/** One request, with typed access to its parameters. */
export class Call {
  readonly caller: Caller;
  readonly body: string;
  readonly #parts: Parts;

  constructor(parts: Parts) {
    this.caller = parts.caller;
    this.body = parts.body;
    this.#parts = parts;
  }

  get user(): string {
    return this.caller.username;
  }

  path(name: string): string {
    return this.#parts.parameters[name] as string;
  }

  pathId(name: string): number {
    return toInteger(name, this.path(name));
  }

  pathChoice<T extends string>(name: string, choices: readonly T[]): T {
    return toChoice(name, this.path(name), choices);
  }

  /** A query parameter; an empty one counts as absent. */
  query(name: string): string | undefined {
    return this.#parts.query.get(name) || undefined;
  }

  queryList(name: string): string[] {
    return this.#parts.query.getAll(name);
  }

  flag(name: string): boolean {
    return this.query(name)?.toLowerCase() === 'true';
  }

  integer(name: string): number | undefined {
    const text = this.query(name);
    return text === undefined ? undefined : toInteger(name, text);
  }

  choice<T extends string>(name: string, choices: readonly T[]): T | undefined {
    const text = this.query(name);
    return text === undefined ? undefined : toChoice(name, text, choices);
  }

  json(): Fields {
    const { contentType = 'application/json' } = this.#parts;
    if (!this.#parts.bodyTypes.test(contentType)) {
      throw new Problem(415, 'NotSupported', `The body must be application/json, not ${contentType}.`);
    }
    let value: unknown;
    try {
      value = JSON.parse(this.body);
    } catch (error) {
      throw badRequest(`The body is not JSON: ${messageOf(error)}`);
    }
    return new Fields(value, 'body');
  }
}
