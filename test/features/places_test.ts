/** The places of an `…Into` that may be null, or that hold raw pointers. */

import assert from "node:assert/strict";
import { FFIArray } from "../../lib/mod.ts";
import { bind, build } from "../support/bind.ts";
import { deno } from "../support/programs.ts";

const SPEC = `
  struct Pair = pair_t { int a, b; }
  countInto: int count(@nullable int *p);
  pairInto: @async int pair(@nullable Pair *p);
  fillInto: int fill(@nullable @size(2) int *p);
  bothInto: int both(@nullable int *a, @nullable int *b, @length(a, b) int n);
  someInto: void some(@out @size(4) @filled(n) int *p, @out @nullable int *n);
  tryInto: @throws(error != 0) void attempt(int code, @nullable int *error);
  testInto: @throws(p->a != 0) void judge(int code, @nullable Pair *p);
  addressInto: @async void address(int at, @out void **p);
  maybeInto: int maybe(@nullable @out void **p);
  sureInto: void address(int at, @nonnull @out void **p);
  checkedInto: @throws(p == NULL) void address(int at, @nullable @out void **p);
  addressesInto: int addresses(@out @size(3) @filled(result) void **p);
  stepInto: void step(@inout void **p);
  besideInto: void beside(@out int *n, @out void **p);
  int twice(@out int *result);
  int thrice(@out int *first, @out int *result);`;

const c = await bind(
  SPEC,
  `int count(int *p) { if (p) *p = 7; return !!p; }
   int pair(int *p) { if (p) p[1] = 2; return !!p; }
   int fill(int *p) { return pair(p); }
   int both(int *a, int *b, int n) { return n; }
   void some(int *p, int *n) { *p = 5; *n = 1; }
   void attempt(int code, int *error) { if (error) *error = code; }
   void judge(int code, int *p) { attempt(code, p); }
   void address(int at, void **p) { if (p) *p = (void *)(long)at; }
   int maybe(void **p) { address(8, p); return !!p; }
   int addresses(void **p) { address(1, p); address(2, p + 1); return 2; }
   void step(char **p) { *p += 4; }
   void beside(int *n, void **p) { *n = 1; address(8, p); }
   int twice(int *result) { *result = 2; return 1; }
   int thrice(int *first, int *result) { *first = 2; *result = 3; return 1; }`,
);
const { value } = Deno.UnsafePointer;

Deno.test("a nullable place gives C NULL, and the twin always passes one", async () => {
  const number = new Int32Array(1);
  assert.deepEqual(
    [c.countInto(null), c.countInto(), c.countInto(number), number[0]],
    [0, 0, 1, 7],
  );
  assert.deepEqual(c.count(), { result: 1, p: 7 });
  assert.deepEqual([c.pairInto(null), c.pairInto(new c.Pair())], [0, 1]);
  assert.equal(await c.pairIntoAsync(null), 0);
  assert.equal(c.pair().p.b, 2);
  assert.equal(c.fillInto(null), 0);
  assert.equal(c.bothInto(null, new Int32Array(3)), 3);
  assert.equal(c.maybeInto(null), 0);
});

Deno.test("a nullable place that is passed is checked", () => {
  assert.throws(() => c.countInto(new Int32Array(0)), RangeError);
  assert.throws(() => c.fillInto(new Int32Array(1)), RangeError);
  assert.throws(() => c.pairInto({}), TypeError);
  assert.throws(
    () => c.bothInto(new Int32Array(1), new Int32Array(2)),
    /equally long/,
  );
});

Deno.test("null for a place that an annotation reads loses no error", () => {
  for (const call of [c.tryInto, c.testInto]) {
    call(0, null);
    assert.throws(() => call(3, null), { name: "NativeError" });
  }
  c.someInto(new Int32Array(4), null);
  assert.deepEqual([...c.some()], [5]);
  c.checkedInto(8, null);
  assert.throws(() => c.checkedInto(0, null), { name: "NativeError" });
});

Deno.test("raw pointers are written into an FFIArray", async () => {
  const place = FFIArray.create("pointer", 3);
  c.addressInto(16, place);
  assert.equal(value(place.at(0)), 16n);
  c.stepInto(place);
  assert.equal(value(place.at(0)), 20n);
  await c.addressIntoAsync(32, place);
  assert.equal(value(place.at(0)), 32n);
  assert.equal(c.addressesInto(place), 2);
  assert.deepEqual(place.toArray().map(value), [1n, 2n, 0n]);
  assert.throws(() => c.sureInto(0, place), /gave NULL/);

  assert.equal(value(c.address(16)), 16n);
  assert.equal(value(c.step(c.address(16))), 20n);
  assert.deepEqual(c.addresses().map(value), [1n, 2n]);
});

Deno.test("a place for raw pointers must be a live array of enough of them", () => {
  for (
    const wrong of [null, [], new BigInt64Array(1), FFIArray.create("long", 1)]
  ) {
    assert.throws(() => c.addressInto(1, wrong), /p must be an FFIArray of/);
  }
  assert.throws(
    () => c.addressInto(1, FFIArray.create("pointer", 0)),
    RangeError,
  );
  assert.throws(
    () => c.addressesInto(FFIArray.create("pointer", 2)),
    RangeError,
  );
  const released = FFIArray.external("pointer", 1);
  released.release();
  assert.throws(() => c.addressInto(1, released), { name: "ReleasedError" });
});

Deno.test("beside another place, a raw pointer is returned", () => {
  assert.equal(value(c.besideInto(new Int32Array(1))), 8n);
});

Deno.test("a parameter called result is keyed by its position", () => {
  assert.deepEqual(c.twice(), { result: 1, result_1: 2 });
  assert.deepEqual(c.thrice(), { result: 1, first: 2, result_2: 3 });
});

Deno.test("the binding of these places passes Deno's checks", async () => {
  const folder = await build(SPEC);
  for (const tool of ["check", "lint"]) {
    const { code, stderr } = deno([tool, folder]);
    assert.equal(code, 0, stderr);
  }
});
