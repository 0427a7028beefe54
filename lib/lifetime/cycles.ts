/** Finds the groups of nodes that reach each other, which counting alone never frees. */

/** Gives the nodes that a node refers to. */
export type Edges<T> = (node: T) => readonly T[];

/** `start` and all that it reaches. */
export function closure<T>(start: T, edges: Edges<T>): Set<T> {
  const found = new Set([start]);
  for (const node of found) for (const other of edges(node)) found.add(other);
  return found;
}

/** Those of `nodes` that reach one which `isGoal` accepts, by way of each other. */
export function reaching<T>(
  nodes: ReadonlySet<T>,
  edges: Edges<T>,
  isGoal: (node: T) => boolean,
): Set<T> {
  const found = new Set<T>();
  const referrers = new Map<T, T[]>();
  for (const node of nodes) {
    for (const other of edges(node)) {
      if (isGoal(other)) found.add(node);
      else if (referrers.has(other)) referrers.get(other)!.push(node);
      else referrers.set(other, [node]);
    }
  }
  for (const node of found) {
    for (const other of referrers.get(node) ?? []) found.add(other);
  }
  return found;
}

/** The cycles that lie wholly among `nodes`. */
export function cyclesAmong<T>(nodes: Iterable<T>, edges: Edges<T>): Set<T>[] {
  const left = new Set(nodes);
  const inner = (node: T) => edges(node).filter((other) => left.has(other));
  const cycles: Set<T>[] = [];
  for (const start of left) {
    const cycle = reaching(closure(start, inner), inner, (at) => at === start);
    left.delete(start);
    for (const node of cycle) left.delete(node);
    if (cycle.size > 0) cycles.push(cycle);
  }
  return cycles;
}

/** `nodes`, each before those that it refers to. The edges must not form a cycle. */
export function referrersFirst<T>(nodes: ReadonlySet<T>, edges: Edges<T>): T[] {
  const waiting = new Map<T, number>();
  const inner = (node: T) => edges(node).filter((other) => nodes.has(other));
  for (const other of [...nodes].flatMap(inner)) {
    waiting.set(other, (waiting.get(other) ?? 0) + 1);
  }
  const order = [...nodes].filter((node) => !waiting.has(node));
  for (const node of order) {
    for (const other of inner(node)) {
      waiting.set(other, waiting.get(other)! - 1);
      if (waiting.get(other) === 0) order.push(other);
    }
  }
  return order;
}
