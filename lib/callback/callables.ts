/** C's function pointers as JavaScript functions. */

import type { NativeSignature } from "../abi/native.ts";
import { wrongKind } from "../base/errors.ts";
import { isPointer } from "../base/pointers.ts";
import type { OrNull } from "../lifetime/objects.ts";
import { type CallbackDefinition, CallbackType, thunkAt } from "./callback.ts";
import { Code, type FromC, stamp } from "./code.ts";
import { lifetimeOfCollected } from "./keep.ts";

/** The checked functions that call a pointer of one type. */
export interface Callers<C> {
  /** Makes the function. */
  call(
    code: Code,
  ): C extends (...values: infer A) => infer R ? (...values: A) => R : never;
  /** Makes its `async`, which runs on another thread. */
  callAsync?(code: Code): C extends { async: infer A } ? A : never;
}

/** A kind of callback whose pointers the program can call too, as functions of type `C`. */
export class CallableType<F, C extends FromC> extends CallbackType<F> {
  readonly #callers: Callers<C>;

  /** Allocates nothing until the first use. */
  constructor(definition: CallbackDefinition<F>, callers: Callers<C>) {
    super(definition);
    this.#callers = callers;
  }

  /** A function that calls a raw pointer. Nothing can check that it is of this type, or stays valid. */
  unsafeWrap(pointer: Deno.PointerValue): C {
    if (isPointer(pointer)) return this.$wrap(pointer, []);
    throw wrongKind(
      `${this.definition.name}.unsafeWrap: pointer`,
      "a pointer",
      pointer,
    );
  }

  /** @ignore A function that calls `pointer`, and dies with any of `lenders`. */
  $wrap<P extends Deno.PointerValue>(
    pointer: P,
    lenders: readonly unknown[],
  ): OrNull<P, C> {
    if (pointer === null) return null as OrNull<P, C>;
    const code = this.#codeAt(pointer, lenders);
    return Object.defineProperties(stamp(this.#callers.call(code), code), {
      name: { value: this.definition.name },
      unsafePointer: { get: () => code.use("unsafePointer") },
      async: { value: this.#callers.callAsync?.(code) },
    }) as unknown as OrNull<P, C>;
  }

  /** C may hand back one of the program's own callbacks, which it is about to let go of. */
  #codeAt(pointer: Deno.PointerObject, lenders: readonly unknown[]): Code {
    const trampoline = thunkAt(pointer)?.hold();
    const code = new Code(
      this.definition,
      trampoline?.pointer ?? pointer,
      lenders,
    );
    if (trampoline === null) code.release();
    else if (trampoline !== undefined) {
      lifetimeOfCollected(code).keep(trampoline);
      trampoline.drop();
    }
    return code;
  }
}

/** Describes a callback type that is `@callable`. */
export function callableType<
  F,
  C extends FromC,
  const S extends NativeSignature,
>(
  definition: CallbackDefinition<F, S>,
  callers: Callers<NoInfer<C>>,
): CallableType<F, C> {
  return new CallableType(
    definition as unknown as CallbackDefinition<F>,
    callers,
  );
}
