/** A comparison stops collecting at this many findings: shared parts can repeat one fault at countless paths. */
const MAX_FINDINGS = 200;

/**
 * Remembers the findings of comparisons between two schema graphs, which may share parts and have cycles.
 * A comparison that meets itself is taken to pass; if it then fails, whatever passed on that assumption is forgotten.
 */
export class Goals<Finding> {
  readonly #results = new Map<string, readonly Finding[]>();
  readonly #passed: string[] = [];
  readonly #ids = new Map<object, number>();

  /** A key for a pair of nodes, by their identity. */
  keyOf(...nodes: object[]): string {
    for (const node of nodes) if (!this.#ids.has(node)) this.#ids.set(node, this.#ids.size);
    return nodes.map((node) => this.#ids.get(node)).join();
  }

  settle(key: string, compare: () => readonly Finding[]): readonly Finding[] {
    const known = this.#results.get(key);
    if (known !== undefined) return known;
    const mark = this.#passed.length;
    this.#results.set(key, []);
    const findings = compare().slice(0, MAX_FINDINGS);
    this.#results.set(key, findings);
    if (findings.length === 0) this.#passed.push(key);
    else for (const assumed of this.#passed.splice(mark)) this.#results.delete(assumed);
    return findings;
  }
}
