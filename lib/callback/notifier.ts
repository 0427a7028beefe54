/** Lifetimes that end when C calls a function to say so. */

import { Lifetime } from "../lifetime/lifetime.ts";
import { CallbackType, Trampoline } from "./callback.ts";
import type { Gate } from "./gate.ts";

/** A function that C calls to say it is done. It ignores its arguments, so it fits any. */
const NOTIFIER = new CallbackType<() => void>({
  name: "notifier",
  isInternal: true,
  signature: { parameters: [], result: "void" },
  invoke: (notify) => notify(),
});

/**
 * A worker can end at any moment, and a thread that waited for it would wait for ever.
 * So another thread's call only leaves word at the gate, which is read this often.
 */
const ROUND_MS = 50;

/** The gates of this worker's notifiers, with what a call means. */
const watched = new Map<Gate, () => void>();
let rounds: ReturnType<typeof setInterval> | undefined;

function watch(gate: Gate, notify: () => void): void {
  watched.set(gate, notify);
  if (rounds !== undefined) return;
  rounds = setInterval(makeRound, ROUND_MS);
  Deno.unrefTimer(rounds);
}

function makeRound(): void {
  if (watched.size === 0) {
    clearInterval(rounds);
    rounds = undefined;
  }
  for (const [gate, notify] of watched) if (gate.takeMissed()) notify();
}

/** A lifetime that ends when C calls `pointer`. */
export class Notifier extends Lifetime {
  /** The function to give to C. */
  readonly pointer: Deno.PointerObject;

  /** The first reference is the maker's; `arm` adds C's. */
  constructor() {
    super();
    const notify = () => this.#claim.forget(this);
    const trampoline = new Trampoline(NOTIFIER.lend(notify, "notifier"));
    this.pointer = trampoline.pointer;
    this.#gate = trampoline.thunk.gate;
    if (this.#gate !== null) watch(this.#gate, notify);
    this.need(trampoline);
    trampoline.drop();
  }

  readonly #claim = new Lifetime();
  readonly #gate: Gate | null;

  protected override end(): void {
    if (this.#gate === null) return;
    watched.delete(this.#gate);
    this.#gate.takeMissed();
  }

  /** Makes this last, and `kept` with it, until C calls. */
  arm(...kept: (Lifetime | null)[]): Deno.PointerObject {
    for (const each of kept) if (each !== null) this.need(each);
    this.#claim.keep(this);
    return this.pointer;
  }
}
