/** Runs `examples/demo.ts`. */

import assert from "node:assert/strict";
import { join } from "node:path";
import { ROOT, temporaryFolder } from "../support/folders.ts";
import { deno } from "../support/programs.ts";

Deno.test("the demo draws a PNG, and writes a frame that comes back whole", () => {
  const folder = temporaryFolder();
  const { code, stdout, stderr } = deno([
    "run",
    "-A",
    join(ROOT, "examples/demo.ts"),
    folder,
  ]);
  assert.equal(code, 0, stderr);
  assert.match(stdout, /read them back unchanged/);
  assert.deepEqual([
    ...Deno.readFileSync(join(folder, "poster.png")).subarray(1, 4),
  ], [0x50, 0x4e, 0x47]);
});
