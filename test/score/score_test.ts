/** The scorer tells right guesses from wrong ones, and says what each wrong one can do. */

import assert from "node:assert/strict";
import { analyze } from "../../generator/compile.ts";
import type { Stated } from "../../generator/import/evidence.ts";
import { score } from "./score.ts";

const PLAIN: Stated = {
  transfer: "none",
  nullable: false,
  direction: "in",
  callerAllocates: false,
  quote: "",
};

/** What the wrong guesses of a function `f` can do, if its result and parameters are as `stated`. */
function harms(declaration: string, ...stated: Partial<Stated>[]) {
  const text = `library x {} class Box = box { @release void drop(self); }
    typedef void (*hook)(void); ${declaration}`;
  const { model, diagnostics } = analyze("x.ffi", (path) => ({ path, text }));
  assert.deepEqual(diagnostics, []);
  const [result, ...parameters] = stated.map((each) => ({ ...PLAIN, ...each }));
  const marks = score(model!, new Map([["f", { result, parameters }]]));
  assert.ok(marks.length > 0);
  return marks.flatMap(({ harm }) => harm ?? []).join();
}

Deno.test("owning too much can crash, and too little leaks", () => {
  const full = { transfer: "full" } as const;
  assert.equal(harms("unownedF: Box f();", full), "");
  assert.equal(harms("unownedF: Box f();", {}), "crash");
  assert.equal(harms("Box f();", full), "leak");
  assert.equal(harms("void f(@consumes Box b);", {}, full), "");
  assert.equal(harms("void f(@consumes Box b);", {}, {}), "leak");
  assert.equal(harms("void f(Box b);", {}, full), "crash");
  assert.equal(harms("void f(hook h);", {}, { scope: "async" }), "crash");
  assert.equal(
    harms("void f(@keep hook h);", {}, { scope: "call" }),
    "leak",
  );
});

Deno.test("a NULL or a length that C does not expect can crash", () => {
  const array = { array: { length: 1, zeroTerminated: false } };
  assert.equal(harms("void f(@nullable Box b);", {}, {}), "crash");
  assert.equal(harms("void f(Box b);", {}, { nullable: true }), "nuisance");
  assert.equal(harms("void f(int *a, @length(a) int n);", {}, array, {}), "");
  assert.equal(harms("void f(@size(n) int *a, int n);", {}, array, {}), "");
  assert.equal(harms("void f(int *a, int n);", {}, array, {}), "crash");
  assert.equal(harms("void f(@out int *a);", {}, { direction: "out" }), "");
  assert.equal(harms("void f(int *a);", {}, { direction: "out" }), "nuisance");
  assert.equal(
    harms(
      "void f(@out int *a, int n);",
      {},
      { ...array, direction: "out" },
      {},
    ),
    "crash,crash",
  );
});
