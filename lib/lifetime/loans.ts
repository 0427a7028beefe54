/** What a borrowed cell depends on: it lasts while its lenders are live and unchanged. */

import type { Cell } from "./cell.ts";
import { changeCount, changedSince } from "./changes.ts";

/** `lender` must not have changed after `time`. */
interface Loan {
  readonly lender: Cell;
  time: number;
}

/** Borrowing deeper than this skips a level, so that walking a C list stays linear. */
const MAX_DEPTH = 8;

/** When a borrowed cell last changed. Only then can a skipped level have died. */
let lastBorrowedChange = 0;

/** Notes that the latest change was made through a borrowed cell. */
export function noteBorrowedChange(): void {
  lastBorrowedChange = changeCount();
}

/** The loans of one borrowed cell. */
export class Loans {
  #direct: readonly Loan[];
  /** The loans of the levels that `#direct` skips. */
  #skipped: readonly Loan[] | null = null;
  #depth = 0;

  constructor(borrower: Cell, lenders: readonly Cell[]) {
    // A function that returns its own receiver gives something that no change affects.
    this.#direct = lenders.map((lender) => ({
      lender,
      time: isAlias(borrower, lender) ? Number.MAX_SAFE_INTEGER : changeCount(),
    }));
    if (this.#direct.some(Loans.#isDeep)) this.#skipLevel();
    for (const loan of this.#direct) {
      this.#depth = Math.max(this.#depth, Loans.#depthOf(loan) + 1);
    }
  }

  /** Whether every lender is live and unchanged. */
  get hold(): boolean {
    for (const loan of this.#direct) {
      if (!isUnchanged(loan) || !loan.lender.isLive) return false;
    }
    return this.#skipped === null || this.#skippedHold();
  }

  /** Whether an async call has a lender to itself. */
  get areBusy(): boolean {
    for (const { lender } of this.#direct) if (lender.isBusy) return true;
    return false;
  }

  /** The lenders, less those of skipped levels. */
  lenders(): Cell[] {
    return this.#direct.map(({ lender }) => lender);
  }

  /** The lenders of the nearest skipped level. */
  skippedLenders(): Cell[] {
    return this.#skipped?.map(({ lender }) => lender) ?? [];
  }

  static #depthOf({ lender: { loans } }: Loan): number {
    return loans === null ? 0 : loans.#depth;
  }

  static #isDeep(loan: Loan): boolean {
    return Loans.#depthOf(loan) >= MAX_DEPTH;
  }

  #skipLevel(): void {
    this.#skipped = this.#direct.filter(Loans.#isDeep);
    const all = this.#direct.flatMap((loan) =>
      Loans.#isDeep(loan) ? loan.lender.loans!.#direct : loan
    );
    // The oldest loan of a lender is the first to fail.
    all.sort((a, b) => b.time - a.time);
    this.#direct = [
      ...new Map(all.map((loan) => [loan.lender, loan])).values(),
    ];
  }

  #skippedHold(): boolean {
    const isStale = ({ time }: Loan) => time < lastBorrowedChange;
    const stale = new Set(this.#skipped!.filter(isStale));
    for (const { lender, time } of stale) {
      if (changedSince(lender.family, lender.address, time)) return false;
      for (const loan of lender.loans!.#skipped ?? []) {
        if (isStale(loan)) stale.add(loan);
      }
    }
    for (const loan of stale) loan.time = changeCount();
    return true;
  }
}

function isAlias(one: Cell, other: Cell): boolean {
  return one.family === other.family &&
    Deno.UnsafePointer.equals(one.address, other.address);
}

function isUnchanged(loan: Loan): boolean {
  const now = changeCount();
  if (loan.time >= now) return true;
  const { family, address } = loan.lender;
  if (changedSince(family, address, loan.time)) return false;
  loan.time = now;
  return true;
}
