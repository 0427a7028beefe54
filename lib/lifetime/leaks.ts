/** The debug switch that reports objects which were never released. */

import { readVariable } from "../base/environment.ts";

/** An object that its owner has neither released nor handed to `autoRelease()`. */
export interface Leak {
  /** The name of its class. */
  readonly type: string;
  /** The stack trace of where it was made. */
  readonly stack: string;
}

let unreleased: Map<object, Leak> | null = null;
let variableRead = false;

/**
 * From now on, records where each unowned object is made, and at exit prints those
 * that were never released. `FFICALL_DEBUG_LEAKS=1` does the same.
 */
export function trackLeaks(): void {
  if (unreleased !== null) return;
  unreleased = new Map();
  addEventListener("unload", () => {
    for (const { type, stack } of listLeaks()) {
      console.error(
        `fficall: this ${type} was never released. It was made\n${stack}`,
      );
    }
  });
}

/** The objects made since {@link trackLeaks} that are not released yet. */
export function listLeaks(): Leak[] {
  return [...unreleased?.values() ?? []];
}

/** Turns tracking on if the environment asks for it. */
export function trackLeaksIfAsked(): void {
  if (variableRead) return;
  variableRead = true;
  if ((readVariable("FFICALL_DEBUG_LEAKS") ?? "0") !== "0") trackLeaks();
}

/** Notes that the program now owns `cell`. */
export function noteOwned(cell: object, type: string): void {
  if (unreleased !== null) record(cell, type);
}

/** Notes that `cell` is, or will be, released. */
export function noteDisowned(cell: object): void {
  if (unreleased !== null) unreleased.delete(cell);
}

function record(cell: object, type: string): void {
  // Once bundled, this file is the whole runtime.
  const runtime = import.meta.url;
  const frames = new Error().stack?.split("\n").slice(1) ?? [];
  const stack = frames.filter((frame) => !frame.includes(runtime)).join("\n");
  unreleased!.set(cell, { type, stack });
}
