const MAX_REMEMBERED = 32;
// Blanking out a shorter one would garble ordinary words, and so give it away.
const SHORTEST = 4;

/** The credentials in use, so that they can be cut out of text that others wrote: a gateway may echo a request. */
export class Secrets {
  readonly #fixed: string[] = [];
  readonly #tokens = new Set<string>();

  add(...secrets: string[]): void {
    this.#fixed.push(...secrets);
  }

  /** Tokens come and go, so only the latest are kept. */
  addToken(token: string): void {
    this.#tokens.add(token);
    const [oldest] = this.#tokens;
    if (this.#tokens.size > MAX_REMEMBERED) this.#tokens.delete(oldest as string);
  }

  redact(text: string): string {
    return [...this.#fixed, ...this.#tokens]
      .filter((secret) => secret.length >= SHORTEST)
      .sort((a, b) => b.length - a.length)
      .reduce((rest, secret) => rest.replaceAll(secret, '[redacted]'), text);
  }

  /** A foreign error's name, message and code. Its other fields may hold a whole request. */
  safeCopy(error: unknown): Error & { code?: string } {
    // Node reports a host with several addresses as an AggregateError with no message.
    const source = error instanceof AggregateError && error.errors.length > 0 ? error.errors[0] : error;
    const { name, message, code } = Object(source) as Record<string, unknown>;
    const copy = new Error(this.redact(String(message ?? source)).trim());
    if (typeof name === 'string') copy.name = name;
    return typeof code === 'string' ? Object.assign(copy, { code }) : copy;
  }
}
