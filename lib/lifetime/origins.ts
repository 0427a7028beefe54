/** What each object was made from, for the destructors that take that too. */

import type { Cell, Pointer } from "./cell.ts";
import { closure } from "./cycles.ts";
import type { ClassType, Handle, HandleClass } from "./handle.ts";
import { cellsOf } from "./owners.ts";

/** What C has taken over may be gone, though what it was made from is not. */
const taken = new WeakSet<Cell>();
const sources = new WeakMap<Cell, readonly Cell[]>();

/** Notes that `created` was made from `values`, which are objects or arrays of them. C has `consumed` some. */
export function noteOrigins(
  created: Handle | null,
  values: readonly unknown[],
  consumed: readonly unknown[] = [],
): void {
  for (const cell of cellsOf(consumed)) taken.add(cell);
  if (created !== null) sources.set(created.$, cellsOf(values.flat()));
}

/** The nearest object of the class `type` that the object of `cell` was made or borrowed from. */
export function originOf(cell: Cell, type: HandleClass): Pointer {
  const [, ...ancestors] = closure(
    cell,
    (each) => sources.get(each) ?? each.loans?.lenders() ?? [],
  );
  // Only a wrapper knows the classes between its own and the topmost.
  const found = ancestors.find((each) =>
    !taken.has(each) &&
    (each.type as Partial<ClassType>).wrap?.(each, null) instanceof type
  );
  if (found !== undefined) return found.address;
  throw new TypeError(
    `this ${cell.type.name} cannot be destroyed, as it was not made from a ${type.$type.name}`,
  );
}
