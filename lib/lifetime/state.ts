/** What generated code enters in an object's dossier, and reads from it. */

import type { ObjectType } from "./cell.ts";
import { dossierOf, openDossier } from "./dossiers.ts";
import type { Handle } from "./handle.ts";

/** Does a `@sets`. A `null` object is one that C failed to create. */
export function remember(
  object: Handle | null,
  name: string,
  value: number,
): void {
  if (object === null) return;
  const dossier = value === 0 ? dossierOf(object.$) : openDossier(object.$);
  dossier?.numbers.set(name, value);
}

/** What `@sets` last gave `name` for the object at `address`, or 0. */
export function recall(
  type: ObjectType,
  address: Deno.PointerValue,
  name: string,
): number {
  return dossierOf({ type, address })?.numbers.get(name) ?? 0;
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
 * Makes the memory of `buffer` last as long as `object` and as any view of it. A read
 * in flight holds its view, so it never writes to freed memory.
 */
export function back(object: Handle | null, buffer: unknown): void {
  if (object === null || !ArrayBuffer.isView(buffer)) return;
  openDossier(object.$).backing.push(buffer.buffer);
}

/** The same for a buffer that the binding made: if no view was ever taken, it is freed with the object. */
export function backAlone(
  object: Handle | null,
  buffer: ArrayBufferView,
): void {
  if (object === null) return;
  back(object, buffer);
  openDossier(object.$).unseen.push(buffer.buffer as ArrayBuffer);
}
