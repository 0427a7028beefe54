/** Runs one named loop over the binding at a URL, and prints what memory it took. */

import { collect, gc, pause } from "../support/collect.ts";

interface Counter {
  release(): void;
  apply(callback: (value: number) => number): number;
}

const [name, url] = Deno.args;
const binding = await import(url);
const MEGABYTE = 2 ** 20;

async function dropSurfaces(): Promise<object> {
  const { Format, ImageSurface } = binding;
  // Sampled, as the system's own peak starts from the size of the parent process.
  let peak = 0;
  for (let index = 0; index < 1000; index++) {
    ImageSurface.new(Format.ARGB32, 1024, 1024).getData().fill(index | 1);
    peak = Math.max(peak, Deno.memoryUsage().rss);
    await pause();
  }
  return { peak: peak / MEGABYTE };
}

/**
 * Runs `step` a million times, with `between` after every so many. The sizes are taken
 * in the same task, as a tight loop must not pile things up for later either.
 */
async function repeat(
  step: (index: number) => void,
  between?: { every: number; wait: () => Promise<unknown> },
): Promise<object> {
  const sizes = () => {
    gc();
    const { heapUsed, rss } = Deno.memoryUsage();
    return { heap: heapUsed / MEGABYTE, rss: rss / MEGABYTE };
  };
  let warm = sizes();
  for (let index = 0; index < 1_200_000; index++) {
    if (index === 200_000) warm = sizes();
    step(index);
    if (between && index % between.every === 0) await between.wait();
  }
  const { heap, rss } = sizes();
  await collect(1);
  return { heap: heap - warm.heap, rss: rss - warm.rss, live: binding.live() };
}

async function callBack(
  between?: Parameters<typeof repeat>[1],
): Promise<object> {
  const counter: Counter = binding.Counter.unownedNew();
  return await repeat((index) => {
    if (counter.apply((value) => value + index) !== index + 1) {
      throw new Error("the callback's result was lost");
    }
  }, between);
}

const LOOPS: Record<string, () => Promise<object>> = {
  surfaces: dropSurfaces,
  unowned: () => repeat(() => binding.Counter.unownedNew().release()),
  twin: () => repeat(() => binding.Counter.new().release()),
  callbacks: () => callBack(),
  microtasks: () => callBack({ every: 1, wait: () => Promise.resolve() }),
  tasks: () => callBack({ every: 2000, wait: pause }),
};

console.log(JSON.stringify(await LOOPS[name]()));
