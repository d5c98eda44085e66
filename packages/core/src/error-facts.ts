/** What an error's message says, for a sibling package that acts on it or words it anew. It is not on the public class. */
export interface ErrorFacts {
  /** What is wrong, with no place and no advice. */
  readonly reason?: string | undefined;
  /** The entry of `limits` that was exceeded, such as `maxDepth`. */
  readonly limit?: string | undefined;
  /** The option at fault, as a path such as `registry.url`. */
  readonly option?: string | undefined;
  /** The options that the message points to for a cure. */
  readonly seeOptions?: readonly string[] | undefined;
  /** Where in a text the fault is, counted from 1. */
  readonly position?: { readonly line: number; readonly column: number } | undefined;
}

const known = new WeakMap<object, ErrorFacts>();

export function withFacts<Failure extends Error>(error: Failure, facts: ErrorFacts): Failure {
  known.set(error, facts);
  return error;
}

export function factsOf(error: unknown): ErrorFacts {
  const own = known.get(error as object);
  if (own !== undefined) return own;
  // An error that quotes its cause passes on that one's advice.
  const seeOptions = error instanceof Error ? known.get(error.cause as object)?.seeOptions : undefined;
  return { seeOptions };
}
