/** Callbacks and async calls, against a fixture and the C library. */

import assert from "node:assert/strict";
import { FFIArray, ReleasedError } from "../../lib/mod.ts";
import { bind } from "../support/bind.ts";
import { collect } from "../support/collect.ts";

const c = await bind(
  `@failure(-1) @default(7) typedef int (*step_t)(int n, @userdata void *data);
   typedef void (*sink_t)(String name, const uchar *bytes, @length(bytes) size_t count, Hub hub);
   typedef void (*notify_t)(void *);
   void qsort(int *values, @length(values) size_t count, size_t 4, int (*compare)(const int a[1], const int b[1]));
   @async int apply(step_t step, @userdata void *data, int n);
   int last(void);
   @async size_t around(String text, step_t step);
   void fill(void (*filler)(uchar *to, @length(to) int count, @out int *total), @out int *sum);
   void store(@keep step_t step);
   int run_stored(int n);
   void lend(step_t step, @notifier(step) notify_t done);
   void give_back(void);
   void spawn(@keep(latest) @threadsafe @nullable step_t step);
   @async int slow_sum(const uchar *bytes, @length(bytes) size_t count, @out double *half);
   int freed(void);
   class Hub {
     prefix 'hub_';
     @release void hub_free(self);
     unownedNew: Hub hub_new(@keep @nullable step_t farewell);
     void hub_emit(self, sink_t sink);
     @async int hub_wait(self);
     alone: @async(exclusive) int hub_wait(self);
   }`,
  `#include <pthread.h>
   #include <unistd.h>
   typedef int (*step_t)(int, void *);
   static int got, frees; static step_t stored; static void (*notify)(void *);
   int apply(step_t s, void *d, int n) { return got = s(n, d); } int last(void) { return got; }
   size_t around(const char *t, step_t s) { s(0, 0); return strlen(t); }
   void fill(void (*f)(char *, int, int *), int *sum) { char b[2] = {0}; int t = 0; f(b, 2, &t); *sum = b[0] + b[1] + t; }
   void store(step_t s) { stored = s; } int run_stored(int n) { return stored(n, 0); }
   void lend(step_t s, void (*d)(void *)) { stored = s; notify = d; } void give_back(void) { notify(0); }
   static void *work(void *s) { ((step_t) s)(5, 0); return 0; }
   void spawn(step_t s) { if (!s) return; pthread_t t; pthread_create(&t, 0, work, s); pthread_detach(t); }
   int slow_sum(unsigned char *b, size_t n, double *h) { usleep(60000); int t = 0; while (n--) t += b[n]; *h = t / 2.0; return t; }
   int freed(void) { return frees; }
   step_t *hub_new(step_t f) { step_t *h = malloc(8); *h = f; return h; }
   void hub_free(step_t *h) { if (*h) (*h)(1, 0); frees++; free(h); }
   void hub_emit(void *h, void (*s)(char *, char *, size_t, void *)) { char b[] = "ab"; s(b, b, 2, h); b[0] = 'z'; }
   int hub_wait(void *h) { usleep(20000); return frees; }`,
);

Deno.test("qsort sorts with a JavaScript comparison", () => {
  const values = new Int32Array([3, -1, 2]);
  c.qsort(values, ([a], [b]) => a - b);
  assert.deepEqual([...values], [-1, 2, 3]);
  assert.throws(() => c.qsort(values, "no"), {
    name: "TypeError",
    message: /qsort: compare/,
  });
});

Deno.test("a throw gives C the failure value, and reaches the caller as the same object", () => {
  for (const thrown of [new Error("mine"), undefined]) {
    assert.throws(() =>
      c.apply(() => {
        throw thrown;
      }, 1), (error) => error === thrown);
    assert.equal(c.last(), -1);
  }
  assert.equal(c.apply((n) => n + 1, 1), 2);
});

Deno.test("a callback that threw is not run again in that call", () => {
  let calls = 0;
  assert.throws(() =>
    c.qsort(new Int32Array(50), () => {
      throw new Error(`call ${++calls}`);
    }), /call 1/);
  assert.equal(calls, 1);
});

Deno.test("a callback's result is checked, and nothing gives the default", () => {
  assert.equal(c.apply(() => {}, 1), 7);
  assert.throws(() => c.apply(() => 1.5, 1), RangeError);
  assert.equal(c.last(), -1);
});

