/** Times objects from when they are made until the collector has had them freed. */

import { setImmediate } from "node:timers/promises";

/** So many that the fixed cost of a collection counts for little. */
export const BATCH = 300_000;

/** The engine may keep the last few in a register or on its stack. */
const STRAGGLERS = 10;

/** Runs `make(BATCH)` `count` times, each until C's count of objects, `live()`, is back. */
export async function untilFreed(count, make, live) {
  const most = live() + STRAGGLERS;
  let total = 0;
  while (count--) {
    total += make(BATCH);
    for (let turn = 0; live() > most; turn++) {
      if (turn > 1000) throw new Error(`${live()} objects are never freed`);
      await setImmediate();
      // Finalizers need a few turns of the event loop after a collection.
      if (turn % 10 === 0) globalThis.gc();
    }
  }
  return total;
}
