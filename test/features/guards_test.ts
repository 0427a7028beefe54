/** What a spec can say of the state that C assumes, and what every call does against the program's own code. */

import assert from "node:assert/strict";
import { ReleasedError } from "../../lib/mod.ts";
import { bindClean } from "../support/bind.ts";
import { collect } from "../support/collect.ts";

const c = await bindClean(
  `struct Point { double x; @strict double scale; }
   @exclusive(thing) typedef void (*visit_t)(Thing thing);
   void visit_last(visit_t visit);
   @exclusive(thing_target(self)) class Thing {
     prefix 'thing_';
     @release void thing_free(self);
     unownedNew: Thing thing_new(nil);
     unownedOn: Thing thing_new(self);
     @private Thing thing_target(self);
     int thing_peek(self);
     void thing_walk(self, void (*step)(void));
     finish: @exclusive @invalidates(children) @sets(finished, 1) void thing_finish(self);
     draw: @exclusive @requires(!self.finished, 'it is finished') void thing_touch(self);
     step: @throws(nonzero) @requires(!self.failed, 'reset it first') @sets(failed, result != 0) int thing_echo(self, int code);
     reset: @sets(failed, 0) void thing_touch(self);
     spoil: @sets(other.failed, 1) void thing_touch(self, Thing other);
     prime: @before(self.failed || thing_touch(self)) int thing_peek(self);
     void thing_scale(self, @strict double factor, @strict int count);
     int thing_sum(self, const Point *points, @length(points) int n);
     int thing_add(self, const uint8_t *a, const uint8_t *b);
     setFirst: void thing_set(self, 0, @keep(latest) String text);
     setSecond: void thing_set(self, 1, @keep(latest) String text);
     void thing_set(self, int option, @keep(latest) String text);
     String thing_get(self, int option);
     int thing_count(self, String text, @length(text) int n);
   }
   class Canvas {
     @release void thing_free(self);
     unownedNew: Canvas thing_new(@keep @out @size(size) uint8_t *pixels, int size);
     @length(4096) uint8_t *thing_target(self);
   }
   String take_log(void);`,
  `typedef struct thing { struct thing *target; int touches; const char *texts[2]; } thing_t;
   static thing_t *last; static char log[99], copy[99];
   char *take_log(void) { strcpy(copy, log); memset(log, 0, sizeof log); return copy; }
   thing_t *thing_new(thing_t *target) { last = calloc(1, sizeof *last); last->target = target; return last; }
   void thing_free(thing_t *t) { free(t); } thing_t *thing_target(thing_t *t) { return t->target; }
   void visit_last(void (*visit)(thing_t *)) { visit(last); }
   int thing_peek(thing_t *t) { return t->touches; } void thing_touch(thing_t *t) { t->touches++; }
   void thing_walk(thing_t *t, void (*step)(void)) { step(); }
   void thing_finish(thing_t *t) { strcat(log, t->target ? "child " : "parent "); }
   int thing_echo(thing_t *t, int code) { return code; } void thing_scale(thing_t *t, double f, int n) {}
   int thing_sum(thing_t *t, double *p, int n) { return p[0]; } int thing_add(thing_t *t, uint8_t *a, uint8_t *b) { return *a + *b; }
   void thing_set(thing_t *t, int o, const char *s) { t->texts[o] = s; } const char *thing_get(thing_t *t, int o) { return t->texts[o]; }
   int thing_count(thing_t *t, const char *s, int n) { return n * 1000 + s[n - 1]; }`,
);

Deno.test("an @exclusive call is refused while C is in a call on its object, and others are not", () => {
  using thing = c.Thing.unownedNew();
  using other = c.Thing.unownedNew();
  assert.throws(
    () => thing.walk(() => thing.draw()),
    /Thing.draw cannot be called from this callback: Thing.walk is still using the Thing/,
  );
  thing.walk(() => other.draw().peek() + thing.peek());
  assert.deepEqual([thing.draw().peek(), other.peek()], [1, 1]);
});

