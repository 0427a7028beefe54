/** What generated code enters in an object's dossier, and reads from it. */

import { Cell, type ObjectType, type Subject } from "./cell.ts";
import { dossierOf, openDossier } from "./dossiers.ts";
import { Handle } from "./handle.ts";
import type { Kept } from "./owners.ts";

/** The object of a generated class at `address`. */
export function at(
  { $type }: { readonly $type: ObjectType },
  address: Deno.PointerValue,
): Subject {
  return { type: $type, address };
}

/** Does a `@sets`. A `null` object is one that C failed to create. */
export function remember(
  object: Handle | Subject | null,
  name: string,
  value: number,
): void {
  if (object === null) return;
  const cell = object instanceof Handle
    ? object.$
    : object.address && new Cell(object.type, object.address, []);
  if (cell === null) return;
  const dossier = value === 0 ? dossierOf(cell) : openDossier(cell);
  dossier?.numbers.set(name, value);
}

/** What `@sets` last gave `name` for an object, or 0. */
export function recall(object: Subject, name: string): number {
  return dossierOf(object)?.numbers.get(name) ?? 0;
}

/** Notes that `child` was made from `parent`, for `@invalidates(children)`. */
export function noteChild(child: Handle | null, parent: Handle | null): void {
  if (child === null || parent === null) return;
  const [young, old] = [openDossier(child.$), openDossier(parent.$)];
  if (young === old) return;
  young.parents.push(old);
  old.children.add(young);
}

/**
 * Makes the buffer that `object` has `kept` last as long as any view of it, too. A read
 * in flight holds its view, so it never writes to freed memory.
 */
export function back(
  object: Handle | null,
  kept: Pick<Kept, "values"> | null,
): void {
  if (object !== null && kept !== null) {
    openDossier(object.$).backing.push(kept);
  }
}

/** The same for a buffer that the binding made: if no view was ever taken, it is freed with the object. */
export function backAlone(
  object: Handle | null,
  buffer: ArrayBufferView,
): void {
  if (object === null) return;
  back(object, { values: [buffer] });
  // The collector feels the buffer itself, and needs no ballast for it.
  object.$.footprint = 1;
  openDossier(object.$).unseen.push(buffer.buffer as ArrayBuffer);
}
