/** Runs one job again and again, and prints how many of the library's heap blocks that left behind. */

import { pathToFileURL } from "node:url";
import { collect } from "../support/collect.ts";

/** Caches fill in the first runs. */
const WARM_UP = 3;
const ROUNDS = 3;

const [path, runs] = Deno.args;
const { default: job } = await import(pathToFileURL(path).href);
const census = Deno.dlopen(Deno.env.get("LD_PRELOAD")!, {
  live_blocks: { parameters: [], result: "i64" },
});

async function liveAfter(count: number): Promise<number> {
  for (let run = 0; run < count; run++) {
    await job(() => collect(1), Deno.makeTempDirSync({ dir: Deno.cwd() }));
  }
  // Each collection frees one generation of parents.
  await collect(6);
  return Number(census.symbols.live_blocks());
}

// A leak shows in every round; what Deno or the library sets up late shows in one.
const growths = [];
let live = await liveAfter(WARM_UP);
for (let round = 0; round < ROUNDS; round++) {
  const before = live;
  live = await liveAfter(Number(runs));
  growths.push(live - before);
}
console.log(Math.min(...growths));
