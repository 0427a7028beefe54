/** Holds borrowed memory in place for something that outlasts the call that was given it. */

import { type Cell, identityOf } from "./cell.ts";
import { Lifetime } from "./lifetime.ts";

/** How many leases there are on what each C object has lent. */
const counts = new Map<string, number>();

/** While it lasts, the owners of a borrowed cell are not freed, nor its lenders invalidated. */
export class Lease extends Lifetime {
  readonly #keys: readonly string[];

  constructor(borrowed: Cell) {
    super();
    for (const owner of borrowed.owners()) this.need(owner.lifetime);
    this.#keys = borrowed.lenders().map(identityOf);
    for (const key of this.#keys) counts.set(key, (counts.get(key) ?? 0) + 1);
  }

  protected override end(): void {
    for (const key of this.#keys) {
      if (counts.get(key) === 1) counts.delete(key);
      else counts.set(key, counts.get(key)! - 1);
    }
  }
}

/** Whether something that was borrowed from the object of `cell` is held in place. */
export function isLeased(cell: Cell): boolean {
  return counts.size > 0 && counts.has(identityOf(cell));
}
