/** Runs the model on the binding at a URL, for so many seeds, and prints what steps it took. */

import { collect } from "../support/collect.ts";
import type { Binding } from "./fixture.ts";
import { Program } from "./model.ts";

const STEPS = 60;
/** Programs are left to the collector this many at a time, as collecting is the slow part. */
const BATCH = 25;

const [url, seeds] = Deno.args;
const binding: Binding = await import(url);
const tally: Record<string, number> = {};

for (let first = 0; first < Number(seeds); first += BATCH) {
  const programs: Program[] = [];
  for (let seed = first; seed < first + BATCH; seed++) {
    const program = new Program(binding, seed, tally);
    await program.run(STEPS).catch((error) => {
      console.error(`seed ${seed} failed:`, error);
      // An async call may still be waiting in C.
      Deno.exit(1);
    });
    programs.push(program);
  }
  for (let round = 0; round < 20; round++) {
    if (programs.some((program) => program.isPending)) await collect(1);
  }
  for (const program of programs) program.checkEnd();
}
console.log(JSON.stringify(tally));
