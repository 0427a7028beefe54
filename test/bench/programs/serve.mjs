/**
 * Times the loops that the modules named as arguments export. It answers each line
 * `MODULE.LOOP[.ARGUMENT] COUNT` with the nanoseconds taken and the loop's total; after
 * `heap:`, the total is the growth of the heap. It is JavaScript so that Node and Bun run it too.
 */

import process from "node:process";
import { createInterface } from "node:readline";
import { setImmediate } from "node:timers/promises";
import { getHeapStatistics } from "node:v8";
import { stopwatch } from "./clock.mjs";

const modules = {};
for (const name of process.argv.slice(2)) {
  modules[name] = await import(`./${name}.mjs`);
}

function heapGrowth(loop, count) {
  const before = getHeapStatistics().used_heap_size;
  loop(count);
  return getHeapStatistics().used_heap_size - before;
}

for await (const line of createInterface({ input: process.stdin })) {
  const [, heap, module, name, word, count] = line.match(
    /^(heap:)?(\w+)\.(\w+)\.?(\w*) (\d+)$/,
  );
  const loop = modules[module][name];
  const argument = /^\d+$/.test(word) ? +word : word;
  const elapsed = stopwatch();
  const total = heap ? heapGrowth(loop, +count) : await loop(+count, argument);
  // Freeing results is part of their cost, and finalizers run between tasks.
  await setImmediate();
  process.stdout.write(`${elapsed()} ${total}\n`);
}
