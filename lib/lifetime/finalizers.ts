/** The registry that runs clean-up code after the collector takes an object. */

import { wrongKind } from "../base/errors.ts";
import { Entry, type Finalizer, Roster } from "./roster.ts";

/** Options of a {@link Finalizers} registry. */
export interface FinalizersOptions {
  /** Receives what a finalizer throws. By default it is printed. */
  readonly onError?: (error: unknown) => void;
}

/** An addition that has not met the collector yet. */
interface Waiting {
  readonly target: object;
  readonly finalizer: Finalizer;
  /** The one before it. */
  earlier: Waiting | null;
}

/** How far back a removal looks among those that wait, so that it stays O(1). */
const LOOK_BACK = 16;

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
  readonly #entries = new Roster();

  // Registering with the collector costs more than most C constructors, and no
  // finalizer can run before the current task ends. So additions wait here, and
  // one that is removed by then never meets the collector.
  #latest: Waiting | null = null;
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
    this.$add(target, finalizer);
  }

  /** @ignore `add`, unchecked. */
  $add(target: object, finalizer: Finalizer): void {
    this.#latest = { target, finalizer, earlier: this.#latest };
    if (!this.#scheduled) this.#schedule();
  }

  /**
   * Forgets the finalizers of `target`, or just the given one, without running
   * them. Says whether there were any.
   */
  remove(target: object, finalizer?: () => void): boolean {
    return this.#remove(target, finalizer);
  }

  /** @ignore `remove`, quick for the latest addition. */
  $remove(target: object, finalizer: Finalizer): void {
    const latest = this.#latest;
    if (latest?.finalizer === finalizer) this.#latest = latest.earlier;
    else if (!this.#removeWaiting(finalizer)) this.#remove(target, finalizer);
  }

  /** Whether `target` has a finalizer. */
  has(target: object): boolean {
    this.#register();
    return Boolean(this.#entries.find(target)?.finalizers.length);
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

  #removeWaiting(finalizer: Finalizer): boolean {
    let later = this.#latest;
    for (let count = 0; later?.earlier && count < LOOK_BACK; count++) {
      const { earlier } = later;
      if (earlier.finalizer === finalizer) {
        later.earlier = earlier.earlier;
        return true;
      }
      later = earlier;
    }
    return false;
  }

  /** An emptied entry stays with the collector: unregistering would need a costly token. */
  #remove(target: object, finalizer: Finalizer | undefined): boolean {
    this.#register();
    const entry = this.#entries.find(target);
    if (entry === undefined) return false;
    const before = entry.finalizers.length;
    entry.finalizers = finalizer === undefined
      ? []
      : entry.finalizers.filter((each) => each !== finalizer);
    if (entry.finalizers.length === 0) this.#entries.delete(entry);
    return entry.finalizers.length < before;
  }

  #schedule(): void {
    this.#scheduled = true;
    queueMicrotask(() => {
      this.#scheduled = false;
      this.#register();
    });
  }

  #register(): void {
    const waiting: Waiting[] = [];
    for (let each = this.#latest; each !== null; each = each.earlier) {
      waiting.push(each);
    }
    this.#latest = null;
    for (const { target, finalizer } of waiting.reverse()) {
      this.#enter(target, finalizer);
    }
  }

  /** An object is released only once, so any earlier entry of its target was a function's, and is known. */
  #enter(target: object, finalizer: Finalizer): void {
    const entries = this.#entries;
    const isFunction = typeof finalizer === "function";
    let entry = isFunction ? entries.find(target) : entries.findKnown(target);
    if (entry === undefined) {
      entry = new Entry(new WeakRef(target), [finalizer]);
      this.#registry.register(target, entry);
    } else entry.finalizers.push(finalizer);
    entries.add(entry);
    if (isFunction) entries.find(target);
  }

  #finalize(entry: Entry): void {
    this.#entries.delete(entry);
    for (const finalizer of entry.finalizers) {
      try {
        if (typeof finalizer === "function") finalizer();
        else finalizer.release();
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
