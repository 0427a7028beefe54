/** What each C object of the fixture points to, as the model knows it. */

/** One C object. */
export class Thing {
  /** What it keeps, for good or in a named slot. */
  readonly kept = new Map<unknown, Thing>();
  /** The objects that it took over, and frees with itself. */
  readonly eaten: Thing[] = [];
  /** Counts its resets. */
  version = 0;

  constructor(readonly id: number, readonly parent: Thing | null) {}

  /** What its destructor needs. */
  get needs(): Thing[] {
    const own = this.parent === null ? [] : [this.parent];
    return [...own, ...this.eaten.flatMap((each) => each.needs)];
  }

  /** All that it points to. */
  get edges(): Thing[] {
    return [...this.needs, ...this.kept.values(), ...this.eaten];
  }
}

/** `roots`, and all that they lead to. */
export function reachable(
  roots: Iterable<Thing>,
  by: "edges" | "needs" = "edges",
): Set<Thing> {
  const found = new Set(roots);
  for (const thing of found) for (const other of thing[by]) found.add(other);
  return found;
}
