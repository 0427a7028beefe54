/** What tells one slot of `@keep(latest)` from another, and the duties that an expression inherits. */

import assert from "node:assert/strict";
import { ReleasedError } from "../../lib/mod.ts";
import { bindClean } from "../support/bind.ts";

const c = await bindClean(
  `typedef int (*hook_t)(void);
   int run(int index);
   int freed(void);
   struct Key { int index; }
   class Box = box_t {
     @release void box_free(self);
     unownedNew: Box box_new(int index);
     @length(1) int *box_items(self);
     @private @invalidates void box_set_top(self, int top);
     @exclusive void box_visit(self, hook_t hook);
     void box_listen(self, int index, @keep(latest) hook_t hook);
     @private void box_eat(self, @consumes Box other);
     void box_pop(self, int n) = box_set_top(self, -n - 1);
     void box_pop_one(self) = box_pop(self, 1);
     void box_walk(self, hook_t hook) = box_visit(self, hook);
     void box_on_first(self, hook_t hook) = box_listen(self, 0, hook);
     void box_swallow(self, Box other) = box_eat(self, other);
     int box_call(self, hook_t hook);
   }
   void by_flag(bool second, @keep(latest) hook_t hook);
   byObject: void by_address(Box box, @keep(latest) hook_t hook);
   byStruct: void by_address(Key *key, @keep(latest) hook_t hook);
   byPointer: void by_address(const void *key, @keep(latest) hook_t hook);
   @callable typedef void (*setter_t)(@keep(latest) hook_t hook);
   setter_t setter(int index);`,
  `typedef int (*hook_t)(void);
   static hook_t hooks[2]; static int count;
   int run(int i) { return hooks[i](); } int freed(void) { return count; }
   int *box_new(int i) { int *box = malloc(sizeof i); *box = i; return box; }
   void box_free(int *box) { count++; free(box); }
   int *box_items(int *box) { return box; } void box_set_top(int *box, int top) {}
   void box_visit(int *box, hook_t hook) { hook(); } int box_call(int *box, hook_t hook) { return hook(); }
   void box_listen(int *box, int i, hook_t hook) { hooks[i] = hook; }
   void box_eat(int *box, int *other) { box_free(other); }
   void by_flag(_Bool i, hook_t hook) { hooks[i] = hook; }
   void by_address(int *i, hook_t hook) { hooks[*i] = hook; }
   static void first(hook_t hook) { hooks[0] = hook; } static void second(hook_t hook) { hooks[1] = hook; }
   void *setter(int i) { return i ? second : first; }`,
);

const both = <T>(make: (index: number) => T) => [make(0), make(1)];
const boxes = both((index) => c.Box.new(index));
const keys = both((index) => new c.Key({ index }));
const buffers = both((index) => Int32Array.of(index));

const SETTERS: Record<string, (index: number, hook: () => number) => void> = {
  "a boolean": (index, hook) => c.byFlag(index === 1, hook),
  "an object": (index, hook) => c.byObject(boxes[index], hook),
  "a struct": (index, hook) => c.byStruct(keys[index], hook),
  "a buffer": (index, hook) => c.byPointer(buffers[index], hook),
  "a raw pointer": (index, hook) =>
    c.byPointer(keys[index].unsafePointer, hook),
  "the pointer that a callable calls": (index, hook) => c.setter(index)(hook),
};

for (const [key, set] of Object.entries(SETTERS)) {
  Deno.test(`${key} chooses a slot`, { sanitizeResources: false }, () => {
    set(0, () => 1);
    set(1, () => 2);
    set(0, () => 3);
    assert.deepEqual([c.run(0), c.run(1)], [3, 2]);
  });
}

Deno.test("an expression invalidates, keeps and consumes as the function in it does", () => {
  using box = c.Box.unownedNew(0);
  const items = box.items();
  box.popOne();
  assert.equal(items.length, 0);

  box.onFirst(() => 5);
  assert.equal(c.run(0), 5);

  const [other, before] = [c.Box.unownedNew(1), c.freed()];
  box.swallow(other);
  assert.throws(() => other.items(), ReleasedError);
  other.release();
  assert.equal(c.freed(), before + 1);
});

Deno.test("an expression is as exclusive as the function in it", () => {
  using box = c.Box.unownedNew(0);
  assert.throws(() => box.call(() => box.walk(() => 0)), /still using the Box/);
});

Deno.test("no trap of a function's proxy runs between the checks and C", () => {
  using box = c.Box.unownedNew(0);
  const hook = new Proxy(() => 6, { get: () => box.release() });
  assert.deepEqual([box.call(hook), box.isReleased], [6, false]);
});
