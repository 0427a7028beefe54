/** JavaScript functions as C function pointers. */

import { lowerCallback } from "../abi/abi.ts";
import type {
  AnyFunction,
  NativeArguments,
  NativeSignature,
} from "../abi/native.ts";
import { wrongPointer } from "../base/errors.ts";
import {
  beginCallback,
  countCallbacks,
  endCallbacks,
} from "../base/reentry.ts";
import { Lifetime } from "../lifetime/lifetime.ts";
import { Kept } from "../lifetime/owners.ts";
import { codeOf } from "./code.ts";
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
  /** The memory that its latest run returned, which C may still be reading. */
  answer?: object;
}

/** A function pointer for C, and what keeps that valid. */
export type Held = Lifetime & {
  readonly pointer: Deno.PointerObject;
  /** The program's function. */
  readonly target: unknown;
};

/** The thunks that are open, by the addresses that C may have of them. */
const thunks = new Map<bigint, Thunk<never>>();

/** The thunk at `pointer`, if that is one of the program's own callbacks. */
export function thunkAt(pointer: Deno.PointerObject): Thunk<never> | undefined {
  return thunks.get(Deno.UnsafePointer.value(pointer));
}

let latestAnswer: object | null = null;

/** Keeps `memory` until the callback that is about to return runs again, or ends. */
export function keepAnswer(memory: object): void {
  latestAnswer = memory;
}

function takeAnswer(): object {
  const memory = latestAnswer!;
  latestAnswer = null;
  return memory;
}

/** A C function pointer that can be aimed at one JavaScript function after another. */
export class Thunk<F> {
  readonly native: Deno.UnsafeCallback;
  readonly pointer: Deno.PointerObject;
  user: User<F> | null = null;
  /** The user of every use that ends with its call, as storing a new object here is slow. */
  readonly borrower: { target: F | null; failed: boolean; answer?: object } = {
    target: null,
    failed: false,
    answer: undefined,
  };
  /** Whether another thread may still be on its way in. If so, it is never closed. */
  retired = false;
  /** In a worker, what C is given instead of `pointer` for a use that can outlast the call. */
  gate: Gate | null = null;
  readonly #answer: () => Answer;

  constructor(readonly type: CallbackType<F>) {
    const { definition } = type;
    const spread = definition.invoke as (
      callback: F,
      ...values: unknown[]
    ) => unknown;
    // Gathering and spreading arguments is slow, so only a long list pays for it.
    const isLong = definition.signature.parameters.length > 6;
    const invoke: typeof spread = isLong
      ? (callback, values) => spread(callback, ...values as unknown[])
      : spread;
    const { native, wrap, zero, sizeInMemory } = lowerCallback(
      definition.signature,
    );
    const fallback = definition.failure ?? zero;
    this.#answer = () =>
      typeof definition.signature.result === "function"
        ? { type: "void", value: 0, size: sizeInMemory }
        : { type: native.result, value: fallback(), size: 0 };
    const run: AnyFunction = (a, b, c, d, e, f) => {
      const user = this.user;
      if (user === null ? this.retired : user.failed) return fallback();
      const activation = beginCallback();
      try {
        if (user === null) {
          throw new Error(
            `C called a ${definition.name} that is no longer alive; its parameter needs @keep in the spec`,
          );
        }
        const result = invoke(user.target, a, b, c, d, e, f);
        if (latestAnswer !== null) user.answer = takeAnswer();
        return result;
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
    const entry = wrap(isLong ? (...values) => run(values) : run);
    this.native = new Deno.UnsafeCallback(native, entry as never);
    this.pointer = this.native.pointer;
    this.#register(this.pointer);
  }

  #register(pointer: Deno.PointerObject): void {
    thunks.set(
      Deno.UnsafePointer.value(pointer),
      this as unknown as Thunk<never>,
    );
  }

  /** A new reference to a pointer that calls what this one does; `null` if that is nothing. */
  hold(): Held | null {
    const { user } = this;
    if (user === null) return null;
    if (!(user instanceof Trampoline)) {
      return this.type.acquire(user.target, "callback");
    }
    const held = new Lifetime();
    held.need(user);
    return Object.assign(held, { pointer: user.pointer, target: user.target });
  }

  /** The pointer for a use that can outlast the call, and so the worker. */
  lastingPointer(): Deno.PointerObject {
    const isLocal = this.type.definition.isInternal ?? false;
    this.gate ??= Gate.before(this.pointer, this.#answer, isLocal);
    if (this.gate === null) return this.pointer;
    this.#register(this.gate.pointer);
    return this.gate.pointer;
  }

  /** Frees its pointers, which C must be done with. */
  close(): void {
    for (const { pointer } of [this, this.gate ?? this]) {
      thunks.delete(Deno.UnsafePointer.value(pointer));
    }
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
  // Definitions differ in shape, which makes reading them slow.
  readonly #isThreadsafe: boolean;
  readonly #isCounted: boolean;

  /** Allocates nothing until the first use. */
  constructor(readonly definition: CallbackDefinition<F>) {
    this.#isThreadsafe = definition.threadsafe ?? false;
    this.#isCounted = !definition.isInternal;
  }

  /** A function pointer that calls `value`, until the result is dropped. */
  lend(value: unknown, label: string): Thunk<F> {
    if (typeof value !== "function") {
      throw wrongPointer(label, "a function", value);
    }
    const thunk = this.#retired.length > RETIREMENT
      ? this.#retired.shift()!
      : this.#idle.pop() ?? new Thunk(this);
    if (this.#isThreadsafe) thunk.native.ref();
    if (this.#isCounted) countCallbacks(1);
    const { borrower } = thunk;
    borrower.target = value as F;
    borrower.failed = false;
    thunk.user = borrower as User<F>;
    return thunk;
  }

  /** The same, as a lifetime that others can keep. */
  acquire(value: unknown, label: string): Held {
    const code = codeOf(value);
    if (code === undefined) return new Trampoline(this.lend(value, label));
    const pointer = code.pointerFor(this.definition, label);
    // The function would keep its lender from the collector, even if that is the keeper.
    return Object.assign(new Kept(code), { pointer, target: undefined });
  }

  /** Takes back what was lent. */
  recycle(thunk: Thunk<F>): void {
    if (this.#isCounted) countCallbacks(-1);
    thunk.user = thunk.borrower.target = null;
    thunk.borrower.answer = undefined;
    if (this.#isThreadsafe) thunk.native.unref();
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
