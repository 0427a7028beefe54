/** What every benchmark shares: its results, and how contenders take turns. */

import type { Workshop } from "./workshop.ts";

/** One comparison. Figures are costs, so less is better. */
export interface Result {
  /** "cpu" is nanoseconds of processor time, in all threads. */
  readonly unit: "ns" | "cpu" | "MB" | "bytes";
  readonly ours: number;
  /** What it is compared with. Without a peer, `ours` itself meets the target or not. */
  readonly peer?: { readonly name: string; readonly cost: number };
  /** Absent from a comparison that is only there to explain another. */
  readonly target?: Target;
}

/** A bound on `ours / peer` (`atMost`) or on `peer / ours` (`faster`). */
export type Target = { readonly atMost: number } | { readonly faster: number };

/** A piece of work that can be asked for by name. */
export interface Row {
  readonly name: string;
  measure(workshop: Workshop): Promise<Result[]>;
}

/**
 * Returns each contender's median. They take turns, in a rotating order, so
 * that a busy machine slows them alike. The first `warmUp` rounds do not count.
 */
export async function medians(
  contenders: readonly (() => number | Promise<number>)[],
  rounds: number,
  warmUp: number,
): Promise<number[]> {
  const results = contenders.map((): number[] => []);
  for (let round = 0; round < warmUp + rounds; round++) {
    for (let turn = 0; turn < contenders.length; turn++) {
      const index = (round + turn) % contenders.length;
      const result = await contenders[index]();
      if (round >= warmUp) results[index].push(result);
    }
  }
  return results.map(median);
}

/** The middle one of an odd number of values. */
export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Runs a program, which must succeed, and returns its output and the nanoseconds it took. */
export function timed(
  [program, ...args]: readonly string[],
): { output: string; time: number } {
  const start = performance.now();
  const { success, stdout, stderr } = new Deno.Command(program, { args })
    .outputSync();
  const time = (performance.now() - start) * 1e6;
  const decoder = new TextDecoder();
  if (!success) throw new Error(`${program}: ${decoder.decode(stderr)}`);
  return { output: decoder.decode(stdout), time };
}
