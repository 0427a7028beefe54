/** The generator's output for one spec of every feature. `deno task golden` refreshes it. */

import assert from "node:assert/strict";
import { join, relative } from "node:path";
import { generate } from "../../generator/mod.ts";
import { ROOT } from "../support/folders.ts";
import { deno, fficall } from "../support/programs.ts";

const folder = join(ROOT, "test/generator/golden");
const options = {
  spec: join(folder, "shapes.ffi"),
  out: join(folder, "shapes"),
  // An absolute path would go into the output as it is.
  runtime: relative(".", join(ROOT, "lib/mod.ts")),
};

const example = {
  ...options,
  spec: join(ROOT, "examples/sqlite/sqlite.ffi"),
  out: join(ROOT, "examples/sqlite/generated"),
};

for (
  const [name, each] of Object.entries({
    "the golden files": options,
    "the example's binding": example,
  })
) {
  Deno.test(`the output is ${name}`, async () => {
    if (Deno.env.get("UPDATE_GOLDEN")) await generate(each);
    const { stale } = await generate({ ...each, check: true });
    assert.deepEqual(stale, [], "run `deno task golden`, and read the diff");
  });
}

Deno.test("the output type-checks, and importing it needs no permission or library", () => {
  const { code, stderr } = deno([
    "run",
    "--check",
    join(options.out, "mod.ts"),
  ]);
  assert.equal(code, 0, stderr);
});

Deno.test("the committed bindings are up to date", () => {
  const { code, stderr } = fficall(["generate", "--check"], { cwd: ROOT });
  assert.equal(code, 0, stderr);
});
