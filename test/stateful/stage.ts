/** What the random programs are written with, both as they are made and once they are printed. */

export { collect } from "../support/collect.ts";

/** What to do when, within one step, callback `id` runs for time number `run`. */
export type Meanwhile = (id: number, run: number, values: unknown[]) => void;

const steps: { meanwhile?: Meanwhile; runs: Map<number, number> }[] = [];

/** Any error is an answer, but for the one that says that C called a dead callback. */
function excuse(error: unknown): undefined {
  if (!String(error).includes("no longer alive")) return;
  console.error(error);
  Deno.exit(70);
}

// What a callback throws under a finalizer has no caller to go to.
addEventListener("error", (event) => {
  event.preventDefault();
  excuse(event.error);
});

/** Takes one step, and gives its result unless it throws. */
export function attempt(action: () => unknown, meanwhile?: Meanwhile): unknown {
  steps.push({ meanwhile, runs: new Map() });
  try {
    return action();
  } catch (error) {
    excuse(error);
  } finally {
    steps.pop();
  }
}

/** The same, for a step that gives a promise. */
export async function attemptAsync(
  action: () => unknown,
  meanwhile?: Meanwhile,
): Promise<unknown> {
  steps.push({ meanwhile, runs: new Map() });
  try {
    return await action();
  } catch (error) {
    excuse(error);
  } finally {
    steps.pop();
  }
}

/** A function that does what the running step has in store for it, and then answers. */
export function callback(
  id: number,
  answer?: (...values: unknown[]) => unknown,
): (...values: unknown[]) => unknown {
  return (...values) => {
    const step = steps.at(-1);
    const run = (step?.runs.get(id) ?? 0) + 1;
    step?.runs.set(id, run);
    step?.meanwhile?.(id, run, values);
    return answer?.(...values);
  };
}

/** `value`, with every read of a property counting as a run of callback `id`. */
export function watched(id: number, value: object): object {
  const notice = callback(id);
  return new Proxy(value, {
    get: (target, key) => (notice(), Reflect.get(target, key)),
  });
}

/** The answer of a callback that throws. */
export function fail(): never {
  throw new Error("thrown by a callback");
}

/** Bytes that repeat with this period, so a short one compresses well. */
export function bytes(length: number, period: number): Uint8Array {
  const result = new Uint8Array(length);
  for (let i = 0; i < Math.min(length, period); i++) {
    result[i] = Math.imul(i * i + period, 0x9e3779b1) >>> 24;
  }
  for (let done = period; done < length; done *= 2) {
    result.copyWithin(done, 0, done);
  }
  return result;
}

/** `view`, after its buffer was given away. */
export function detached(view: Uint8Array<ArrayBuffer>): Uint8Array {
  view.buffer.transfer();
  return view;
}

/** The answer of a callback that fills its argument from `source`, piece by piece. */
export function reading(source: Uint8Array): (chunk: Uint8Array) => void {
  let offset = 0;
  return (chunk) => chunk.set(source.subarray(offset, offset += chunk.length));
}
