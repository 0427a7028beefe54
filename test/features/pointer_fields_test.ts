/** Fields that point to arrays, and structs whose pointers C only lends. */

import assert from "node:assert/strict";
import { FFIArray, ReleasedError, sameObject } from "../../lib/mod.ts";
import { bindClean } from "../support/bind.ts";
import { collect } from "../support/collect.ts";

const c = await bindClean(
  `struct Point { int x; String label; }
   struct Slice { @length(data) size_t size; const uint8_t *data; String name; Point *origin; }
   class Store {
     int h, pitch;
     @size(h * pitch) uint8_t *pixels;
     prefix 'store_';
     unownedNew: Store store_new(void);
     @release void store_free(self);
     getInto: void store_get(self, @out Slice *out);
     getAll: void store_get(self, @out @size(1) Slice *out);
     @invalidates void store_clear(self);
     Store store_itself(self);
   }
   int first_byte(Slice *slice);
   struct Lists {
     @length(names) unsigned name_count; const char *const *names;
     @length(stores) unsigned store_count; Store **stores;
     @length(points) unsigned point_count; Point *points;
     @length(others) unsigned other_count; Point **others;
   }
   String describe(Lists *lists);
   const Lists *fixed_lists(void);
   int frees(void);
   struct Picture { int h, pitch; @size(h * pitch) uint8_t *pixels; }
   struct Cursor { const uint8_t *next; void *any; }
   int advance(Cursor *cursor);
   struct Odd { int unsafe_pointer; }`,
  `#include <stdio.h>
   typedef struct { int x; const char *label; } point_t;
   typedef struct { size_t size; const uint8_t *data; const char *name; point_t *origin; } slice_t;
   typedef struct { int h, pitch; uint8_t *pixels, bytes[6]; char name[8]; point_t origin; } store_t;
   static int freed; int frees(void) { return freed; }
   store_t *store_new(void) { store_t *s = malloc(sizeof *s); *s = (store_t){ 2, 3, s->bytes, { 1, 2, 3, 4, 5, 6 }, "main", { 9 } }; return s; }
   void store_clear(store_t *s) { memset(s->name, '#', 7); }
   void store_free(store_t *s) { freed++; store_clear(s); free(s); } void *store_itself(void *s) { return s; }
   void store_get(store_t *s, slice_t *out) { *out = (slice_t){ 2, s->bytes, s->name, &s->origin }; }
   int first_byte(slice_t *s) { return s->data[0]; }
   typedef struct { unsigned a; const char **names; unsigned b; store_t **stores; unsigned c; point_t *points; unsigned d; point_t **others; } lists_t;
   const char *describe(lists_t *l) {
     static char text[99];
     sprintf(text, "%s %d %s %s %d", l->names[l->a - 1], !l->names[l->a], l->stores[l->b - 1]->name, l->points[l->c - 1].label, l->others[l->d - 1]->x);
     return text;
   }
   lists_t *fixed_lists(void) { static const char *names[] = { "a", 0, "c" }; static lists_t l = { 3, names }; return &l; }
   int advance(const uint8_t **next) { return *(*next)++; }`,
);

Deno.test("counted strings, objects and structs are set from plain arrays, and kept", async () => {
  const store = c.Store.unownedNew();
  const lists = new c.Lists({
    names: ["x", "né"],
    stores: [store],
    points: [{ x: 1 }, { x: 2, label: "two" }],
    others: [new c.Point({ x: 7 })],
  });
  assert.deepEqual([lists.names, lists.nameCount, lists.points.at(1).label], [
    ["x", "né"],
    2,
    "two",
  ]);
  assert.equal(lists.stores[0], store);
  const before = c.frees();
  store.release();
  await collect();
  assert.equal(c.describe(lists), "né 1 main two 7");
  assert.equal(c.frees(), before);
  assert.throws(() => lists.names = ["x", 1], TypeError);
  assert.throws(() => lists.names = "x", TypeError);
  lists.names = null;
  assert.deepEqual([lists.names, lists.nameCount], [null, 0]);
});

Deno.test("they are read from C's memory too, and taken back", () => {
  const { names } = c.fixedLists();
  assert.deepEqual(names, ["a", null, "c"]);
  assert.deepEqual(new c.Lists({ names }).names, names);
});

