/** The registry that runs clean-up code after the collector takes an object. */

import { wrongKind } from "../errors.ts";

/** Options of a {@link Finalizers} registry. */
export interface FinalizersOptions {
  /** Receives what a finalizer throws. By default it is printed. */
  readonly onError?: (error: unknown) => void;
}

interface Entry {
  readonly target: WeakRef<object>;
  finalizers: (() => void)[];
}

/**
 * Runs a function once its target has been garbage collected. Iterating gives
 * the targets that are still alive.
 */
export class Finalizers implements Iterable<object> {
  /** The registry behind `autoRelease()`. */
  static readonly default: Finalizers = new Finalizers();

  readonly #onError: (error: unknown) => void;
  readonly #registry = new FinalizationRegistry<Entry>((entry) =>
    this.#finalize(entry)
  );
  readonly #entries = new Set<Entry>();
  readonly #byTarget = new WeakMap<object, Entry>();

  // Registering with the collector costs more than most C constructors, and no
  // finalizer can run before the current task ends. So additions wait here, and
  // one that is removed by then never meets the collector.
  readonly #waiting: object[] = [];
  readonly #waitingFinalizers: (() => void)[] = [];
  #scheduled = false;

  /** Makes an empty registry. */
  constructor(options: FinalizersOptions = {}) {
    this.#onError = options.onError ?? printError;
  }

  /**
   * Runs `finalizer` after `target` is collected, besides any added before. It
   * must not refer to `target`, or that is never collected.
   */
  add(target: object, finalizer: () => void): void {
    if (
      typeof target === "object"
        ? target === null
        : typeof target !== "function"
    ) {
      throw wrongKind("Finalizers.add: target", "an object", target);
    }
    if (typeof finalizer !== "function") {
      throw wrongKind("Finalizers.add: finalizer", "a function", finalizer);
    }
    this.#waiting.push(target);
    this.#waitingFinalizers.push(finalizer);
    if (!this.#scheduled) this.#schedule();
  }

  /**
   * Forgets the finalizers of `target`, or just the given one, without running
   * them. Says whether there were any.
   */
  remove(target: object, finalizer?: () => void): boolean {
    if (finalizer !== undefined && this.#removeWaiting(target, finalizer)) {
      return true;
    }
    this.#register();
    const entry = this.#byTarget.get(target);
    if (entry === undefined) return false;
    const before = entry.finalizers.length;
    entry.finalizers = finalizer === undefined
      ? []
      : entry.finalizers.filter((each) => each !== finalizer);
    if (entry.finalizers.length === 0) {
      this.#byTarget.delete(target);
      this.#entries.delete(entry);
      this.#registry.unregister(entry);
    }
    return entry.finalizers.length < before;
  }

  /** Whether `target` has a finalizer. */
  has(target: object): boolean {
    this.#register();
    return this.#byTarget.has(target);
  }

  /** The number of targets whose finalizers have yet to run. */
  get size(): number {
    this.#register();
    return this.#entries.size;
  }

  /** The targets that have not been collected. */
  targets(): object[] {
    this.#register();
    return [...this.#entries].map((entry) => entry.target.deref()).filter((
      target,
    ) => target !== undefined);
  }

  /** Iterates over {@link targets}. */
  [Symbol.iterator](): Iterator<object> {
    return this.targets().values();
  }

  /** Looks only at the latest additions, so that removal stays O(1). */
  #removeWaiting(target: object, finalizer: () => void): boolean {
    const targets = this.#waiting;
    const finalizers = this.#waitingFinalizers;
    const last = targets.length - 1;
    for (let index = last; index >= 0 && index > last - 16; index--) {
      if (targets[index] !== target || finalizers[index] !== finalizer) {
        continue;
      }
      targets[index] = targets[last];
      finalizers[index] = finalizers[last];
      targets.pop();
      finalizers.pop();
      return true;
    }
    return false;
  }

  #schedule(): void {
    this.#scheduled = true;
    queueMicrotask(() => {
      this.#scheduled = false;
      this.#register();
    });
  }

  #register(): void {
    this.#waiting.forEach((target, index) => {
      let entry = this.#byTarget.get(target);
      if (entry === undefined) {
        entry = { target: new WeakRef(target), finalizers: [] };
        this.#byTarget.set(target, entry);
        this.#entries.add(entry);
        this.#registry.register(target, entry, entry);
      }
      entry.finalizers.push(this.#waitingFinalizers[index]);
    });
    this.#waiting.length = this.#waitingFinalizers.length = 0;
  }

  #finalize(entry: Entry): void {
    this.#entries.delete(entry);
    for (const finalizer of entry.finalizers) {
      try {
        finalizer();
      } catch (error) {
        try {
          this.#onError(error);
        } catch (second) {
          printError(second);
        }
      }
    }
  }
}

function printError(error: unknown): void {
  console.error("A finalizer threw:", error);
}
