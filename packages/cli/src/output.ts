import { type ErrorFacts, factsOf } from '@serdes-kit/core';
import { EXIT } from './failure.ts';

const PROGRESS_INTERVAL_MS = 250;
const CLEAR_LINE = '\r\x1b[K';

/** Names from a file or a registry must not move the cursor, or fake a line. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

/** The options of the registry client and the local registry, as this command calls them. */
const OPTION_NAMES: Readonly<Record<string, string>> = {
  port: '--port',
  'tls.ca': '--ca',
  'tls.cert': '--cert',
  'tls.key': '--key',
  'auth.token': '--token',
  'auth.username': '--username',
  'auth.password': '--password',
};

function inFlagTerms(message: string, { option, reason, seeOptions = [] }: ErrorFacts): string {
  const name = OPTION_NAMES[option?.replace(/^registry\./, '') ?? ''];
  if (name !== undefined && reason !== undefined) return `${name} ${reason}`;
  const flags = seeOptions.map((other) => OPTION_NAMES[other]);
  return flags.length === 0 ? message : `${message} Here that is ${flags.join(' and ')}.`;
}

/** An id too large for a reader's double is written as text. */
function idsAsNumbers(_key: string, value: unknown): unknown {
  if (typeof value !== 'bigint') return value;
  return Number.isSafeInteger(Number(value)) ? Number(value) : `${value}`;
}

/** Results go to standard output; messages and progress go to standard error. */
export class Output {
  readonly isJson: boolean;
  /** The reader of our results has gone, as `head` does. That is no failure, and must not cut a push short. */
  isClosed = false;
  #pending = '';
  #progressAt = performance.now();
  #showsProgress = false;

  constructor(isJson: boolean) {
    this.isJson = isJson;
    process.stderr.on('error', () => {});
    process.stdout.on('error', (error: NodeJS.ErrnoException) => {
      if (this.isClosed || error.code === 'EPIPE') return;
      this.fail(new Error(`Cannot write the results: ${error.message}`));
      process.exit(EXIT.usage);
    });
  }

  /** Held until `flush`. */
  write(text: string): void {
    this.#pending += text;
  }

  line(text: string): void {
    this.write(`${text}\n`);
  }

  /** One result, in whichever form was asked for. */
  result(json: object, lines: readonly string[]): void {
    if (this.isJson) this.line(JSON.stringify(json, idsAsNumbers));
    else for (const line of lines) this.line(printable(line));
  }

  /** Waits until the results are taken, so that a slow reader slows us down. */
  async flush(): Promise<void> {
    const text = this.#pending;
    this.#pending = '';
    if (text === '' || this.isClosed) return;
    if (process.stdout.isTTY) this.#clearProgress();
    const error = await new Promise<NodeJS.ErrnoException | null | undefined>((resolve) =>
      process.stdout.write(text, resolve),
    );
    this.isClosed = error?.code === 'EPIPE';
  }

  /** For a person; under `--json` only what has a JSON form is said. */
  say(text: string, json?: object): void {
    this.#clearProgress();
    if (!this.isJson) process.stderr.write(`${printable(text)}\n`);
    else if (json !== undefined) process.stderr.write(`${JSON.stringify(json)}\n`);
  }

  warn(message: string): void {
    this.say(`Warning: ${message}`, { warning: message });
  }

  fail(error: unknown): void {
    const { code, message: text = String(error) } = Object(error) as { code?: string; message?: string };
    const message = inFlagTerms(text, factsOf(error));
    this.say(`Error: ${message}`, { error: { code, message } });
  }

  /** On a terminal only, and not for a short run. */
  progress(text: string): void {
    if (!process.stderr.isTTY || performance.now() - this.#progressAt < PROGRESS_INTERVAL_MS) return;
    this.#progressAt = performance.now();
    this.#showsProgress = true;
    // Back to the first column, as the next command in a pipe may write its results to the same terminal.
    process.stderr.write(`${CLEAR_LINE}${text}…\r`);
  }

  async end(): Promise<void> {
    this.#clearProgress();
    await this.flush();
  }

  #clearProgress(): void {
    if (!this.#showsProgress) return;
    this.#showsProgress = false;
    process.stderr.write(CLEAR_LINE);
  }
}
