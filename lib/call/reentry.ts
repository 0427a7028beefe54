/**
 * Tracks callbacks that C is running, and what has to wait until C returns: the
 * errors they threw, and the destructors they asked for.
 *
 * Any C call may reach a stored callback, yet most never do. So calls record
 * nothing; callbacks do, and each call ends by testing one flag in `settle`.
 */

/** Something whose end must not happen under a running C call. */
export interface Deferrable {
  /** The value of `now()` when it was made. */
  readonly birth: number;
  finish(): void;
}

/** What a callback threw. */
export interface Failure {
  readonly error: unknown;
  /** The callback, which is not run again while `failed` is set. */
  readonly origin: { failed: boolean };
  /** Whether a thread of C's own may have called it, rather than one of our calls. */
  readonly threadsafe: boolean;
}

/** One run of a callback or, at the bottom, the program itself. */
export class Activation {
  failures: Failure[] | null = null;
  deferred: Deferrable[] | null = null;
  /** Ends what the callback borrowed from its arguments. */
  scope: { release(): void } | null = null;

  constructor(readonly outer: Activation | null, readonly start: number) {}
}

/** Async calls in flight. Each is offered the failures that no running call awaits. */
export const claimants: Set<{ claim(failure: Failure): boolean }> = new Set();

let current = new Activation(null, 0);
let clock = 0;
let unsettled = false;
let sweepScheduled = false;

/** A clock that ticks whenever a callback starts. */
export function now(): number {
  return clock;
}

/** The innermost running callback. */
export function activation(): Activation {
  return current;
}

/** Finishes `item` now, unless a C call further down the stack may be using it. */
export function finishOrDefer(item: Deferrable): void {
  if (item.birth >= current.start) item.finish();
  else (current.deferred ??= []).push(item);
}

/** Marks the start of a callback. */
export function beginCallback(): void {
  current = new Activation(current, ++clock);
  unsettled = false;
}

/** Marks the end of a callback, and hands what must wait to the call that led to it. */
export function endCallback(failure: Failure | null): void {
  const ended = current;
  ended.scope?.release();
  current = ended.outer!;
  if (failure !== null) (current.failures ??= []).push(failure);
  if (ended.deferred !== null) {
    for (const item of ended.deferred) (current.deferred ??= []).push(item);
  }
  unsettled = current.failures !== null || current.deferred !== null;
  if (unsettled && !sweepScheduled) {
    sweepScheduled = true;
    queueMicrotask(sweep);
  }
}

/** Ends a call: runs the destructors that waited for it, and rethrows what a callback threw. */
export function settle(): void {
  if (unsettled) settleSlowly();
}

/** Settles a call, and passes its result on. */
export function settled<T>(result: T): T {
  if (unsettled) settleSlowly();
  return result;
}

/** Ends a call with `error`, unless a callback threw, which is the likelier cause. */
export function raise(error: Error): never {
  settle();
  throw error;
}

function settleSlowly(): void {
  const { failures, deferred } = current;
  current.failures = current.deferred = null;
  unsettled = false;
  const errors: unknown[] = [];
  for (const { error, origin } of failures ?? []) {
    origin.failed = false;
    errors.push(error);
  }
  for (const item of deferred ?? []) {
    try {
      finishOrDefer(item);
    } catch (error) {
      errors.push(error);
    }
  }
  if (errors.length > 0) throw errors[0];
}

/** Settles callbacks that no synchronous call led to: those from other threads. */
function sweep(): void {
  sweepScheduled = false;
  const failures = current.failures ?? [];
  current.failures = null;
  for (const failure of failures) {
    if ([...claimants].some((call) => call.claim(failure))) continue;
    failure.origin.failed = false;
    reportError(failure.error);
  }
  settle();
}
