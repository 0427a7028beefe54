/** Calls C functions that have no symbol, by their addresses. */

import { lowerCall } from "../abi/abi.ts";
import type { AnyFunction, Bound, NativeSignature } from "../abi/native.ts";
import { pointerFunction } from "../system/deno.ts";
import type { Library } from "./library.ts";

/** For each signature, what makes a function of an address. */
export type Addressed<T extends Record<string, NativeSignature>> = {
  readonly [K in keyof T]: (address: Deno.PointerValue) => Bound<T>[K];
};

/** A JIT compiler in C can hand out addresses without end. */
const MOST_REMEMBERED = 256;

/** The function with this signature at `address`. */
export function functionAt(
  address: Deno.PointerObject,
  signature: NativeSignature,
): AnyFunction {
  const { native, wrap } = lowerCall(signature);
  const nonblocking = signature.async ?? false;
  return wrap(pointerFunction(address, { ...native, nonblocking }));
}

/** The makers for `signatures`. A NULL address is a function that `library` lacks. */
export function bindAddresses<const T extends Record<string, NativeSignature>>(
  library: Library,
  signatures: T,
): Addressed<T> {
  const makers: Record<string, unknown> = {};
  for (const key in signatures) {
    let known: Map<bigint, AnyFunction> | undefined;
    makers[key] = (address: Deno.PointerValue): AnyFunction => {
      const { name = key, since } = signatures[key];
      if (address === null) throw library.missing(name, since);
      const value = Deno.UnsafePointer.value(address);
      let found = known?.get(value);
      if (found === undefined) {
        if (!known || known.size === MOST_REMEMBERED) known = new Map();
        known.set(value, found = functionAt(address, signatures[key]));
      }
      return found;
    };
  }
  return makers as Addressed<T>;
}
