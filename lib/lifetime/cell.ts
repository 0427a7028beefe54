/** The state behind one wrapper of native memory: whose it is, and whether it may be used. */

import { mayBeInUse } from "../call/reentry.ts";
import { ReleasedError } from "../errors.ts";
import { changeCount, changedSince, noteChange } from "./changes.ts";
import { Finalizers } from "./finalizers.ts";
import { noteDisowned, noteOwned } from "./leaks.ts";
import { Lifetime } from "./lifetime.ts";

/** A pointer that is not NULL. */
export type Pointer = Deno.PointerObject;

/** A class's name and the C functions that manage its objects. */
export interface ObjectType {
  /** The class's name, for messages. */
  readonly name: string;
  /** The name of the topmost class that it extends, or else its own. */
  readonly family?: string;
  /** The destructor. */
  readonly release?: (self: Pointer) => void;
  /** Adds a reference. */
  readonly retain?: (self: Pointer) => void;
  /** The bytes of native memory behind an object. */
  readonly footprint?: (self: Pointer) => number;
  /** Has C call `notifier` when the object really ends, and says whether it will. */
  readonly anchor?: (self: Pointer, notifier: Pointer) => boolean;
  /** The subclass that an object's type tag names, if any. */
  readonly subclass?: (self: Pointer) => unknown;
}

/** A borrowed cell lasts while its lender is live, and has not changed after `time`. */
interface Loan {
  readonly lender: Cell;
  time: number;
}

/** Borrowing deeper than this skips a level, so that walking a C list stays linear. */
const MAX_LOAN_DEPTH = 8;

/** When a borrowed cell last changed. Only then can a skipped level have died. */
let lastBorrowedChange = 0;

/** One wrapper's claim on a C object. The wrapper holds its first reference. */
export class Cell extends Lifetime {
  /** The address while nothing else needs checking, else `null`. */
  #ready: Pointer | null;
  #ending: "released" | "handed over to C" | null = null;
  /** `null` if the wrapper owns the object. */
  #loans: readonly Loan[] | null = null;
  /** The loans of the levels that `#loans` skips. */
  #skipped: readonly Loan[] | null = null;
  #depth = 0;
  #busy = false;
  #finalizer: (() => void) | null = null;
  /** Views of the object's memory, detached when it dies. */
  views: Set<{ detach(): void }> | null = null;
  /** What ends with the C object itself, once `@anchor` has been used. */
  anchor: Lifetime | null = null;
  /** Whether it is an extra reference, which says nothing of when the object ends. */
  isExtra = false;
  /** The bytes of native memory behind it, if its constructor said so. */
  footprint = 0;

