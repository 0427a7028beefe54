/** Drives the event loop and the garbage collector. */

/** Waits for a later task, so that every promise that can settle does so. */
export function pause(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve));
}

/** Collects garbage within this task. Needs `--v8-flags=--expose-gc`. */
export function gc(): void {
  (globalThis as unknown as { gc(): void }).gc();
}

/** Collects garbage, and lets the finalizers run. */
export async function collect(rounds: number = 3): Promise<void> {
  for (let round = 0; round < rounds; round++) {
    await pause();
    gc();
    await pause();
  }
}