Deno.test("callbacks nest, and leave the outer call's strings alone", () => {
  const depth = (n) => n === 0 ? 0 : c.apply(depth, n - 1) + 1;
  assert.equal(depth(50), 50);
  assert.equal(
    c.around("outer", () => c.around("a much longer inner text", () => {})),
    5,
  );
  assert.equal(
    c.apply(() => {
      assert.throws(() =>
        c.apply(() => {
          throw new Error("inner");
        }, 0), /inner/);
      return 3;
    }, 0),
    3,
  );
});

Deno.test("strings and const buffers are copies; the rest dies with the callback", () => {
  using hub = c.Hub.new();
  let seen;
  hub.emit((...values) => seen = values);
  assert.deepEqual(seen.slice(0, 2), ["ab", new Uint8Array([97, 98])]);
  assert.throws(() => seen[2].wait(), ReleasedError);
  let view;
  assert.equal(
    c.fill((to, total) => {
      view = to.fill(2);
      total[0] = 10;
    }),
    14,
  );
  assert.equal(view.length, 0);
});

Deno.test("a stored callback survives garbage collections, and its error reaches any caller", async () => {
  c.store((n) => n || assert.fail("zero"));
  await collect();
  assert.equal(c.runStored(4), 4);
  assert.throws(() => c.runStored(0), /zero/);
  assert.equal(c.runStored(5), 5);
});

Deno.test("a notifier ends what was lent", async () => {
  const lent = (() => {
    const step = (n) => n;
    c.lend(step);
    return new WeakRef(step);
  })();
  await collect();
  assert.equal(c.runStored(8), 8);
  c.giveBack();
  await collect();
  assert.equal(lent.deref(), undefined);
});

Deno.test("a release inside a callback waits for the call", () => {
  const [hub, before] = [c.Hub.unownedNew(), c.freed()];
  hub.emit(() => {
    hub.release();
    c.Hub.unownedNew().release();
    assert.equal(c.freed(), before + 1);
  });
  assert.equal(c.freed(), before + 2);
});

Deno.test("a kept callback is there for the destructor, whose release gets its error", () => {
  const hub = c.Hub.unownedNew(() => assert.fail("farewell"));
  assert.throws(() => hub.release(), /farewell/);
  assert.ok(hub.isReleased);
});

Deno.test("a thread-safe callback runs on the event loop", async () => {
  const value = await new Promise((resolve) => c.spawn((n) => void resolve(n)));
  c.spawn(null);
  assert.equal(value, 5);
});

Deno.test("a buffer that is dropped or released while an async call reads it stays", async () => {
  const external = FFIArray.external("uchar", 1 << 20);
  external.set(0, 4);
  const sums = [
    c.slowSumAsync(new Uint8Array(1 << 20).fill(1)),
    c.slowSumAsync(external),
    c.slowSumAsync([1, 2]),
  ];
  external.release();
  await collect();
  assert.deepEqual(await Promise.all(sums), [
    { result: 1 << 20, half: 1 << 19 },
    { result: 4, half: 2 },
    { result: 3, half: 1.5 },
  ]);
  await assert.rejects(c.slowSumAsync("no"), TypeError);
});

Deno.test("a release during an async call waits for it", async () => {
  const [hub, before] = [c.Hub.unownedNew(), c.freed()];
  const pending = hub.waitAsync();
  hub.release();
  assert.equal(await pending, before);
  assert.equal(c.freed(), before + 1);
});

Deno.test("an exclusive async call refuses other uses until it is done", async () => {
  using hub = c.Hub.new();
  const pending = hub.aloneAsync();
  assert.throws(() => hub.wait(), /in use by an async call/);
  await assert.rejects(hub.aloneAsync(), /in use/);
  assert.equal(await pending, hub.wait());
});

Deno.test("an async call's callback works, and its error rejects that call alone", async () => {
  const error = new Error("mine");
  const [bad, good, text] = await Promise.allSettled([
    c.applyAsync(() => {
      throw error;
    }, 1),
    c.applyAsync((n) => n * 2, 4),
    c.aroundAsync("é", () => {}),
  ]);
  assert.deepEqual([bad.reason === error, good.value, text.value], [
    true,
    8,
    2,
  ]);
});
