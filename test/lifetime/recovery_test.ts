/** Things that interrupt the runtime's own bookkeeping, and must leave it whole. */

import assert from "node:assert/strict";
import { FFIArray, Handle } from "../../lib/mod.ts";
import { bind } from "../support/bind.ts";

const c = await bind(
  `typedef void (*visit_t)(@size(1) uint8_t *bytes);
   void visit(visit_t callback);
   void set_visitor(@keep(latest) @nullable visit_t callback);
   void run_visitor(void);
   int take_frees(void);
   @footprint(1 << 20) class Box = box_t {
     @release void box_free(self);
     unownedNew: Box box_new(void);
     void box_close(@consumes self);
   }`,
  `#include <stdlib.h>
   typedef void (*visit_t)(char *);
   static visit_t visitor;
   static int frees;
   void visit(visit_t callback) { char byte = 1; callback(&byte); }
   void set_visitor(visit_t callback) { visitor = callback; }
   void run_visitor(void) { visit(visitor); }
   int take_frees(void) { int count = frees; frees = 0; return count; }
   void *box_new(void) { return malloc(1); }
   void box_free(void *box) { frees++; free(box); }
   void box_close(void *box) { box_free(box); }`,
);

Deno.test("endless recursion through a callback ends every run of it", () => {
  const box = c.Box.unownedNew();
  const lent: Uint8Array[] = [];
  const again = (bytes?: Uint8Array) => {
    if (bytes) lent.push(bytes);
    c.visit(again);
  };
  assert.throws(again, RangeError);
  assert.equal(lent.filter(({ length }) => length > 0).length, 0);
  box.release();
  assert.equal(c.takeFrees(), 1);
});

Deno.test("a kept callback that overflowed the stack runs again", () => {
  let runs = 0;
  let isEndless = true;
  c.setVisitor(() => isEndless ? c.runVisitor() : runs++);
  assert.throws(() => c.runVisitor(), RangeError);
  isEndless = false;
  c.runVisitor();
  assert.equal(runs, 1);
  c.setVisitor(null);
});

Deno.test("a frozen object that C took over is not freed again", () => {
  const box = Object.freeze(c.Box.unownedNew());
  box.close();
  box.release();
  assert.equal(c.takeFrees(), 1);
});

Deno.test("frozen objects and arrays can be auto-released and released", () => {
  Object.freeze(c.Box.unownedNew()).autoRelease().release();
  assert.equal(c.takeFrees(), 1);
  const array = Object.freeze(FFIArray.external("int", 2));
  array.autoRelease().release();
  assert(array.isReleased);
});

Deno.test("a hand-written class wraps raw pointers", () => {
  class Own extends Handle {}
  using box = c.Box.new();
  for (
    const own of [
      Own.unsafeBorrow(box.unsafePointer),
      Own.unsafeAdopt(box.unsafePointer),
    ]
  ) {
    own.release();
    assert.throws(() => own.unsafePointer, { name: "ReleasedError" });
  }
});
