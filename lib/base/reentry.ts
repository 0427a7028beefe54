/**
 * Tracks callbacks that C is running, and what has to wait until C returns: the
 * errors they threw, and the destructors they asked for.
 *
 * Any C call may reach a stored callback, yet most never do. So calls record
 * nothing; callbacks do, and each call ends by testing one flag in `settle`.
 */

/** A reference that must not be given up under a running C call. */
export interface Deferrable {
  drop(): void;
}

/** What a callback threw. */
export interface Failure {
  readonly error: unknown;
  /** The callback, which is not run again while `failed` is set. */
  readonly origin: { failed: boolean };
  /** Whether a thread of C's own may have called it, rather than one of our calls. */
  readonly threadsafe: boolean;
}

/** An object that a call has made for its caller; `null` if C failed to. */
type Made = { release(): void } | null;

/** One run of a callback or, at the bottom, the program itself. */
export class Activation {
  failures: Failure[] | null = null;
  deferred: Deferrable[] | null = null;
  /** Ends what the callback borrowed from its arguments. */
  scope: { release(): void } | null = null;
  /** The objects that its running call has claimed. */
  claim: object | null = null;
  /** The objects that C is busy with for as long as the callback runs. */
  occupied: object | null = null;
  /** What its running call has made, and has yet to return. */
  undelivered: readonly Made[] | null = null;
  /** When it began. */
  start = 0;
  /** Whether the callback has returned. It is set without a call, for which the stack may have no room. */
  isOver = false;
  /** What the callbacks of its calls run in, one after another. */
  inner: Activation | null = null;

  constructor(readonly outer: Activation | null) {}
}

/** An async call in flight. */
export interface Claimant {
  /** Offers it a failure that no running call awaits; says whether it took that. */
  claim(failure: Failure): boolean;
  /** Whether its arguments lead to `lifetime`. */
  reaches(lifetime: object): boolean;
  /** Tells it of something that is being replaced, and that its thread may still be reading. */
  spare(replaced: object): void;
}

/** The async calls in flight. */
export const claimants: Set<Claimant> = new Set();

let current = new Activation(null);
let clock = 0;
let unsettled = false;
let sweepScheduled = false;
let liveCallbacks = 0;

/** Counts the program's functions that C has a pointer to. */
export function countCallbacks(change: 1 | -1): void {
  liveCallbacks += change;
}

/** Whether C has any way to run the program's code. */
export function mayReenter(): boolean {
  return liveCallbacks !== 0;
}

/** Records what the call that is about to be made is using, until it settles. */
export function recordClaim(claim: object): void {
  current.claim = claim;
  unsettled = true;
}

/** Whether the thread of an async call may be using `lifetime`. */
export function isInFlight(lifetime: object): boolean {
  return claimants.size > 0 &&
    claimants.values().some((call) => call.reaches(lifetime));
}

/** Lets the async calls in flight hold on to something that is about to be replaced. */
export function spare(replaced: object | undefined): void {
  if (replaced === undefined) return;
  for (const call of claimants) call.spare(replaced);
}

/** A clock that ticks whenever a callback starts. */
export function now(): number {
  return clock;
}

/** The innermost running callback. */
export function activation(): Activation {
  return current;
}

/** Whether a C call further down the stack may be using what was made at `birth`. */
export function mayBeInUse(birth: number): boolean {
  if (birth >= current.start) return false;
  if (current.isOver) endCallbacks();
  return birth < current.start;
}

/**
 * Whether the destructor of what was made at `birth` may run now. It ends by settling,
 * so it also waits while a call that has something to settle still reads its results.
 */
export function mayEnd(birth: number): boolean {
  return !mayBeInUse(birth) && !unsettled;
}

/** Drops `item` once the running call has returned. */
export function defer(item: Deferrable): void {
  (current.deferred ??= []).push(item);
}

/** Marks the start of a callback. */
export function beginCallback(): Activation {
  current = current.inner ??= new Activation(current);
  current.start = ++clock;
  current.isOver = unsettled = false;
  return current;
}

/**
 * Ends the callbacks that are over, and hands what must wait to the call that led to
 * them. There is more than one if a stack overflow kept this from running.
 */
export function endCallbacks(): void {
  while (current.isOver) {
    const ended = current;
    if (ended.scope !== null) {
      ended.scope.release();
      ended.scope = null;
    }
    if (ended.undelivered !== null) abandon(ended);
    if (ended.failures !== null || ended.deferred !== null) handOver(ended);
    ended.claim = ended.occupied = null;
    current = ended.outer!;
  }
  unsettled = current.failures !== null || current.deferred !== null;
  if (unsettled && !sweepScheduled) {
    queueMicrotask(sweep);
    sweepScheduled = true;
  }
  unsettled ||= current.claim !== null || current.undelivered !== null;
}

/** Has the objects of a call that threw released with all else that waits. */
function abandon(at: Activation): void {
  const objects = at.undelivered!;
  at.undelivered = null;
  (at.deferred ??= []).push({ drop: () => objects.forEach(discard) });
}

/** Releases what a failed call made. The call's own error is the one to report. */
function discard(object: Made): void {
  try {
    object?.release();
  } catch {
    return;
  }
}

function handOver(ended: Activation): void {
  const outer = ended.outer!;
  outer.failures = joined(outer.failures, ended.failures);
  ended.failures = null;
  outer.deferred = joined(outer.deferred, ended.deferred);
  ended.deferred = null;
}

function joined<T>(first: T[] | null, second: T[] | null): T[] | null {
  if (first === null || second === null) return first ?? second;
  for (const item of second) first.push(item);
  return first;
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

/** Has `objects` released unless the running call ends in {@link delivered}. */
export function releaseOnFailure(...objects: Made[]): void {
  if (current.undelivered !== null) abandon(current);
  current.undelivered = objects;
  unsettled = true;
}

/** Settles a call that returns new objects: `result`, or those given to {@link releaseOnFailure}. */
export function delivered<T>(result: T): T {
  if (unsettled) deliverSlowly(result as Made);
  return result;
}

function deliverSlowly(result: Made): void {
  const objects = current.undelivered;
  current.undelivered = null;
  try {
    settleSlowly();
  } catch (error) {
    (objects ?? [result]).forEach(discard);
    throw error;
  }
}

/** Ends a call with `error`, unless a callback threw, which is the likelier cause. */
export function raise(error: Error): never {
  settle();
  throw error;
}

/**
 * A proxy, because the JIT cannot inline one. It inlines only so much into a call, and
 * would spend that on this path once any other call had taken it.
 */
const settleSlowly = new Proxy((): void => {
  current.claim = null;
  unsettled = false;
  if (current.undelivered !== null) abandon(current);
  if (current.failures !== null || current.deferred !== null) runWaiting();
}, Object.create(null));

function runWaiting(): void {
  const { failures, deferred } = current;
  current.failures = current.deferred = null;
  const errors: unknown[] = [];
  for (const { error, origin } of failures ?? []) {
    origin.failed = false;
    errors.push(error);
  }
  for (const item of deferred ?? []) {
    try {
      item.drop();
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
