/** The reference counts that order destructors: a thing ends before what it needs. */

import { finishOrDefer, now } from "../call/reentry.ts";

/** Something native that must end exactly once. Its maker holds the first reference. */
export class Lifetime {
  /** Lets a callback tell its own objects from those that C may be using. */
  readonly birth: number = now();
  #references = 1;
  /** What it was made from. */
  #needs: Lifetime[] | null = null;
  /** What C was given to keep, by the key under which it can be replaced. */
  #kept: Map<unknown, Lifetime> | null = null;
  /** The lifetimes that need each other and this one, children first. */
  #cycle: Lifetime[] | null = null;

  /** Whether anything but its maker refers to it. */
  get isShared(): boolean {
    return this.#references > 1;
  }

  /** Frees the native thing. */
  protected end(): void {}

  /** Makes `other` outlive this. */
  need(other: Lifetime): void {
    other.#references++;
    if (this.#needs === null) this.#needs = [other];
    else this.#needs.push(other);
  }

  /** Makes `other` outlive this, or last until something else is kept under `key`. */
  keep(other: Lifetime, key: unknown = other): void {
    const kept = this.#kept ??= new Map();
    const earlier = kept.get(key);
    if (other === this || other === earlier) return;
    other.#references++;
    kept.set(key, other);
    if (other.reaches(this)) this.#noteCycle();
    earlier?.drop();
  }

  /** Drops what was kept under `key`. */
  forget(key: unknown): void {
    const kept = this.#kept?.get(key);
    this.#kept?.delete(key);
    kept?.drop();
  }

  /** Hands everything that this needs to `heir`. */
  bequeath(heir: Lifetime): void {
    for (const other of this.#edges()) heir.keep(other);
  }

  /** Whether this needs `target`, however indirectly. */
  reaches(target: object): boolean {
    return (this.#closure() as Set<object>).has(target);
  }

  /** Gives up one reference; the last one ends it. */
  drop(): void {
    if (--this.#references === 0) finishOrDefer(this);
    else if (this.#cycle !== null) Lifetime.#collect(this.#cycle);
  }

  /** Ends it, then drops what it needed. Only `finishOrDefer` calls this. */
  finish(): void {
    if (this.#needs === null && this.#kept === null) return this.end();
    try {
      this.end();
    } finally {
      const edges = this.#edges();
      this.#needs = this.#kept = null;
      dropAll(edges);
    }
  }

  #edges(): Lifetime[] {
    const needs = this.#needs ?? [];
    return this.#kept === null ? needs : [...this.#kept.values(), ...needs];
  }

  #closure(): Set<Lifetime> {
    const found = new Set<Lifetime>([this]);
    for (const each of found) {
      for (const other of each.#edges()) found.add(other);
    }
    return found;
  }

  /** Counting alone never frees a parent that keeps its own child. */
  #noteCycle(): void {
    const members = new Set(
      [...this.#closure()].filter((each) => each.reaches(this)),
    );
    const parentsFirst = new Set<Lifetime>();
    const visit = (each: Lifetime): void => {
      if (!members.delete(each)) return;
      each.#needs?.forEach(visit);
      parentsFirst.add(each);
    };
    [...members].forEach(visit);
    const cycle = [...parentsFirst].reverse();
    for (const each of cycle) each.#cycle = cycle;
  }

  /** Ends a cycle if only its own members still refer to it. */
  static #collect(cycle: Lifetime[]): void {
    const members = new Set(cycle);
    const edges = cycle.flatMap((each) => each.#edges());
    const outer = edges.filter((other) => !members.has(other));
    const references = cycle.reduce((sum, each) => sum + each.#references, 0);
    if (references > edges.length - outer.length) return;
    // A member with no reference left has ended, or is about to, by itself.
    const live = cycle.filter((each) => each.#references > 0);
    if (
      cycle.some((each) => each.#references === 0 && each.#edges().length > 0)
    ) return;

    // A chain in the cycle's order takes its place, with the rest at the far end.
    const rest = new Lifetime();
    rest.#needs = outer;
    let next = rest;
    for (const each of live.reverse()) {
      each.#references = 1;
      each.#needs = [next];
      each.#kept = each.#cycle = null;
      next = each;
    }
    next.drop();
  }
}

/** Drops that are due, last first. A work list, since chains can be longer than the stack. */
const due: Lifetime[] = [];
let nesting = 0;

function dropAll(lifetimes: readonly Lifetime[]): void {
  const base = due.length;
  for (let index = lifetimes.length - 1; index >= 0; index--) {
    due.push(lifetimes[index]);
  }
  if (nesting >= 32) return;
  let failure: { error: unknown } | undefined;
  nesting++;
  while (due.length > base) {
    try {
      due.pop()!.drop();
    } catch (error) {
      failure ??= { error };
    }
  }
  nesting--;
  if (failure) throw failure.error;
}

/** Holds what C keeps with no object to tie it to. It never ends. */
export const forever: Lifetime = new Lifetime();
