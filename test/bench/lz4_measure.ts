/** What the LZ4 speed suites share: their rows, and taking turns. */

/** One comparison, with speeds in MB of content a second. */
export interface Row {
  readonly work: string;
  readonly peer: string;
  readonly ours: number;
  readonly theirs: number;
  /** The least that `ours / theirs` should be. */
  readonly target: number;
}

/** Measures some rows, given 10 MB of content and a folder to work in. */
export type Suite = (sample: Uint8Array, folder: string) => AsyncIterable<Row>;

/** The lengths of content that calls are measured at. */
export const SIZES = [["1 KB", 1024], ["64 KB", 65536], [
  "10 MB",
  10e6,
]] as const;

/**
 * Returns each contender's median. They take turns, in a rotating order, so
 * that a busy machine slows them alike. The first `warmUp` rounds do not count.
 */
export async function medians(
  contenders: (() => number | Promise<number>)[],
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
  return results.map((all) => all.sort((a, b) => a - b)[rounds >> 1]);
}

/** MB a second, for `bytes` handled since `start`. */
export function speedSince(start: number, bytes: number): number {
  return bytes / 1000 / (performance.now() - start);
}
