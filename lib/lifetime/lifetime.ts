/** The reference counts that order destructors: a thing ends before what it needs. */

import { defer, mayEnd, now } from "../base/reentry.ts";
import { closure, cyclesAmong, reaching, referrersFirst } from "./cycles.ts";

/** Lifetimes that need each other, as a parent that keeps its own child. They count as one. */
class Cycle {
  readonly members = new Set<Lifetime>();
  /** The references to its members that do not come from its members. */
  outside = 0;
  /** The birth of its oldest member. */
  birth = Infinity;
}

/** Something native that must end exactly once. Its maker holds the first reference. */
export class Lifetime {
  #references = 1;
  /** What it was made from. These edges alone never form a cycle. */
  #needs: Lifetime[] | null = null;
  /** What C was given to keep, by the key under which it can be replaced. */
  #kept: Map<unknown, Lifetime> | null = null;
  #cycle: Cycle | null = null;

  /** `birth` lets a callback tell its own objects from those that C may be using. */
  constructor(readonly birth: number = now()) {}

  /** Whether anything but its maker refers to it. */
  get isShared(): boolean {
    return this.#references > 1;
  }

  /** Frees the native thing. */
  protected end(): void {}

  /** Makes `other`, which must not lead back here, outlive this. */
  need(other: Lifetime): void {
    other.#addReference();
    if (this.#needs === null) this.#needs = [other];
    else this.#needs.push(other);
  }

  /** Makes `other` outlive this, or last until something else is kept under `key`. */
  keep(other: Lifetime, key: unknown = other): void {
    const kept = this.#kept ??= new Map();
    const earlier = kept.get(key);
    if (other === this || other === earlier) return;
    other.#addReference();
    kept.set(key, other);
    if (earlier !== undefined && this.#sharesCycleWith(earlier)) {
      Lifetime.#regroup(
        closure(this, Lifetime.#edgesOf).union(
          this.#cycle!.members,
        ),
      );
    } else this.#noteEdgeTo(other);
    earlier?.drop();
  }

  /** What is kept under `key`. */
  keptUnder(key: unknown): Lifetime | undefined {
    return this.#kept?.get(key);
  }

  /** Drops what was kept under `key`. */
  forget(key: unknown): void {
    const kept = this.#kept?.get(key);
    if (kept === undefined) return;
    this.#kept!.delete(key);
    if (this.#sharesCycleWith(kept)) Lifetime.#regroup(this.#cycle!.members);
    kept.drop();
  }

  /** Hands everything that this needs, but for `exception`, to `heir`. */
  bequeath(heir: Lifetime, exception: Lifetime | null): void {
    for (const other of this.#kept?.values() ?? []) heir.keep(other);
    for (const other of this.#needs ?? []) {
      if (other === exception) continue;
      // What was made from the heir has to end before it, so it can only be kept.
      if (closure(other, Lifetime.#needsOf).has(heir)) heir.keep(other);
      else {
        heir.need(other);
        heir.#noteEdgeTo(other);
      }
    }
  }

  /** Whether this needs `target`, however indirectly. */
  reaches(target: object): boolean {
    return (closure(this, Lifetime.#edgesOf) as Set<object>).has(target);
  }

  /**
   * Gives up one reference; the last one ends it. If that has to wait, the reference
   * stays counted, as the running call may yet hand out something that needs it.
   */
  drop(): void {
    if (this.#cycle !== null) return this.#dropInCycle(this.#cycle);
    if (this.#references > 1) this.#references--;
    else if (mayEnd(this.birth)) this.#finish();
    else defer(this);
  }

  /** Ends it, then drops what it needed. */
  #finish(): void {
    this.#references = 0;
    if (this.#needs === null && this.#kept === null) this.end();
    else this.#endAndDropEdges();
  }

  #endAndDropEdges(): void {
    try {
      this.end();
    } finally {
      const edges = Lifetime.#edgesOf(this);
      this.#needs = this.#kept = null;
      dropAll(edges);
    }
  }

  #addReference(): void {
    this.#references++;
    if (this.#cycle !== null) this.#cycle.outside++;
  }

  static #needsOf(lifetime: Lifetime): readonly Lifetime[] {
    return lifetime.#needs ?? [];
  }

  static #edgesOf(lifetime: Lifetime): readonly Lifetime[] {
    const needs = lifetime.#needs ?? [];
    return lifetime.#kept === null
      ? needs
      : [...lifetime.#kept.values(), ...needs];
  }

  #sharesCycleWith(other: Lifetime): boolean {
    return this.#cycle !== null && other.#cycle === this.#cycle;
  }

  /** Looks no further than this one's cycle, so that keeping many children stays linear. */
  #noteEdgeTo(other: Lifetime): void {
    if (this.#sharesCycleWith(other)) return void this.#cycle!.outside--;
    if (other.#needs === null && other.#kept === null) return;
    const isHome = (each: Lifetime) =>
      each === this || this.#sharesCycleWith(each);
    const edges = (each: Lifetime) =>
      isHome(each) ? [] : Lifetime.#edgesOf(each);
    const joining = reaching(closure(other, edges), edges, isHome);
    if (joining.size === 0) return;
    const cycle = this.#cycle ?? new Cycle();
    // A member that joins brings its edges along; those of an earlier one are counted.
    if (this.#cycle === null) joining.add(this);
    else cycle.outside--;
    Lifetime.#join(cycle, joining);
  }

  static #join(cycle: Cycle, joining: ReadonlySet<Lifetime>): void {
    for (const each of joining) {
      each.#cycle = cycle;
      cycle.members.add(each);
      cycle.outside += each.#references;
      cycle.birth = Math.min(cycle.birth, each.birth);
    }
    for (const other of [...joining].flatMap(Lifetime.#edgesOf)) {
      if (other.#cycle === cycle) cycle.outside--;
    }
  }

  /** Finds the cycles among `lifetimes` afresh, after one of them lost an edge. */
  static #regroup(lifetimes: ReadonlySet<Lifetime>): void {
    for (const each of lifetimes) each.#cycle = null;
    for (const members of cyclesAmong(lifetimes, Lifetime.#edgesOf)) {
      Lifetime.#join(new Cycle(), members);
    }
  }

  #dropInCycle(cycle: Cycle): void {
    if (cycle.outside > 1) {
      cycle.outside--;
      this.#references--;
    } else if (mayEnd(cycle.birth)) Lifetime.#unroll(cycle.members).drop();
    else defer(this);
  }

  /** Turns a cycle into a chain, children first, and gives its head. */
  static #unroll(members: ReadonlySet<Lifetime>): Lifetime {
    const order = referrersFirst(members, Lifetime.#needsOf);
    let next = new Lifetime();
    next.#needs = order.flatMap(Lifetime.#edgesOf).filter((other) =>
      !members.has(other)
    );
    for (const each of order.reverse()) {
      each.#references = 1;
      each.#needs = [next];
      each.#kept = each.#cycle = null;
      next = each;
    }
    return next;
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