  /** An owned cell or, given `lenders`, a borrowed one that dies with any of them. */
  constructor(
    readonly type: ObjectType,
    readonly address: Pointer,
    lenders?: readonly Cell[],
  ) {
    super();
    if (lenders === undefined) {
      this.#ready = address;
      noteOwned(this, type.name);
      return;
    }
    this.#ready = null;
    // A function that returns its own receiver gives something that no change affects.
    this.#loans = lenders.map((lender) => ({
      lender,
      time: this.#isAliasOf(lender) ? Number.MAX_SAFE_INTEGER : changeCount(),
    }));
    if (lenders.some((lender) => lender.#depth >= MAX_LOAN_DEPTH)) {
      this.#skipLevel(this.#loans);
    }
    for (const { lender } of this.#loans) {
      this.#depth = Math.max(this.#depth, lender.#depth + 1);
    }
  }

  /** The pointer to pass to C. `label` names the use, for the error if it is dead. */
  use(label: string): Pointer {
    return this.#ready ?? this.#useSlowly(label);
  }

  /** With the address, this tells which C object it is. */
  get family(): string {
    return this.type.family ?? this.type.name;
  }

  /** Whether the wrapper is the one to free the object. */
  get isOwned(): boolean {
    return this.#loans === null;
  }

  /** Whether the wrapper may still be used. */
  get isLive(): boolean {
    if (this.#ending !== null) return false;
    if (this.#loans === null) return true;
    for (const loan of this.#loans) {
      if (!Cell.#holds(loan) || !loan.lender.isLive) return false;
    }
    return this.#skipped === null || this.#skippedHold();
  }

  /** This cell and all that it is borrowed from. */
  lineage(): Cell[] {
    const found = new Set<Cell>([this]);
    for (const cell of found) {
      for (const { lender } of cell.#loans ?? []) found.add(lender);
    }
    return [...found];
  }

  /** What it is borrowed from, with the nearest of any skipped levels. */
  lenders(): Cell[] {
    const skipped = this.#skipped?.map(({ lender }) => lender) ?? [];
    return [...skipped, ...this.lineage().slice(1)];
  }

  /** The owned cells that have to stay for this one's memory to stay. */
  owners(): Cell[] {
    return this.#loans === null
      ? [this]
      : this.lineage().filter((cell) => cell.isOwned);
  }

  /** Has the collector release this once `wrapper` is gone. Says whether that is new. */
  autoRelease(wrapper: object): boolean {
    if (this.#ready === null) {
      if (!this.isLive) this.use("autoRelease");
      if (!this.isOwned) return false;
    }
    if (this.#finalizer !== null) return false;
    Finalizers.default.add(
      wrapper,
      this.#finalizer = this.release.bind(this, undefined),
    );
    noteDisowned(this);
    return true;
  }

  /** Kills the wrapper. The destructor runs once nothing else needs the object. */
  release(wrapper?: object): void {
    if (this.#ending === null) this.#kill("released", wrapper);
  }

  /** Throws unless C may take the object over. */
  checkConsumable(label: string): Pointer {
    const pointer = this.use(label);
    if (!this.isOwned) {
      throw new TypeError(
        `${label} is borrowed, so it cannot be handed over to C`,
      );
    }
    if (mayBeInUse(this.birth)) {
      throw new TypeError(
        `${label} cannot be handed over to C from a callback, as the call that led here may be using it; do that once it has returned`,
      );
    }
    if (this.isShared) {
      throw new TypeError(
        `${label} cannot be handed over to C while other objects or calls need it; release those first`,
      );
    }
    return pointer;
  }

  /** Kills the wrapper without running the destructor. */
  consume(wrapper: object): void {
    if (this.#ending === null) this.#kill("handed over to C", wrapper);
    else this.#ending = "handed over to C";
  }

  /** Kills everything that was borrowed from its object so far, through any wrapper. */
  invalidate(): void {
    noteChange(this.family, this.address);
    if (!this.isOwned) lastBorrowedChange = changeCount();
  }

  /** Refuses, or allows again, every use, around an exclusive async call. */
  setBusy(busy: boolean): void {
    this.#busy = busy;
    this.#ready = !busy && this.isOwned && this.isLive ? this.address : null;
  }

  protected override end(): void {
    if (this.#loans === null && this.#ending === "released") {
      this.type.release?.(this.address);
    }
  }

  #kill(
    ending: "released" | "handed over to C",
    wrapper: object | undefined,
  ): void {
    this.#ending = ending;
    this.#ready = null;
    if (this.#finalizer === null) noteDisowned(this);
    else if (wrapper !== undefined) {
      Finalizers.default.remove(wrapper, this.#finalizer);
    }
    if (this.views !== null) this.#detachViews();
    this.drop();
  }

  #isAliasOf({ family, address }: Cell): boolean {
    return family === this.family &&
      Deno.UnsafePointer.equals(address, this.address);
  }

  #skipLevel(loans: readonly Loan[]): void {
    const isDeep = ({ lender }: Loan) => lender.#depth >= MAX_LOAN_DEPTH;
    this.#skipped = loans.filter(isDeep);
    const all = loans.flatMap((loan) =>
      isDeep(loan) ? loan.lender.#loans! : loan
    );
    // The oldest loan of a lender is the first to fail.
    all.sort((a, b) => b.time - a.time);
    this.#loans = [...new Map(all.map((loan) => [loan.lender, loan])).values()];
  }

  static #holds(loan: Loan): boolean {
    const now = changeCount();
    if (loan.time >= now) return true;
    const { family, address } = loan.lender;
    if (changedSince(family, address, loan.time)) return false;
    loan.time = now;
    return true;
  }

  #skippedHold(): boolean {
    const isStale = ({ time }: Loan) => time < lastBorrowedChange;
    const stale = new Set(this.#skipped!.filter(isStale));
    for (const { lender, time } of stale) {
      if (changedSince(lender.family, lender.address, time)) return false;
      for (const loan of lender.#skipped ?? []) {
        if (isStale(loan)) stale.add(loan);
      }
    }
    for (const loan of stale) loan.time = changeCount();
    return true;
  }

  get #isBusy(): boolean {
    return this.#busy ||
      (this.#loans?.some(({ lender }) => lender.#isBusy) ?? false);
  }

  #detachViews(): void {
    for (const view of this.views ?? []) view.detach();
    this.views = null;
  }

  #useSlowly(label: string): Pointer {
    if (!this.isLive) {
      const fate = this.#ending ??
        "borrowed from something that has since been released or changed";
      throw new ReleasedError(`${label}: the ${this.type.name} was ${fate}`);
    }
    if (this.#isBusy) {
      throw new Error(
        `${label}: the ${this.type.name} is in use by an async call; await that first`,
      );
    }
    return this.address;
  }
}
