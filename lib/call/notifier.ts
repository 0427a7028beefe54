/** Lifetimes that end when C calls a function to say so. */

import { Lifetime } from "../lifetime/lifetime.ts";
import { CallbackType } from "./callback.ts";

/** A function that C calls to say it is done. It ignores its arguments, so it fits any. */
const NOTIFIER = new CallbackType<() => void>({
  name: "notifier",
  isInternal: true,
  signature: { parameters: [], result: "void" },
  invoke: (notify) => notify(),
});

/** A lifetime that ends when C calls `pointer`. */
export class Notifier extends Lifetime {
  /** The function to give to C. */
  readonly pointer: Deno.PointerObject;

  /** The first reference is the maker's; `arm` adds C's. */
  constructor() {
    super();
    const trampoline = NOTIFIER.acquire(
      () => this.#claim.forget(this),
      "notifier",
    );
    this.pointer = trampoline.pointer;
    this.need(trampoline);
    trampoline.drop();
  }

  readonly #claim = new Lifetime();

  /** Makes this last, and `kept` with it, until C calls. */
  arm(...kept: (Lifetime | null)[]): Deno.PointerObject {
    for (const each of kept) if (each !== null) this.need(each);
    this.#claim.keep(this);
    return this.pointer;
  }
}
