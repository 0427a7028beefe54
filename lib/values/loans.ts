/** The pointers in a struct that C filled in, which lead into memory that it only lends. */

import { Cell } from "../lifetime/cell.ts";
import { cellsOf } from "../lifetime/owners.ts";
import { FFIArray } from "../memory/array.ts";
import { loanAt, readPointer, targetAt } from "../memory/references.ts";
import { Struct } from "../memory/struct.ts";

const LENT = { name: "memory behind it" };

/** Ties what the pointers in `place` lead to, to `lenders`. Strings are copied, so they outlast those. */
export function lend(
  place: Struct | FFIArray<unknown, never> | null,
  lenders: readonly unknown[],
): void {
  if (place === null) return;
  const { $memory: memory, $offset: start } = place;
  const shape = place instanceof FFIArray ? place.type : place.$type;
  const cells = cellsOf(lenders);
  for (const { type, offset } of shape.pointers(start)) {
    memory.loans?.delete(offset);
    const pointer = readPointer(memory, offset);
    if (pointer === null || targetAt(memory, offset) !== undefined) continue;
    const text = type.isText ? type.read(memory, offset) : undefined;
    (memory.loans ??= new Map()).set(offset, {
      address: Deno.UnsafePointer.value(pointer),
      cell: new Cell(LENT, pointer, cells),
      held: lenders,
      text,
    });
  }
}

/** Refuses a struct for C to read, if a pointer in it leads into memory that is gone. */
export function checkLoans(struct: unknown, label: string): void {
  if (!(struct instanceof Struct) || struct.$memory.loans === null) return;
  for (const { offset } of struct.$type.pointers(struct.$offset)) {
    loanAt(struct.$memory, offset)?.cell.use(label);
  }
}
