/** JavaScript functions as C function pointers. */

import { lowerCallback } from "../abi/abi.ts";
import type { NativeArguments, NativeSignature } from "../abi/native.ts";
import { wrongKind } from "../base/errors.ts";
import {
  beginCallback,
  countCallbacks,
  endCallbacks,
} from "../base/reentry.ts";
import { Lifetime } from "../lifetime/lifetime.ts";
import { type Answer, Gate } from "./gate.ts";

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
  /** Whether it runs the runtime's own code only. In a worker, other threads then only leave word. */
  readonly isInternal?: boolean;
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

/** The function that a pointer is aimed at, for one use. */
interface User<F> {
  readonly target: F;
  /** Set from a throw until that is rethrown; meanwhile C gets the failure value. */
  failed: boolean;
}

/** A C function pointer that can be aimed at one JavaScript function after another. */
export class Thunk<F> {
  readonly native: Deno.UnsafeCallback;
  readonly pointer: Deno.PointerObject;
  user: User<F> | null = null;
  /** Whether another thread may still be on its way in. If so, it is never closed. */
  retired = false;
  /** In a worker, what C is given instead of `pointer` for a use that can outlast the call. */
  gate: Gate | null = null;
  readonly #answer: () => Answer;

  constructor(readonly type: CallbackType<F>) {
    const { definition } = type;
    const invoke = definition.invoke as (
      callback: F,
      ...values: unknown[]
    ) => unknown;
    const { native, wrap, zero, sizeInMemory } = lowerCallback(
      definition.signature,
    );
    const fallback = definition.failure ?? zero;
    this.#answer = () =>
      typeof definition.signature.result === "function"
        ? { type: "void", value: 0, size: sizeInMemory }
        : { type: native.result, value: fallback(), size: 0 };
    const run = (...values: unknown[]): unknown => {
      const user = this.user;
      if (user === null ? this.retired : user.failed) return fallback();
      const activation = beginCallback();
      try {
        if (user === null) {
          throw new Error(
            `C called a ${definition.name} that is no longer alive; its parameter needs @keep in the spec`,
          );
        }
        return invoke(user.target, ...values);
      } catch (error) {
        const origin = user ?? { failed: true };
        const threadsafe = definition.threadsafe ?? false;
        (activation.failures ??= []).push({ error, origin, threadsafe });
        origin.failed = true;
        return fallback();
      } finally {
        activation.isOver = true;
        endCallbacks();
      }
    };
    this.native = new Deno.UnsafeCallback(native, wrap(run) as never);
    this.pointer = this.native.pointer;
  }

  /** The pointer for a use that can outlast the call, and so the worker. */
  lastingPointer(): Deno.PointerObject {
    const isLocal = this.type.definition.isInternal ?? false;
    this.gate ??= Gate.before(this.pointer, this.#answer, isLocal);
    return this.gate?.pointer ?? this.pointer;
  }

  /** Frees its pointers, which C must be done with. */
  close(): void {
    this.gate?.close();
    this.native.close();
  }

  /** Ends its present use. */
  drop(): void {
    this.type.recycle(this);
  }
}

/** A use of a function pointer that can outlast the call. */
export class Trampoline<F = unknown> extends Lifetime implements User<F> {
  readonly target: F;
  readonly pointer: Deno.PointerObject;
  failed = false;
  /** Set once another has taken its place, while what calls it goes on. */
  replaced = false;

  /** Takes over a thunk that was just lent. */
  constructor(readonly thunk: Thunk<F>) {
    super();
    this.target = thunk.user!.target;
    this.pointer = thunk.lastingPointer();
    thunk.user = this;
  }

  protected override end(): void {
    const { thunk } = this;
    // A thread that read the old pointer may be waiting for the event loop right now.
    thunk.retired ||= this.replaced &&
      thunk.type.definition.threadsafe === true;
    thunk.drop();
  }
}

/** A kind of callback, with a pool of function pointers: making one is slow. */
export class CallbackType<F> {
  readonly #idle: Thunk<F>[] = [];
  /** Oldest first. */
  readonly #retired: Thunk<F>[] = [];
  #closingScheduled = false;

  /** Allocates nothing until the first use. */
  constructor(readonly definition: CallbackDefinition<F>) {}

  /** A function pointer that calls `value`, until the result is dropped. */
  lend(value: unknown, label: string): Thunk<F> {
    if (typeof value !== "function") {
      throw wrongKind(label, "a function", value);
    }
    const thunk = this.#retired.length > RETIREMENT
      ? this.#retired.shift()!
      : this.#idle.pop() ?? new Thunk(this);
    if (this.definition.threadsafe) thunk.native.ref();
    if (!this.definition.isInternal) countCallbacks(1);
    thunk.user = { target: value as F, failed: false };
    return thunk;
  }

  /** The same, as a lifetime that others can keep. */
  acquire(value: unknown, label: string): Trampoline<F> {
    return new Trampoline(this.lend(value, label));
  }

  /** Takes back what was lent. */
  recycle(thunk: Thunk<F>): void {
    if (!this.definition.isInternal) countCallbacks(-1);
    thunk.user = null;
    if (this.definition.threadsafe) thunk.native.unref();
    if (thunk.retired) return void this.#retired.push(thunk);
    this.#idle.push(thunk);
    if (!this.#closingScheduled && closingsLeft > 0) this.#scheduleClosing();
  }

  #scheduleClosing(): void {
    this.#closingScheduled = true;
    queueMicrotask(() => {
      this.#closingScheduled = false;
      while (this.#idle.length > 0 && closingsLeft-- > 0) {
        this.#idle.pop()!.close();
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
