/** Objects in the caller's memory, against a fixture that logs each destructor. */

import assert from "node:assert/strict";
import { NativeError, ReleasedError, sameObject } from "../../lib/mod.ts";
import { bindClean } from "../support/bind.ts";
import { collect } from "../support/collect.ts";

const c = await bindClean(
  `String take_log(void);
   class Counter = counter_t {
     prefix 'counter_';
     char name; int value; String problem;
     @private void *me;
     unownedNew: @async @throws(nonzero, self->problem) int counter_init(@out self, char name);
     unownedNext: void counter_follow(@out Counter *next, self);
     @release void counter_clear(self);
     bool counter_is_in_place(self);
     Counter counter_itself(self);
   }
   @aligned(64) class Wide extends Counter {
     char name; int value; String problem;
     @private void *me;
     double extra[40];
     unownedNew: void wide_init(@out self);
   }
   class Loop = loop_t {
     @private void *closing, *on_close, *active;
     unownedNew: void loop_init(@out self);
     @release void loop_close(self);
     run: int loop_run(self);
   }
   typedef void (*close_t)(void *timer);
   class Timer = timer_type {
     @private void *loop, *tick;
     unownedNew: void timer_init(Loop loop, @out self);
     start: void timer_start(self, @keep(latest) void (*tick)(void));
     @release void timer_close(self, @notifier(self) close_t done);
   }`,
  `static char log[99], copy[99];
   char *take_log(void) { strcpy(copy, log); memset(log, 0, sizeof log); return copy; }
   static void note(char c) { log[strlen(log)] = c; }
   typedef struct counter { char name; int value; const char *problem; struct counter *me; } counter_t;
   int counter_init(counter_t *c, char name) { c->name = name; c->me = c; c->problem = "bad name"; return name == '!' || c->value; }
   void counter_follow(counter_t *next, counter_t *c) { counter_init(next, c->name + 1); }
   void counter_clear(counter_t *c) { note(c->me == c ? c->name : '?'); }
   _Bool counter_is_in_place(counter_t *c) { return c->me == c; } void *counter_itself(void *c) { return c; }
   void wide_init(counter_t *c) { counter_init(c, (uintptr_t)c % 64 ? '?' : 'w'); ((double *)(c + 1))[39] = 1.5; }
   typedef struct loop { struct timer *closing; void (*on_close)(void *); struct timer *active; } loop_t;
   typedef struct timer { loop_t *loop; void (*tick)(void); } timer_type;
   void loop_init(loop_t *l) {} void loop_close(loop_t *l) { note('L'); }
   void timer_init(loop_t *l, timer_type *t) { t->loop = l; }
   void timer_start(timer_type *t, void (*tick)(void)) { t->tick = tick; t->loop->active = t; }
   void timer_close(timer_type *t, void (*done)(void *)) { note('T'); t->loop->active = 0; t->loop->closing = t; t->loop->on_close = done; }
   int loop_run(loop_t *l) {
     int ticks = 0;
     while (l->active && ticks < 100) ticks++, l->active->tick();
     if (l->closing) { note(l->closing->loop == l ? 'c' : '?'); l->on_close(l->closing); l->closing = 0; }
     return ticks;
   }`,
);

const make = (name: string) => c.Counter.unownedNew(name.charCodeAt(0));

Deno.test("it starts zeroed, stays where it is, and ends under using", async () => {
  {
    using counter = make("a");
    counter.value = 3;
    await collect();
    assert.deepEqual([counter.isInPlace(), counter.value], [true, 3]);
    assert.equal(sameObject(counter, counter.itself()), true);
  }
  assert.equal(c.takeLog(), "a");
});

Deno.test("a released one refuses calls and fields, and is cleared once", () => {
  const counter = make("a");
  counter.release();
  counter.release();
  assert.throws(() => counter.value, ReleasedError);
  assert.throws(() => counter.isInPlace(), ReleasedError);
  assert.equal(c.takeLog(), "a");
});

Deno.test("if the function fails, the destructor does not run", async () => {
  assert.throws(
    () => make("!"),
    (error) => error instanceof NativeError && /bad name/.test(error.message),
  );
  await assert.rejects(c.Counter.newAsync(33), NativeError);
  await collect();
  assert.equal(c.takeLog(), "");
});

Deno.test("children go first, also when the collector takes them", async () => {
  const parent = make("a");
  const child = parent.unownedNext();
  parent.release();
  assert.equal(c.takeLog(), "");
  child.release();
  assert.equal(c.takeLog(), "ba");
  await (async () => void (await c.Counter.newAsync(120)).next())();
  await collect(5);
  assert.equal(c.takeLog(), "yx");
});

Deno.test("a subclass has its own size and alignment, and its parent's destructor", () => {
  const all = Array.from({ length: 8 }, () => c.Wide.unownedNew());
  assert.deepEqual([all[0].value, all[0].extra.at(39), all[0].isInPlace()], [
    0,
    1.5,
    true,
  ]);
  for (const each of all) each.release();
  assert.equal(c.takeLog(), "w".repeat(8));
});

Deno.test("where closing ends in a callback, the memory and the parent stay until then", () => {
  const loop = c.Loop.unownedNew();
  c.Timer.unownedNew(loop).release();
  assert.equal(c.takeLog(), "T");
  loop.run();
  loop.release();
  assert.equal(c.takeLog(), "cL");
});

Deno.test("such a close begins at once, even from the object's own callback", () => {
  const loop = c.Loop.unownedNew();
  const timer = c.Timer.unownedNew(loop);
  timer.start(() => {
    timer.release();
    loop.release();
  });
  assert.equal(loop.run(), 1);
  assert.equal(c.takeLog(), "TcL");
});
