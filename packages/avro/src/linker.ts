type Codec = (...parameters: never[]) => unknown;

/** Types may refer to each other in a chain of any length, which must not fill the stack. */
const MAX_NESTED_BUILDS = 32;

/** Builds the function for each pair of types once, however the types refer to each other. */
export class Linker<Built extends Codec> {
  readonly #known = new Map<unknown, Map<unknown, Built>>();
  readonly #pending: (() => void)[] = [];
  #nested = 0;

  /** While `build` runs, and where it is put off, a function that forwards to its result stands in. */
  link(first: unknown, second: unknown, build: () => Built): Built {
    const known = this.#known.get(first) ?? new Map<unknown, Built>();
    this.#known.set(first, known);
    if (known.has(second)) return known.get(second) as Built;
    let built: Codec;
    known.set(second, ((a: never, b: never, c: never) => built(a, b, c)) as Codec as Built);
    const run = (): void => {
      this.#nested++;
      built = build();
      this.#nested--;
      known.set(second, built as Built);
    };
    if (this.#nested < MAX_NESTED_BUILDS) run();
    else this.#pending.push(run);
    if (this.#nested === 0) for (let next = this.#pending.pop(); next; next = this.#pending.pop()) next();
    return known.get(second) as Built;
  }
}
