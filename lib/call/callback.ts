/** JavaScript functions as C function pointers. */

import { wrongKind } from "../errors.ts";
import { lowerCallback } from "../library/abi.ts";
import type { NativeArguments, NativeSignature } from "../library/native.ts";
import { Lifetime } from "../lifetime/lifetime.ts";
import { beginCallback, endCallback, type Failure } from "./reentry.ts";

/** How C calls one kind of callback. */
export interface CallbackDefinition<
  F,
  S extends NativeSignature = NativeSignature,
> {
  /** The callback type's name, for messages. */
  readonly name: string;
  /** Its C signature. */
  readonly signature: S;
  /** What C gets when the callback throws; zero if absent. */
  readonly failure?: () => unknown;
  /** Whether C calls it from other threads. */
  readonly threadsafe?: boolean;
  /** Converts C's arguments, calls the function, and converts its result. */
  readonly invoke: (callback: F, ...values: NativeArguments<S>) => unknown;
}

/**
 * Deno's test sanitizer reports an open callback as a leak, and Deno never frees all
 * of a closed one. So idle ones are closed, but only this many times in all.
 */
let closingsLeft = 2000;

/** A retired function pointer is not used again until this many have followed it. */
const RETIREMENT = 32;

/** A C function pointer that can be aimed at one JavaScript function after another. */
class Thunk<F> {
  readonly native: Deno.UnsafeCallback;
  user: Trampoline<F> | null = null;
  /** Whether another thread may still be on its way in. If so, it is never closed. */
  retired = false;

  constructor(definition: CallbackDefinition<F>) {
    const invoke = definition.invoke as (
      callback: F,
      ...values: unknown[]
    ) => unknown;
    const { native, wrap, zero } = lowerCallback(definition.signature);
    const fallback = definition.failure ?? zero;
    const run = (...values: unknown[]): unknown => {
      const user = this.user;
      if (user === null ? this.retired : user.failed) return fallback();
      let failure: Failure | null = null;
      beginCallback();
      try {
        if (user === null) {
          throw new Error(
            `C called a ${definition.name} that is no longer alive; its parameter needs @keep in the spec`,
          );
        }
        return invoke(user.target, ...values);
      } catch (error) {
        failure = {
          error,
          origin: user ?? { failed: true },
          threadsafe: definition.threadsafe ?? false,
        };
        failure.origin.failed = true;
        return fallback();
      } finally {
        endCallback(failure);
      }
    };
    this.native = new Deno.UnsafeCallback(native, wrap(run) as never);
  }
}

/** One use of a function pointer, for one function. */
export class Trampoline<F = unknown> extends Lifetime {
  /** Set from a throw until that is rethrown; meanwhile C gets the failure value. */
  failed = false;
  /** Set once another has taken its place, while what calls it goes on. */
  replaced = false;

  /** `recycle` takes the pointer back when this ends. */
  constructor(
    readonly target: F,
    readonly pointer: Deno.PointerObject,
    private readonly recycle: () => void,
  ) {
    super();
  }

  protected override end(): void {
    this.recycle();
  }
}

/** A kind of callback, with a pool of function pointers: making one is slow. */
export class CallbackType<F> {
  readonly #definition: CallbackDefinition<F>;
  readonly #idle: Thunk<F>[] = [];
  /** Oldest first. */
  readonly #retired: Thunk<F>[] = [];
  #closingScheduled = false;

  /** Allocates nothing until the first use. */
  constructor(definition: CallbackDefinition<F>) {
    this.#definition = definition;
  }

  /** A function pointer that calls `value`, until the result is dropped. */
  acquire(value: unknown, label: string): Trampoline<F> {
    if (typeof value !== "function") {
      throw wrongKind(label, "a function", value);
    }
    const thunk = this.#retired.length > RETIREMENT
      ? this.#retired.shift()!
      : this.#idle.pop() ?? new Thunk(this.#definition);
    if (this.#definition.threadsafe) thunk.native.ref();
    return thunk.user = new Trampoline(
      value as F,
      thunk.native.pointer,
      () => this.#recycle(thunk),
    );
  }

  #recycle(thunk: Thunk<F>): void {
    const { replaced } = thunk.user!;
    thunk.user = null;
    if (this.#definition.threadsafe) {
      thunk.native.unref();
      // A thread that read the old pointer may be waiting for the event loop right now.
      thunk.retired ||= replaced;
      if (thunk.retired) return void this.#retired.push(thunk);
    }
    this.#idle.push(thunk);
    if (this.#closingScheduled || closingsLeft <= 0) return;
    this.#closingScheduled = true;
    queueMicrotask(() => {
      this.#closingScheduled = false;
      while (this.#idle.length > 0 && closingsLeft-- > 0) {
        this.#idle.pop()!.native.close();
      }
    });
  }
}

/** Describes a callback type; the signature types the arguments of `invoke`. */
export function callbackType<F, const S extends NativeSignature>(
  definition: CallbackDefinition<F, S>,
): CallbackType<F> {
  return new CallbackType(definition as unknown as CallbackDefinition<F>);
}
