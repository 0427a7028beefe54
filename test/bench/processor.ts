/** Measures the processor time of whole programs, which a busy machine changes little. */

import { timed } from "./measure.ts";

const RUSAGE_CHILDREN = -1;

const { getrusage } = Deno.dlopen(
  Deno.build.os === "darwin" ? "libSystem.B.dylib" : "libc.so.6",
  { getrusage: { parameters: ["i32", "buffer"], result: "i32" } },
).symbols;

function ofChildren(): number {
  // It starts with two `timeval`s of 16 bytes, whose fields fit their low halves.
  const usage = new Int32Array(64);
  getrusage(RUSAGE_CHILDREN, usage);
  return (usage[0] + usage[4]) * 1e9 + (usage[2] + usage[6]) * 1e3;
}

/** As `timed`, with the nanoseconds that all its threads spent, in the kernel too. */
export function metered(
  command: readonly string[],
): { output: string; time: number; cpu: number } {
  const before = ofChildren();
  return { ...timed(command), cpu: ofChildren() - before };
}
