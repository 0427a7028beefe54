/** Runs one job again and again, and prints how many of the library's heap blocks that left behind. */

import { pathToFileURL } from "node:url";
import { collect } from "../support/collect.ts";

/** Caches fill in the first runs. */
const WARM_UP = 4;

const [path, runs] = Deno.args;
const { default: job } = await import(pathToFileURL(path).href);
const census = Deno.dlopen(Deno.env.get("LD_PRELOAD")!, {
  live_blocks: { parameters: [], result: "i64" },
});

async function liveAfter(count: number): Promise<number> {
  for (let run = 0; run < count; run++) {
    await job(() => collect(1), Deno.makeTempDirSync({ dir: Deno.cwd() }));
  }
  // Each round frees one generation of parents.
  await collect(6);
  return Number(census.symbols.live_blocks());
}

const before = await liveAfter(WARM_UP);
console.log(await liveAfter(Number(runs)) - before);
