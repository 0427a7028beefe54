/** A clock that stands still while other programs have this thread's core. */

import { Buffer } from "node:buffer";
import { existsSync, openSync, readSync } from "node:fs";

/** Linux's account of the main thread. Its second field is the nanoseconds it has waited for a core. */
const ACCOUNT = "/proc/self/schedstat";
const account = existsSync(ACCOUNT) ? openSync(ACCOUNT) : undefined;
const line = Buffer.alloc(128);

function waited() {
  if (account === undefined) return 0;
  const length = readSync(account, line, 0, line.length, 0);
  return Number(line.toString("latin1", 0, length).split(" ")[1]);
}

/** Starts the clock, and returns a function that gives the nanoseconds since. */
export function stopwatch() {
  const start = performance.now();
  const before = waited();
  return () => {
    const lost = waited() - before;
    return (performance.now() - start) * 1e6 - lost;
  };
}
