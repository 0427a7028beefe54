/** The pointers in a struct that C filled in, which lead into memory that it only lends. */

import { Cell } from "../lifetime/cell.ts";
import type { Region } from "../lifetime/memory.ts";
import { cellsOf } from "../lifetime/owners.ts";
import { FFIArray } from "../memory/array.ts";
import { loanAt, readPointer, targetAt } from "../memory/references.ts";
import { Struct } from "../memory/struct.ts";

const LENT = { name: "memory behind it" };

/** Until C has lent something, no argument needs to be searched. */
let hasLent = false;

/**
 * Ties what the pointers in `place` lead to, to `lenders`. Strings are copied, so they
 * outlast those. If C `hasRead` it, a pointer that C left alone keeps its earlier lender.
 */
export function lend(
  place: Struct | FFIArray<unknown, never> | null,
  lenders: readonly unknown[],
  hasRead: boolean = false,
): void {
  if (place === null) return;
  const { $memory: memory, $offset: start } = place;
  const shape = place instanceof FFIArray ? place.type : place.$type;
  const cells = cellsOf(lenders);
  for (const { type, offset } of shape.pointers(start)) {
    if (hasRead && loanAt(memory, offset) !== undefined) continue;
    memory.loans?.delete(offset);
    const pointer = readPointer(memory, offset);
    if (pointer === null || targetAt(memory, offset) !== undefined) continue;
    const text = type.isText ? type.read(memory, offset) : undefined;
    hasLent = true;
    (memory.loans ??= new Map()).set(offset, {
      address: Deno.UnsafePointer.value(pointer),
      cell: new Cell(LENT, pointer, cells),
      held: lenders,
      text,
    });
  }
}

/** The keys of `map` among the `size` from `start`, found in the time of the fewer. */
function offsetsIn(
  map: ReadonlyMap<number, unknown> | null,
  start: number,
  size: number,
): number[] {
  if (map === null) return [];
  return map.size <= size
    ? [...map.keys()].filter((at) => at >= start && at < start + size)
    : Array.from({ length: size }, (_, index) => start + index)
      .filter((at) => map.has(at));
}

const NONE: readonly Cell[] = [];

/** The lent memory that C can reach from the structs and arrays among `values`. */
export function lentTo(values: readonly unknown[]): readonly Cell[] {
  if (!hasLent) return NONE;
  const cells: Cell[] = [];
  const reached = new Set(values);
  for (const each of reached) {
    if (!(each instanceof Struct || each instanceof FFIArray)) continue;
    const { $memory: memory, $offset: start } = each as Region;
    if (memory.owner?.isLive === false) continue;
    const size = each instanceof Struct ? each.$size : each.byteLength;
    for (const offset of offsetsIn(memory.loans, start, size)) {
      const loan = loanAt(memory, offset);
      if (loan !== undefined) cells.push(loan.cell);
    }
    for (const offset of offsetsIn(memory.targets, start, size)) {
      reached.add(targetAt(memory, offset));
    }
  }
  return cells;
}

/** Refuses a struct or array for C to read, if a pointer that it leads to is into memory that is gone. */
export function checkLoans(value: unknown, label: string): void {
  if (hasLent) { for (const cell of lentTo([value])) cell.use(label); }
}
