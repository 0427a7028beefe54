/** The frame of a call that runs on another thread. */

import { type Claimant, claimants, type Failure } from "../base/reentry.ts";
import type { Cell } from "../lifetime/cell.ts";
import { Lifetime } from "../lifetime/lifetime.ts";
import { Region } from "../lifetime/memory.ts";
import { cellsOf, type Kept } from "../lifetime/owners.ts";
import { Frame, Slot } from "./frame.ts";

/** Holds an async call's arguments until it returns, whatever the program does meanwhile. */
export class AsyncFrame extends Frame implements Claimant {
  readonly #lifetime = new Lifetime();
  readonly #failures: Failure[] = [];
  #busy: Cell[] = [];
  /** Buffers that fields pointed to at some time during the call. */
  readonly #spared = new Set<object>();
  /** Whether an argument is a struct or array whose pointers were set. */
  #hasPointers = false;

  /** Starts a call. */
  constructor() {
    super();
    claimants.add(this);
  }

  override slot(): Slot {
    const slot = Slot.allocate();
    this.pin(slot);
    return slot;
  }

  override pin(...values: unknown[]): Kept {
    this.#hasPointers ||= values.some((value) =>
      value instanceof Region && value.$memory.targets !== null
    );
    return super.pin(...values);
  }

  override own<T extends Lifetime>(lifetime: T): T {
    this.#lifetime.need(lifetime);
    lifetime.drop();
    return lifetime;
  }

  /** Refuses every other use of `objects` until the call ends. */
  exclude(...objects: unknown[]): void {
    this.#busy = cellsOf(objects);
    for (const cell of this.#busy) cell.setBusy(true);
  }

  /** Takes a callback's error as this call's, if the call could reach that callback. */
  claim(failure: Failure): boolean {
    const ours = this.reaches(failure.origin) ||
      (claimants.size === 1 && !failure.threadsafe);
    if (ours) this.#failures.push(failure);
    return ours;
  }

  /** Whether the call's arguments lead to `lifetime`. */
  reaches(lifetime: object): boolean {
    return this.#lifetime.reaches(lifetime);
  }

  /** Holds `replaced` until the call ends, if the call could reach it. */
  spare(replaced: object): void {
    if (replaced instanceof Lifetime) {
      if (this.#hasPointers || this.reaches(replaced)) {
        this.#lifetime.need(replaced);
      }
    } else if (this.#hasPointers) this.#spared.add(replaced);
  }

  /** Rethrows what a callback threw during the call. */
  rethrow(): void {
    if (this.#failures.length > 0) throw this.#failures[0].error;
  }

  /** Ends the call. */
  leave(): void {
    claimants.delete(this);
    for (const { origin } of this.#failures) origin.failed = false;
    for (const cell of this.#busy) cell.setBusy(false);
    this.#lifetime.drop();
  }
}