Deno.test("the refusal reaches what a call works on, through any wrapper", () => {
  using target = c.Thing.unownedNew();
  using user = target.unownedOn();
  assert.throws(() => user.walk(() => target.draw()), /still using/);
  assert.throws(() => target.walk(() => user.draw()), /still using/);
  assert.throws(() => c.visitLast(() => user.draw()), /still using/);
  c.visitLast((thing) => thing.peek());
  assert.equal(user.draw().peek(), 1);
});

Deno.test("@sets remembers a failure until a call clears it, for that C object alone", () => {
  const thing = c.Thing.unownedNew();
  assert.throws(() => thing.step(4), { code: 4 });
  assert.throws(() => thing.step(0), /reset it first/);
  assert.equal(thing.prime(), 0);
  assert.equal(thing.reset().step(0).prime(), 2);
  using other = c.Thing.unownedNew();
  other.spoil(thing).step(0);
  assert.throws(() => thing.step(0), /reset it first/);
  thing.release();
  using next = c.Thing.unownedNew();
  assert.equal(next.step(0), next);
});

Deno.test("@invalidates(children) makes the call on each living child first", () => {
  using parent = c.Thing.unownedNew();
  using _child = parent.unownedOn();
  parent.unownedOn().release();
  parent.finish();
  assert.equal(c.takeLog(), "child parent ");
  assert.throws(() => parent.draw(), /it is finished/);
});

Deno.test("@strict refuses what is not finite, or negative", () => {
  using thing = c.Thing.unownedNew();
  for (const [factor, count] of [[NaN, 0], [Infinity, 0], [1, -1]]) {
    assert.throws(() => thing.scale(factor, count), RangeError);
  }
  assert.equal(thing.scale(-0.5, 0), thing);
  assert.throws(() => new c.Point({ scale: NaN }), RangeError);
  assert.throws(() => thing.sum([{ scale: NaN }]), RangeError);
});

Deno.test("a getter that releases the receiver, or detaches a buffer, stops the call", () => {
  const thing = c.Thing.unownedNew();
  const bytes = new Uint8Array(1024);
  const detaching = new Proxy([1], {
    get: (
      items,
      key,
    ) => (bytes.buffer.detached || bytes.buffer.transfer(0), items[key]),
  });
  assert.throws(() => thing.add(bytes, detaching), ReleasedError);
  const point = {
    get x() {
      thing.release();
      return 1;
    },
  };
  assert.throws(() => thing.sum([point]), ReleasedError);
});

Deno.test("@keep(latest) has a slot for each selector, and for each option before it", async () => {
  const [a, b] = ["a", "b"].map((letter) => letter.repeat(300_000));
  using bySelector = c.Thing.unownedNew().setFirst(a).setSecond(b);
  using byOption = c.Thing.unownedNew().set(0, a).set(1, b);
  await collect();
  for (let count = 0; count < 8; count++) new Uint8Array(300_001).fill(1);
  for (const thing of [bySelector, byOption]) {
    assert.ok(thing.get(0) === a && thing.get(1) === b);
  }
});

Deno.test("a string whose length C is told may hold a NUL", () => {
  using thing = c.Thing.unownedNew();
  assert.equal(thing.count("a\0b"), 3098);
  assert.throws(() => thing.set(0, "a\0b"), TypeError);
});

Deno.test("a kept @out buffer is the object's memory", () => {
  const canvas = c.Canvas.unownedNew(4096);
  const pixels = canvas.thingTarget().fill(7);
  assert.equal(canvas.thingTarget()[4095], 7);
  canvas.release();
  assert.equal(pixels.length, 0);
});

Deno.test("the error for null says that @nullable would allow it, and in which spec", () => {
  using thing = c.Thing.unownedNew();
  const hint =
    /not null; if C takes NULL here, mark the parameter @nullable in spec\.ffi$/;
  for (
    const call of [
      () => thing.set(0, null),
      () => thing.spoil(null),
      () => thing.walk(null),
      () => thing.sum(null),
      () => thing.add(null, [1]),
    ]
  ) {
    assert.throws(call, hint);
  }
  assert.throws(() => thing.step(null), /not null$/);
  assert.throws(() => thing.sum([null]), /not null$/);
});