Deno.test("a @size field is an array of that length, which dies with its owner", () => {
  const store = c.Store.unownedNew();
  const { pixels } = store;
  assert.deepEqual(pixels.toArray(), [1, 2, 3, 4, 5, 6]);
  assert.throws(() => pixels.at(6), RangeError);
  store.release();
  assert.throws(() => pixels.at(0), ReleasedError);
});

Deno.test("a @size field refuses a buffer that is, or becomes, too short", () => {
  const picture = new c.Picture({ h: 2, pitch: 2 });
  assert.throws(
    () => picture.pixels = new Uint8Array(3),
    /needs 4 elements and has 3/,
  );
  picture.pixels = new Uint8Array([1, 2, 3, 4]);
  assert.equal(picture.pixels.at(3), 4);
  assert.throws(() => picture.h = 3, RangeError);
});

Deno.test("what an out-struct points to dies with self; its numbers and strings stay", () => {
  for (const end of ["release", "clear"]) {
    using store = c.Store.unownedNew();
    const slices = [
      store.get(),
      store.get().clone(),
      store.getAll()[0],
      new c.Slice(),
    ];
    store.getInto(slices[3]);
    for (const slice of slices) {
      assert.deepEqual([
        slice.data.toArray(),
        slice.origin.x,
        c.firstByte(slice),
      ], [[1, 2], 9, 1]);
    }
    const { data, origin } = slices[0];
    store[end]();
    assert.throws(() => data.at(0), ReleasedError);
    assert.throws(() => origin.x, ReleasedError);
    for (const slice of slices) {
      assert.deepEqual([slice.size, slice.name], [2, "main"]);
      assert.throws(() => slice.data, ReleasedError);
      assert.throws(() => slice.origin, ReleasedError);
      assert.throws(() => c.firstByte(slice), ReleasedError);
    }
  }
});

Deno.test("such a struct keeps its lender from the collector, and can be filled again", async () => {
  const slice = c.Store.new().get();
  await collect();
  assert.equal(slice.data.at(1), 2);
  const [first, second] = [c.Store.unownedNew(), c.Store.unownedNew()];
  first.getInto(slice).release();
  second.getInto(slice);
  assert.equal(c.firstByte(slice), 1);
  second.release();
  Object.assign(slice, { data: [8], name: "mine", origin: null });
  assert.deepEqual([c.firstByte(slice), slice.name], [8, "mine"]);
});

Deno.test("a pointer that a field gave still keeps its buffer when it is stored again", async () => {
  const copy = new c.Cursor();
  const buffer = (() => {
    const bytes = new Uint8Array(4096).fill(5);
    const cursor = new c.Cursor({ next: bytes });
    c.advance(cursor);
    cursor.next = Object(cursor).next;
    copy.any = copy.next = cursor.next;
    return new WeakRef(bytes.buffer);
  })();
  await collect();
  assert.notEqual(buffer.deref(), undefined);
  assert.equal(c.advance(copy), 5);
});

Deno.test("a struct has an unsafePointer, unless its spec has a use for the name", () => {
  const point = new c.Point({ x: 42 });
  assert.equal(
    FFIArray.type("int", 1).fromPointer(point.unsafePointer).at(0),
    42,
  );
  assert.equal(new c.Odd({ unsafePointer: 3 }).unsafePointer, 3);
});

Deno.test("sameObject tells wrappers of one living thing from all others", () => {
  const [store, other] = [c.Store.unownedNew(), c.Store.new()];
  const alias = store.itself();
  assert.equal(c.sameObject, sameObject);
  assert.deepEqual([
    alias === store,
    sameObject(alias, store),
    sameObject(store, other),
    sameObject(store, null),
  ], [false, true, false, false]);
  assert.equal(sameObject(store.get().origin, store.get().origin), true);
  assert.equal(sameObject(new c.Point(), new c.Point()), false);
  store.release();
  assert.deepEqual([sameObject(alias, store), sameObject(store, store)], [
    false,
    true,
  ]);
  assert.throws(() => sameObject(store, 1), TypeError);
});
