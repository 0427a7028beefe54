/** The targets that have finalizers, and the way from a target to its own. */

/** A function or, to save making one, an object to release. */
export type Finalizer = (() => void) | { release(): void };

/** One target's finalizers. It is in a ring while it has any. */
export class Entry {
  previous: Entry = this;
  next: Entry = this;

  constructor(
    readonly target: WeakRef<object>,
    public finalizers: Finalizer[],
  ) {}
}

/** A ring of entries, as a `Set` and a `WeakMap` would cost more than the collector does. */
export class Roster {
  /** The number of entries. */
  size = 0;
  readonly #head = new Entry(new WeakRef(this), []);
  /** It is brought up to date only when a target is looked for, which most programs never do. */
  readonly #index = new WeakMap<object, Entry>();
  /** The entries after this one are not in the index. */
  #lastIndexed = this.#head;

  /** Enters `entry`, unless it is in. */
  add(entry: Entry): void {
    if (entry.next !== entry) return;
    entry.next = this.#head;
    entry.previous = this.#head.previous;
    entry.previous.next = this.#head.previous = entry;
    this.size++;
  }

  /** Takes `entry` out, if it is in. The index still finds it. */
  delete(entry: Entry): void {
    const { previous, next } = entry;
    if (next === entry) return;
    if (this.#lastIndexed === entry) this.#lastIndexed = previous;
    previous.next = next;
    next.previous = previous;
    entry.previous = entry.next = entry;
    this.size--;
  }

  /** The entry of `target`, if it ever had one. */
  find(target: object): Entry | undefined {
    while (this.#lastIndexed.next !== this.#head) {
      const entry = this.#lastIndexed = this.#lastIndexed.next;
      const living = entry.target.deref();
      if (living !== undefined) this.#index.set(living, entry);
    }
    return this.#index.get(target);
  }

  /** The same, but only among those that {@link find} has seen. */
  findKnown(target: object): Entry | undefined {
    return this.#index.get(target);
  }

  /** The entries, oldest first. */
  *[Symbol.iterator](): Generator<Entry> {
    for (let at = this.#head.next; at !== this.#head; at = at.next) yield at;
  }
}
