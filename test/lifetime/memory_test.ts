/** Long loops, each in a process of its own, must not grow its memory. */

import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "../support/bind.ts";
import { ROOT } from "../support/folders.ts";
import { deno } from "../support/programs.ts";

const counters = await build(
  `
  live: int counter_live(void);
  class Counter = counter_t {
    @release void counter_free(self);
    unownedNew: Counter counter_new(void);
    int counter_apply(self, int (*callback)(int value));
  }`,
  `
  static int live;
  int counter_live(void) { return live; }
  void *counter_new(void) { live++; return memset(malloc(256), 1, 256); }
  void counter_free(void *counter) { live--; free(counter); }
  int counter_apply(char *counter, int (*callback)(int)) { return callback(*counter); }`,
);

/** What a loop of memory_loops.ts reports, in megabytes. */
function measure(loop: string, folder: string): Record<string, number> {
  const { code, stdout, stderr } = deno([
    // A small nursery, as its growing to full size would look like a leak.
    ...["run", "-A"],
    `--v8-flags=--expose-gc${
      loop === "surfaces" ? "" : ",--max-semi-space-size=1"
    }`,
    join(ROOT, "test/lifetime/memory_loops.ts"),
    loop,
    pathToFileURL(join(folder, "mod.ts")).href,
  ]);
  assert.equal(code, 0, stderr);
  if (Deno.env.has("SHOW_MEMORY")) console.log(loop, stdout.trim());
  return JSON.parse(stdout);
}

Deno.test("1,000 dropped 4 MB surfaces peak below 400 MB", () => {
  const { peak } = measure("surfaces", join(ROOT, "bindings/cairo"));
  assert(peak > 4 && peak < 400, `the peak was ${peak} MB`);
});

const FLAT: [loop: string, what: string, live: number][] = [
  ["unowned", "unowned objects, each released,", 0],
  ["twin", "auto-released objects, each released,", 0],
  ["callbacks", "fresh callbacks in a tight loop", 1],
  ["microtasks", "fresh callbacks with an await after each", 1],
  ["tasks", "fresh callbacks with timers between", 1],
];

for (const [loop, what, expected] of FLAT) {
  Deno.test(`a million ${what} leave memory flat`, () => {
    // Even 16 bytes left behind by each turn would come to 15 MB.
    const { heap, rss, live } = measure(loop, counters);
    assert(heap < 2, `the JavaScript heap grew by ${heap} MB`);
    assert(rss < 15, `the process grew by ${rss} MB`);
    assert.equal(live, expected);
  });
}
