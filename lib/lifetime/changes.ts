/**
 * Records when C objects were changed by an `@invalidates` call. It goes by address,
 * because several wrappers may stand for one object.
 */

/** By family of classes, since an object and its first member share an address. */
const changes = new Map<string, Map<bigint, number>>();
let count = 0;

/** The number of changes so far, which serves as a time. */
export function changeCount(): number {
  return count;
}

/** Records a change of the object at `address`. */
export function noteChange(family: string, address: Deno.PointerObject): void {
  if (!changes.has(family)) changes.set(family, new Map());
  changes.get(family)!.set(Deno.UnsafePointer.value(address), ++count);
}

/** Whether the object at `address` has changed after `time`. */
export function changedSince(
  family: string,
  address: Deno.PointerObject,
  time: number,
): boolean {
  return (changes.get(family)?.get(Deno.UnsafePointer.value(address)) ?? 0) >
    time;
}
