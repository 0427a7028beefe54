/** C calls a worker's callbacks from other threads, and after the worker has ended. */

import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "../../support/bind.ts";
import { ROOT, writeFiles } from "../../support/folders.ts";
import { deno } from "../../support/programs.ts";

const SPEC = `
struct Pair { long long a; double b; };
struct Big { long long a, b, c, d; };
@failure(-7) typedef int (*step_t)(int n);
@threadsafe @failure(-8) typedef int (*far_t)(int n);
@failure(2) typedef float (*single_t)(float x, double y);
typedef Pair (*get_pair_t)(void);
typedef Big (*get_big_t)(void);
typedef void (*done_t)(void *data);
void keep_all(@keep step_t step, @keep single_t single, @keep get_pair_t pair, @keep get_big_t big);
void keep_far(@keep far_t far);
int call_step(int n);
@async int call_far(int n);
float call_single(void);
double call_structs(void);
void call_at_exit(void);
class Thing = thing_t {
  @release void thing_free(self);
  unownedNew: Thing thing_new(void);
}
void lend(Thing thing, @notifier(thing) done_t done);
void give_back(void);
int freed(void);
`;

const C = `
#include <stdio.h>
typedef struct { long long a; double b; } Pair;
typedef struct { long long a, b, c, d; } Big;
static int (*step)(int), (*away)(int), count;
static float (*single)(float, double);
static Pair (*pair)(void);
static Big (*big)(void);
static void (*done)(void *);
void keep_all(void *a, void *b, void *c, void *d) { step = a, single = b, pair = c, big = d; }
void keep_far(void *f) { away = f; }
int call_step(int n) { return step(n); }
int call_far(int n) { return away(n); }
float call_single(void) { return single(1.5, 4); }
double call_structs(void) {
  Pair p = pair();
  Big b = big();
  return p.a + p.b + b.a + b.b + b.c + b.d;
}
static void bye(void) { printf("bye %d\\n", step(1)); fflush(stdout); }
void call_at_exit(void) { atexit(bye); }
void *thing_new(void) { return malloc(1); }
void thing_free(void *thing) { free(thing); count++; }
void lend(void *thing, void *f) { done = f; }
void give_back(void) { done(0); }
int freed(void) { return count; }
`;

const KEEP = `
  c.keepAll(
    (n) => 2 * n,
    (x, y) => x * y,
    () => new c.Pair({ a: 1, b: 2 }),
    () => new c.Big({ a: 10, b: 20, c: 30, d: 40 }),
  );
  c.keepFar((n) => 3 * n);`;

const CALL = `console.log(
  c.callStep(4), await c.callFarAsync(4), c.callSingle(), c.callStructs());`;

const LEND = "{ using thing = c.Thing.new(); c.lend(thing); }";

const out = await build(SPEC, C);

/** What a program prints that runs `main` once its worker has run `first`. */
function printed(first, main, { then = "", module = "./mod.ts" } = {}) {
  writeFiles(out, {
    "worker.js": `
      import * as c from "${module}";
      ${first}
      onmessage = () => {};
      postMessage(0);
      ${then}`,
    "main.js": `
      import * as c from "${module}";
      const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
      const worker = new Worker(import.meta.resolve("./worker.js"), { type: "module" });
      await new Promise((resolve) => worker.onmessage = resolve);
      Deno.unrefTimer(setTimeout(() => Deno.exit(9), 60_000));
      // Deno does not say when a worker's thread has ended.
      const ended = () => sleep(1000);
      ${main}
      worker.terminate();`,
  });
  const { code, stdout, stderr } = deno(["run", "-A", join(out, "main.js")], {
    env: { MALLOC_PERTURB_: "85" },
  });
  assert.deepEqual({ code, stderr }, { code: 0, stderr: "" });
  return stdout.trim().split(/\r?\n/);
}

Deno.test("a worker's kept callbacks run while it lives, and give their failure values after", () => {
  assert.deepEqual(
    printed(KEEP + CALL, `${CALL} worker.terminate(); await ended(); ${CALL}`),
    ["8 12 6 103", "8 12 6 103", "-7 -8 2 0"],
  );
});

Deno.test("a callback of a worker that closed itself is harmless, in atexit too", () => {
  assert.deepEqual(
    printed(KEEP, `await ended(); ${CALL} c.callAtExit();`, {
      then: "close();",
    }),
    ["-7 -8 2 0", "bye -7"],
  );
});

Deno.test("a notifier frees at once in its own worker, and soon from another thread", () => {
  assert.deepEqual(
    printed(
      `${LEND} console.log(c.freed()); c.giveBack(); console.log(c.freed()); ${LEND}`,
      "c.giveBack(); while (c.freed() < 2) await sleep(10); console.log(c.freed());",
    ),
    ["0", "1", "2"],
  );
});

Deno.test("a notifier waits neither for a busy worker nor for one that is ending", () => {
  assert.deepEqual(
    printed(
      LEND,
      `c.giveBack();
      console.log(c.freed());
      c.Thing.new().release();
      worker.terminate();
      for (const end = Date.now() + 300; Date.now() < end;) c.giveBack();`,
      { then: "while (c.freed() === 0);" },
    ),
    ["0"],
  );
});

Deno.test("cairo's cache drops the user font of a worker that was terminated", () => {
  const draw = (body) =>
    `{
    using image = c.ImageSurface.new(c.Format.ARGB32, 16, 16);
    using context = c.Context.newFor(image);
    ${body}
    console.log(image.getData().some((byte) => byte !== 0));
  }`;
  assert.deepEqual(
    printed(
      draw(`
        using face = c.UserFontFace.new()
          .setRenderGlyphFunc((_, pen) => void pen.rectangle(0, 0, 1, 1).fill());
        context.setFontFace(face).showText("a");`),
      "worker.terminate();" + draw(`
        for (let size = 1; size <= 600; size++) {
          context.setFontSize(8 + size / 100).moveTo(0, 12).showText("a");
        }`),
      { module: pathToFileURL(join(ROOT, "bindings/cairo/mod.ts")) },
    ),
    ["true", "true"],
  );
});
