/** Tells whether two wrappers stand for one thing in C. */

import { wrongKind } from "../base/errors.ts";
import { identityOf } from "./cell.ts";
import { Handle } from "./handle.ts";
import { Region } from "./memory.ts";

function check(value: unknown, label: string): void {
  if (value === null || value instanceof Handle || value instanceof Region) {
    return;
  }
  throw wrongKind(label, "an object of a binding, a struct or null", value);
}

/**
 * Whether `a` and `b` wrap the same C object, or view the same struct. `===` cannot
 * tell, as each call that returns an object makes a new wrapper. One that was released
 * is the same only as itself, since its address may now be another's.
 */
export function sameObject(
  a: Handle | Region | null,
  b: Handle | Region | null,
): boolean {
  check(a, "sameObject: a");
  check(b, "sameObject: b");
  if (a === b) return true;
  if (a instanceof Handle && b instanceof Handle) {
    return a.$.isLive && b.$.isLive && identityOf(a.$) === identityOf(b.$);
  }
  return a instanceof Region && b instanceof Region &&
    a.constructor === b.constructor &&
    [a, b].every(({ $memory }) => $memory.owner?.isLive ?? true) &&
    Deno.UnsafePointer.equals(a.$address, b.$address);
}
