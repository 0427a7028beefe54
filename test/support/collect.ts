/** Drives the garbage collector. */

/** Collects garbage, and lets the finalizers run. Needs `--v8-flags=--expose-gc`. */
export async function collect(rounds: number = 3): Promise<void> {
  for (let round = 0; round < rounds; round++) {
    await new Promise((resolve) => setTimeout(resolve));
    (globalThis as unknown as { gc(): void }).gc();
    await new Promise((resolve) => setTimeout(resolve));
  }
}
