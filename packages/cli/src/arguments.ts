import { parseArgs } from 'node:util';
import { didYouMean } from '@serdes-kit/core';
import { UsageError } from './failure.ts';

export interface Flag {
  readonly help: string;
  /** What `--help` calls its value, or the values that it takes. Absent for a switch. */
  readonly value?: string | readonly string[];
  /** Other spellings; one letter is a short option. */
  readonly aliases?: readonly string[];
  readonly repeats?: true;
  /** A flag without which this one would have no effect. */
  readonly needs?: string;
}

export type Flags = Readonly<Record<string, Flag>>;

interface Grammar {
  readonly name: string;
  readonly flags: Flags;
  readonly usage: string;
  readonly mostOperands?: number;
}

const fold = (word: string): string => word.toLowerCase().replaceAll('_', '-');

/** A command line, checked against a command's flags. Free values are never quoted in an error: one may be a password. */
export class Arguments {
  readonly operands: string[] = [];
  readonly #grammar: Grammar;
  readonly #values = new Map<string, string[]>();

  constructor(grammar: Grammar, argv: readonly string[]) {
    this.#grammar = grammar;
    const spellings = Object.entries(grammar.flags).flatMap(([name, flag]) =>
      [name, ...(flag.aliases ?? [])].map((spelling) => ({ spelling, name, flag })),
    );
    const options = Object.fromEntries(
      spellings.map(({ spelling, flag }) => [
        spelling,
        { type: flag.value === undefined ? 'boolean' : 'string' } as const,
      ]),
    );
    for (const token of parseArgs({ args: [...argv], options, strict: false, tokens: true }).tokens) {
      if (token.kind === 'positional') this.operands.push(token.value);
      if (token.kind !== 'option') continue;
      const known = spellings.find(({ spelling }) => spelling === token.name);
      if (known === undefined) {
        const guess = didYouMean(token.name, Object.keys(grammar.flags), (name) => `--${name}`);
        throw this.wrong(`Unknown option ${token.rawName}.${guess}`);
      }
      // In `--topic --json`, the topic is missing.
      this.#add(known.name, known.flag, !token.inlineValue && token.value?.startsWith('--') ? undefined : token.value);
    }
    const { mostOperands = Number.POSITIVE_INFINITY } = grammar;
    if (this.operands.length > mostOperands)
      throw this.wrong(`Too many arguments for "${grammar.name} ${grammar.usage}". A name with spaces needs quotes.`);
    for (const [name, { needs }] of Object.entries(grammar.flags)) {
      if (needs !== undefined && this.has(name) && !this.has(needs))
        throw this.wrong(`--${name} goes with --${needs}.`);
    }
  }

  #add(name: string, flag: Flag, given: string | undefined): void {
    if (flag.value === undefined ? given !== undefined : !given) {
      throw this.wrong(`--${name} ${flag.value === undefined ? 'takes no' : 'needs a'} value.`);
    }
    const earlier = this.all(name);
    if (earlier.length > 0 && flag.value !== undefined && !flag.repeats) throw this.wrong(`--${name} is given twice.`);
    const choices = typeof flag.value === 'object' ? flag.value : undefined;
    const value = choices === undefined ? (given ?? '') : choices.find((choice) => fold(choice) === fold(given ?? ''));
    if (value === undefined) throw this.wrong(`--${name} must be one of ${choices?.join(', ')}.`);
    this.#values.set(name, [...earlier, value]);
  }

  has(name: string): boolean {
    return this.#values.has(name);
  }

  get<Value extends string = string>(name: string): Value | undefined {
    return this.all(name)[0] as Value | undefined;
  }

  all(name: string): string[] {
    return this.#values.get(name) ?? [];
  }

  /** The one of these flags that is given, if any. */
  oneOf<Name extends string>(...names: Name[]): Name | undefined {
    const [first, second] = names.filter((name) => this.has(name));
    if (second !== undefined) throw this.wrong(`Give --${first} or --${second}, not both.`);
    return first;
  }

  /** The files to read, or standard input. */
  sources(): string[] {
    if (this.operands.length > 0) return this.operands;
    if (process.stdin.isTTY) throw this.wrong('Name a file, or pipe the data in.');
    return ['-'];
  }

  wrong(problem: string): UsageError {
    return new UsageError(`${problem} See "serdes-kit ${this.#grammar.name} --help".`);
  }
}

export function wholeNumber(text: string | undefined, name: string): number | undefined {
  if (text === undefined) return undefined;
  if (/^\d{1,15}$/.test(text)) return Number(text);
  throw new UsageError(`${name} must be a whole number.`);
}
