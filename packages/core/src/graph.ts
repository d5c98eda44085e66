/** The roots and all that `next` leads to from them, each once, nearest first. The graph may have cycles. */
export function reachable<Node>(roots: Iterable<Node>, next: (node: Node) => Iterable<Node>): Node[] {
  const found = new Set(roots);
  for (const node of found) for (const following of next(node)) found.add(following);
  return [...found];
}

/** The nodes that `node` leads to and that lead back to it, itself first. None, unless it is in a cycle. */
export function cycleThrough<Node>(node: Node, next: (node: Node) => Iterable<Node>): Node[] {
  const ahead = reachable([node], next);
  const before = new Map(ahead.map((each) => [each, [] as Node[]]));
  for (const from of ahead) for (const to of next(from)) before.get(to)?.push(from);
  const behind = new Set(reachable(before.get(node) ?? [], (each) => before.get(each) ?? []));
  return ahead.filter((each) => behind.has(each));
}

/** `root` and all that it leads to, each after those that it leads to. `undefined` if a cycle allows no such order. */
export function leavesFirst<Node>(root: Node, next: (node: Node) => Iterable<Node>): Node[] | undefined {
  const nodes = reachable([root], next);
  const waysIn = new Map<Node, number>();
  for (const from of nodes) for (const to of next(from)) waysIn.set(to, (waysIn.get(to) ?? 0) + 1);
  const order = waysIn.has(root) ? [] : [root];
  for (const from of order) {
    for (const to of next(from)) {
      const left = (waysIn.get(to) as number) - 1;
      waysIn.set(to, left);
      if (left === 0) order.push(to);
    }
  }
  return order.length === nodes.length ? order.reverse() : undefined;
}

/** The pairs that a walk over two graphs has met. */
export class Pairs<First, Second = First> {
  readonly #partners = new Map<First, Set<Second>>();

  /** False if the pair was met before. */
  add(first: First, second: Second): boolean {
    const partners = this.#partners.get(first) ?? new Set();
    if (partners.has(second)) return false;
    this.#partners.set(first, partners.add(second));
    return true;
  }
}
