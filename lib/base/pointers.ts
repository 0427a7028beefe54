/** Raw pointers as values. */

import { wrongKind } from "./errors.ts";

/** Whether `value` is a pointer other than NULL. */
export function isPointer(value: unknown): value is Deno.PointerObject {
  return typeof value === "object" && value !== null &&
    Object.getPrototypeOf(value) === null;
}

/** A pointer's address in hexadecimal. */
export function formatPointer(pointer: Deno.PointerValue): string {
  return `0x${Deno.UnsafePointer.value(pointer).toString(16)}`;
}

/** The pointer with this address, for C's sentinels such as `(void *) -1`. */
export function pointerTo(address: bigint): Deno.PointerValue {
  return Deno.UnsafePointer.create(BigInt.asUintN(64, address));
}

/** Checks a pointer that outlasts the call, so that no buffer can stand for it. */
export function rawPointer(value: unknown, label: string): Deno.PointerValue {
  if (value === null || isPointer(value)) return value;
  throw wrongKind(label, "a pointer or null", value);
}
