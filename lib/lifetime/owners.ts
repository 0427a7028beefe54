/** Finds what the memory behind any JavaScript value depends on. */

import { Cell } from "./cell.ts";
import { Handle } from "./handle.ts";
import { Lease } from "./leases.ts";
import { Lifetime } from "./lifetime.ts";
import { Region } from "./memory.ts";
import { cellOfView } from "./views.ts";

/** The cell that `value` dies with, or `null` if only the collector frees its memory. */
export function cellOf(value: unknown): Cell | null {
  if (value instanceof Handle) return value.$;
  if (value instanceof Region) return value.$memory.owner;
  if (value instanceof Cell) return value;
  return ArrayBuffer.isView(value) ? cellOfView(value.buffer) : null;
}

/** The cells of those of `values` that have one. */
export function cellsOf(values: readonly unknown[]): Cell[] {
  return values.map(cellOf).filter((cell) => cell !== null);
}

/** Makes the native memory behind `value`, or behind an array's items, outlive `lifetime`. */
export function needMemoryOf(lifetime: Lifetime, value: unknown): void {
  if (Array.isArray(value)) {
    for (const item of value) needMemoryOf(lifetime, item);
    return;
  }
  const cell = cellOf(value);
  if (cell?.isOwned) lifetime.need(cell.lifetime);
  else if (cell) {
    const lease = new Lease(cell);
    lifetime.need(lease);
    lease.drop();
  }
}

/** Values that C points to. They are rooted here, as C can outlast every wrapper. */
const rooted = new Set<Kept>();

/** Keeps the memory of some values in place for as long as it lasts. */
export class Kept extends Lifetime {
  /** Only what the collector frees: holding a wrapper would keep its parents for good. */
  values: readonly unknown[];

  constructor(...values: unknown[]) {
    super();
    needMemoryOf(this, values);
    this.values = values.flat().filter((value) => cellOf(value) === null);
    rooted.add(this);
  }

  protected override end(): void {
    rooted.delete(this);
    this.values = [];
  }
}
