/** The generator itself, run in the guest. */

import assert from "node:assert/strict";
import { join, relative } from "node:path";
import { generate } from "../../generator/mod.ts";
import { ROOT } from "../support/folders.ts";

Deno.test("generating LZ4's binding gives the bytes that are committed", async () => {
  const report = await generate({
    spec: join(ROOT, "specs/lz4/lz4.ffi"),
    out: join(ROOT, "bindings/lz4/generated"),
    runtime: relative(".", join(ROOT, "lib/mod.ts")),
    check: true,
  });
  assert.deepEqual(report.stale, []);
  assert.ok(report.files.includes("mod.ts"));
});
