/** Structs whose pointers C has lent, on every way back to C. The fixture spoils what it frees. */

import assert from "node:assert/strict";
import { FFIArray, ReleasedError } from "../../lib/mod.ts";
import { bindClean } from "../support/bind.ts";
import { gc } from "../support/collect.ts";

const c = await bindClean(
  `struct Slice {
     @length(data) size_t size; const uint8_t *data; String name;
     total: int sum(self);
   }
   struct Link { Slice *slice; void *next; }
   class Store = store_t {
     @release void store_free(self);
     unownedNew: Store store_new(void);
     void store_get(self, @out Slice *out);
     void store_seek(self, bool moves, @inout Slice *key);
     allInto: void store_all(self, @out Slice *all, @length(all) int n);
     @invalidates void store_clear(self);
   }
   int freed(void);
   @async int sum(const Slice *slice);
   int sum_value(Slice slice);
   sumFirst: int sum_first(const Slice *all, @length(all) int n);
   int sum_pointers(const Slice **all, @length(all) int n);
   int sum_link(const Link *link);
   int sum_answer(Slice (*answer)(void), void (*meanwhile)(void));
   void hold(@keep(latest) @nullable const Slice *slice);
   int sum_held(void);`,
  `typedef struct { size_t size; const uint8_t *data; const char *name; } slice_t;
   typedef struct link { slice_t *slice; struct link *next; } link_t;
   static int count; int freed(void) { return count; }
   void *store_new(void) { return memset(malloc(4), 1, 4); }
   void store_free(void *s) { count++; memset(s, 0, 4); }
   void store_clear(void *s) {}
   void store_get(uint8_t *s, slice_t *out) { *out = (slice_t){ 4, s, "four" }; }
   void store_seek(uint8_t *s, _Bool moves, slice_t *key) { if (moves) store_get(s, key); }
   void store_all(uint8_t *s, slice_t *all, int n) { while (n--) store_get(s, all + n); }
   int sum(const slice_t *s) { int t = 0; for (size_t i = 0; i < s->size; i++) t += s->data[i]; return t; }
   int sum_value(slice_t s) { return sum(&s); }
   int sum_first(slice_t *all, int n) { return sum(all); }
   int sum_pointers(slice_t **all, int n) { return sum(*all); }
   int sum_link(link_t *l) { return l->next ? sum_link(l->next) : sum(l->slice); }
   int sum_answer(slice_t (*answer)(void), void (*meanwhile)(void)) { slice_t s = answer(); meanwhile(); return sum(&s); }
   static slice_t *held; void hold(slice_t *s) { held = s; } int sum_held(void) { return sum(held); }`,
);

type Slice = InstanceType<typeof c.Slice>;

/** Each prepares a call that has C add up the bytes of a slice. */
const WAYS: Record<string, (slice: Slice) => () => number> = {
  "by value": (slice) => () => c.sumValue(slice),
  "as a receiver": (slice) => () => slice.total(),
  "in a plain array": (slice) => () => c.sumFirst([slice]),
  "in an FFIArray": (slice) => {
    const all = FFIArray.from(c.Slice, [slice]);
    return () => c.sumFirst(all);
  },
  "in an array of pointers": (slice) => () => c.sumPointers([slice]),
  "behind other structs": (slice) => {
    const link = new c.Link({ next: new c.Link({ slice }) });
    return () => c.sumLink(link);
  },
  "from a callback": (slice) => () => c.sumAnswer(() => slice, () => {}),
};

for (const [way, prepare] of Object.entries(WAYS)) {
  Deno.test(`${way}, it reaches C only while its lender lives`, () => {
    const store = c.Store.unownedNew();
    const call = prepare(store.get());
    assert.equal(call(), 4);
    store.release();
    assert.throws(call, ReleasedError);
  });
}

Deno.test("a circle of structs is searched once", () => {
  using store = c.Store.unownedNew();
  const link = new c.Link({ slice: store.get() });
  link.next = link;
  store.clear();
  assert.throws(() => c.sumLink(link), ReleasedError);
});

Deno.test("a dead element spoils neither its neighbour nor a new filling", () => {
  const all = FFIArray.create(c.Slice, 2);
  using store = c.Store.unownedNew();
  store.allInto(all).clear();
  all.set(1, { data: [5] });
  assert.equal(c.sum(all.at(1)), 5);
  store.allInto(all);
  assert.equal(c.sumFirst(all), 4);
});

Deno.test("while another thread reads it, or C keeps it, its lender stays", async () => {
  const store = c.Store.unownedNew();
  const before = c.freed();
  const pending = c.sumAsync(store.get());
  c.hold(store.get());
  assert.throws(() => store.clear(), TypeError);
  store.release();
  assert.deepEqual([await pending, c.sumHeld(), c.freed()], [4, 4, before]);
  c.hold(null);
  assert.equal(c.freed(), before + 1);
});

Deno.test("an @inout struct borrows the pointers that C changes, and only those", () => {
  using first = c.Store.unownedNew();
  const second = c.Store.unownedNew();
  const [own, earlier] = [new c.Slice({ data: [7] }), first.get()];
  const moved = own.clone();
  second.seek(false, own).seek(false, earlier).seek(true, moved).release();
  assert.deepEqual([c.sum(own), c.sum(earlier)], [7, 4]);
  assert.throws(() => moved.data, ReleasedError);
});

Deno.test("its JSON has null for what is gone", () => {
  const store = c.Store.unownedNew();
  const slice = store.get();
  store.release();
  assert.equal(JSON.stringify(slice), '{"size":4,"data":null,"name":"four"}');
});

Deno.test("what a callback's struct points to outlasts the callback", () => {
  const answer = () => new c.Slice({ data: new Uint8Array(2000).fill(1) });
  const overwrite = () => {
    gc();
    gc();
    for (let round = 0; round < 200; round++) new Uint8Array(2000).fill(9);
  };
  assert.equal(c.sumAnswer(answer, overwrite), 2000);
});
