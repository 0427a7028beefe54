/** A program that uses `long` runs the same whether that has 32 bits or 64. */

import assert from "node:assert/strict";
import { FFIArray } from "../../lib/mod.ts";
import { bindClean } from "../support/bind.ts";

const c = await bindClean(
  `typedef void (*pick_t)(unsigned long code, @size(1) unsigned long *out);
   typedef void (*edit_t)(long *items, @length(items) int count);
   typedef long (*read_t)(const long *items, @length(items) int count);
   unsigned long pick(pick_t pick, unsigned long code);
   long edited(edit_t edit);
   long lend(read_t read);
   long sum(const long *items, @length(items) int count);
   @async void negate(long *items, @length(items) int count);
   void count_down(@out @size(count) long *items, int count);
   void least(@out long *out);
   store: void least(@size(1) long *out);
   @length(3) long *table(void);
   copyOfTable: @copy @length(3) long *table(void);
   long table_sum(void);
   void remember(@keep(latest) long *items);
   void bump(void);
   size_t width(void);`,
  `unsigned long pick(void (*f)(unsigned long, unsigned long *), unsigned long code) {
     unsigned long out[2] = { 0, 0 };
     f(code, out);
     return out[0] - out[1];
   }
   long edited(void (*f)(long *, int)) {
     long items[] = { -1, 2, 3 };
     f(items, 3);
     return items[0] * 100 + items[1] * 10 + items[2];
   }
   long lend(long (*f)(const long *, int)) { return f((long[]) { -5, 6 }, 2); }
   long sum(const long *items, int n) { return n ? items[0] + sum(items + 1, n - 1) : 0; }
   void negate(long *items, int n) { while (n--) items[n] = -items[n]; }
   void count_down(long *items, int n) { while (n--) items[n] = -n; }
   void least(long *out) { *out = -2147483647 - 1; }
   static long all[] = { 7, -8, 9 }, *kept;
   long *table(void) { return all; }
   long table_sum(void) { return sum(all, 3); }
   void remember(long *items) { kept = items; }
   void bump(void) { ++*kept; }
   size_t width(void) { return sizeof(long); }`,
);

Deno.test("a callback stores a bigint through a long *", () => {
  const copy = (code, out) => void (out[0] = code);
  assert.equal(c.pick(copy, 4_000_000_000), 4_000_000_000n);
});

Deno.test("a callback's array of long has a typed array's methods, and dies with the call", () => {
  let kept;
  const edit = (items) => {
    assert.ok(items instanceof BigInt64Array);
    assert.deepEqual([...items], [-1n, 2n, 3n]);
    assert.deepEqual(items.map((n) => n * 2n), BigInt64Array.of(-2n, 4n, 6n));
    assert.equal(items.reverse(), items);
    items.subarray(1).set([4n, 5n]);
    assert.throws(() => items[0] = 1, TypeError);
    kept = items;
  };
  assert.equal(c.edited(edit), 345n);
  assert.deepEqual([kept.length, kept[0]], [0, undefined]);
  assert.equal(c.lend((items) => items[0] * items[1]), -30n);
});

Deno.test("an argument is a BigInt64Array, which C can change", async () => {
  const items = BigInt64Array.of(1n, -2n, 3n);
  assert.equal(c.sum(items), 2n);
  c.negate(items.subarray(1));
  assert.deepEqual([...items], [1n, 2n, -3n]);
  await c.negateAsync(items);
  assert.deepEqual([...items], [-1n, -2n, 3n]);
  c.store(items);
  assert.deepEqual([...items], [-(2n ** 31n), -2n, 3n]);
  items.buffer.transfer();
  assert.throws(() => c.sum(items), { name: "ReleasedError" });
});

Deno.test("what C fills in or returns is made of bigints", () => {
  assert.equal(c.least(), -(2n ** 31n));
  assert.deepEqual(c.countDown(3), BigInt64Array.of(0n, -1n, -2n));
  assert.deepEqual(c.copyOfTable(), BigInt64Array.of(7n, -8n, 9n));
  const view = c.table();
  view[0] += 10n;
  assert.equal(c.tableSum(), 18n);
  c.negate(view);
  assert.deepEqual([c.tableSum(), ...view], [-18n, -17n, 8n, -9n]);
});

Deno.test("an array of long that C keeps is an FFIArray", () => {
  const items = FFIArray.from("long", [-4]);
  c.remember(items);
  c.bump();
  assert.equal(items.at(0), -3n);
  assert.equal(items.byteLength, c.width());
});

Deno.test("a value that does not fit a long is refused", () => {
  const beyond = 2n ** BigInt(c.width() * 8 - 1);
  assert.equal(c.sum([beyond - 1n]), beyond - 1n);
  assert.throws(() => c.sum([beyond]), RangeError);
});
