/** `deno doc` on a binding reads as its manual. */

import assert from "node:assert/strict";
import { join } from "node:path";
import { build } from "../support/bind.ts";
import { ROOT } from "../support/folders.ts";
import { deno } from "../support/programs.ts";

const SPEC = `
"Draws with pens."
library pen { prefix 'pen_'; }
struct Stroke {
  "How wide the line is." double width;
  double *dashes;
  @length(dashes) int count;
};
"How a line ends."
enum Cap = pen_cap_t { PEN_CAP_ROUND, PEN_CAP_FLAT; String pen_cap_name(self); }
"Leaves ink."
class Pen = pen_t {
  @release void pen_destroy(self);
  @status int pen_status(self);
  "Makes a pen.
   See: https://example.org/pen"
  unownedNew: @throws(null) @requires(size > 0, 'size must be positive')
  Pen pen_create(int size);
}`;

/** The manual of a module, without its layout. */
function manualOf(path: string): string {
  const { code, stdout, stderr } = deno(["doc", path]);
  assert.equal(code, 0, stderr);
  return stdout.replace(/^Defined in .*/gm, "").replace(/\s+/g, " ");
}

Deno.test("the manual has the spec's texts, every field, and who frees and what throws", async () => {
  const manual = manualOf(join(await build(SPEC), "mod.ts"));
  for (
    const passage of [
      "Draws with pens.",
      "get width(): number How wide the line is.",
      "get count(): number C's `count`. Read-only",
      "enum Cap How a line ends. ROUND C's `PEN_CAP_ROUND`.",
      "namespace Cap The functions of the enum `Cap`. function name(cap: Cap)",
      "Leaves ink. A call that leaves it with an error status throws a `NativeError`.",
      "static new(size: number): Pen Makes a pen. The garbage collector releases the result",
      "@see https://example.org/pen",
      "@throws {RangeError} size must be positive @throws {NativeError}",
    ]
  ) assert(manual.includes(passage), passage);
});

Deno.test("cairo's manual describes all that it lists, and shows nothing internal", () => {
  const path = join(ROOT, "bindings/cairo/mod.ts");
  const manual = manualOf(path);
  assert.match(manual, /lineTo\(x: number, y: number\): this [A-Z]/);
  assert.match(manual, /class Matrix .*? get xx\(\): number [A-Z]/);
  assert.doesNotMatch(manual, /\$|@ignore/);
  // Its other complaint is of runtime types that a binding does not export again.
  assert.doesNotMatch(deno(["doc", "--lint", path]).stderr, /missing-/);
});
