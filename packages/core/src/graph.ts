/** The roots and all that `next` leads to from them, each once, nearest first. The graph may have cycles. */
export function reachable<Node>(roots: Iterable<Node>, next: (node: Node) => Iterable<Node>): Node[] {
  const found = new Set(roots);
  for (const node of found) for (const following of next(node)) found.add(following);
  return [...found];
}
