/** Ownership of objects, against a fixture that logs each destructor. */

import assert from "node:assert/strict";
import { Finalizers, Handle, ReleasedError } from "../../lib/mod.ts";
import { bind, build, LIBC } from "../support/bind.ts";
import { collect } from "../support/collect.ts";
import { deno } from "../support/programs.ts";

const c = await bind(
  `String take_log(void);
   enum Kind { KIND_PLAIN, KIND_ROUND }
   class Thing = thing_t {
     @release void thing_free(self);
     @status(describe) int thing_status(self);
     @tag Kind thing_kind(self);
     unownedNew: Thing thing_new(char name, nil);
     unownedNewIn: Thing thing_new(char name, thing_t *parent);
     unownedCopy: @independent Thing thing_new(char 'c', self);
     unownedOpen: @throws(nonzero, thing_error) int thing_open(char name, @out Thing **made);
     Thing thing_parent(self);
     void thing_break(int code, self);
     hold: void thing_set(self, @keep(latest) @nullable Thing other);
     swallow: void thing_swallow(self, @consumes Thing other);
     close: void thing_free(@consumes self);
     @length(4) uchar *thing_bytes(self);
     reset: @invalidates void thing_set(self, nil);
     @private String thing_error(self);
   }
   @tag(KIND_ROUND) class Ring extends Thing {
     unownedNew: Ring ring_new(void);
   }
   class Shared {
     prefix 'shared_';
     @release void shared_unref(self);
     @retain void shared_ref(self);
     unownedNew: Shared shared_new(void);
     Shared shared_same(self);
     int shared_count(self);
   }
   String describe(int code);`,
  `typedef struct thing { char name; int status, kind; struct thing *parent, *owned; char bytes[4]; } thing_t;
   static char log[999], copy[999];
   char *take_log(void) { strcpy(copy, log); memset(log, 0, sizeof log); return copy; }
   thing_t *thing_new(char name, thing_t *parent) {
     if (!name) return 0;
     thing_t *t = calloc(1, sizeof *t); t->name = name; t->parent = parent; t->status = name == '!'; return t;
   }
   thing_t *ring_new(void) { thing_t *t = thing_new('r', 0); t->kind = 1; return t; }
   void thing_free(thing_t *t) { log[strlen(log)] = t->name; if (t->owned) thing_free(t->owned); free(t); }
   int thing_open(char name, thing_t **made) { *made = thing_new(name, 0); return name == 'x' ? 14 : 0; }
   const char *thing_error(thing_t *t) { return "cannot open"; }
   int thing_status(thing_t *t) { return t->status; } int thing_kind(thing_t *t) { return t->kind; }
   thing_t *thing_parent(thing_t *t) { return t->parent; }
   void thing_break(int code, thing_t *t) { t->status = code; }
   void thing_set(thing_t *t, thing_t *o) {}
   void thing_swallow(thing_t *t, thing_t *o) { t->owned = o; }
   char *thing_bytes(thing_t *t) { return t->bytes; }
   const char *describe(int code) { return code == 1 ? "born broken" : "broken"; }
   int *shared_new(void) { int *n = malloc(4); *n = 1; return n; }
   void shared_ref(int *n) { ++*n; } void shared_unref(int *n) { if (!--*n) free(n); }
   int *shared_same(int *n) { return n; } int shared_count(int *n) { return *n; }`,
);
const { Thing, Ring, Shared } = c;
const make = (name, parent) =>
  parent
    ? Thing.unownedNewIn(name.charCodeAt(0), parent)
    : Thing.unownedNew(name.charCodeAt(0));

Deno.test("the destructor runs once, and later uses throw", () => {
  const thing = make("a");
  assert.ok(thing instanceof Handle && !thing.isReleased);
  thing.release();
  thing.release();
  assert.equal(c.takeLog(), "a");
  for (
    const use of [
      () => thing.parent(),
      () => make("b", thing),
      () => thing.autoRelease(),
      () => thing.unsafePointer,
    ]
  ) {
    assert.throws(use, ReleasedError);
  }
  assert.equal(thing.free, undefined);
});

Deno.test("only the auto-released twin is freed by the collector", async () => {
  (() => {
    make("u");
    assert.ok(Finalizers.default.has(Thing.new(97)));
  })();
  await collect();
  assert.equal(c.takeLog(), "a");
});

Deno.test("a frozen object can be released", () => {
  const parent = make("p");
  Object.freeze(make("k", parent)).release();
  Object.freeze(parent).release();
  assert.equal(c.takeLog(), "kp");
});

Deno.test("a parent's destructor waits for its children, under the collector too", async () => {
  const parent = make("p");
  const child = make("k", parent);
  parent.release();
  assert.deepEqual([parent.isReleased, c.takeLog()], [true, ""]);
  child.release();
  assert.equal(c.takeLog(), "kp");
  (() => Thing.newIn(99, Thing.newIn(98, Thing.new(97))))();
  await collect();
  assert.equal(c.takeLog(), "cba");
});

Deno.test("an independent copy does not hold its source", () => {
  const source = make("s");
  using _copy = source.unownedCopy();
  source.release();
  assert.equal(c.takeLog(), "s");
});

Deno.test("a borrowed object has its real class, and dies with its lender", () => {
  c.takeLog();
  using ring = Ring.unownedNew();
  const child = make("k", ring);
  const borrowed = child.parent();
  assert.ok(borrowed instanceof Ring);
  assert.equal(borrowed.parent(), null);
  child.release();
  assert.throws(() => borrowed.parent(), ReleasedError);
  borrowed.release();
  assert.equal(c.takeLog(), "k");
});

Deno.test("with @retain a returned object has a reference of its own", () => {
  const first = Shared.unownedNew();
  using second = first.same();
  assert.equal(second.count(), 2);
  first.release();
  assert.equal(second.count(), 1);
});

Deno.test("a status throws at the call that caused it, and a failed constructor leaks nothing", () => {
  c.takeLog();
  assert.throws(() => make("!"), {
    name: "NativeError",
    symbol: "thing_new",
    code: 1,
    message: /born broken/,
  });
  assert.throws(() => Thing.open(120), { code: 14, message: /cannot open/ });
  assert.equal(c.takeLog(), "!x");
  using thing = Thing.unownedOpen(111);
  assert.equal(thing.break(0), thing);
  assert.throws(() => thing.break(5), { symbol: "thing_break", code: 5 });
  assert.equal(thing.status(), 5);
  assert.equal(Thing.new(0), null);
});

Deno.test("a kept object lasts until it is replaced or its holder ends", () => {
  c.takeLog();
  const [holder, first, second] = [..."h12"].map((name) => make(name));
  holder.hold(first);
  first.release();
  assert.equal(c.takeLog(), "");
  holder.hold(second);
  second.release();
  assert.equal(c.takeLog(), "1");
  holder.release();
  assert.equal(c.takeLog(), "h2");
});

Deno.test("a consumed object is freed by C alone", () => {
  const [outer, inner] = [make("o"), Thing.new(105)];
  assert.throws(() => outer.swallow(outer), /twice/);
  outer.swallow(inner);
  assert.ok(inner.isReleased && !Finalizers.default.has(inner));
  outer.close();
  outer.release();
  assert.equal(c.takeLog(), "oi");
});

Deno.test("a view keeps its owner alive, and is detached when that goes or changes", async () => {
  const bytes = (() => Thing.new(118).bytes())();
  await collect();
  assert.deepEqual([bytes.length, c.takeLog()], [4, ""]);
  const thing = make("t");
  const first = thing.bytes();
  thing.reset();
  const second = thing.bytes();
  assert.deepEqual([first.length, second.length], [0, 4]);
  thing.release();
  assert.equal(second.length, 0);
});

Deno.test("an object of another class, or none, is a TypeError", () => {
  using shared = Shared.new();
  for (const value of [shared, null, {}, shared.unsafePointer]) {
    assert.throws(() => Thing.newIn(97, value), {
      name: "TypeError",
      message: /Thing\.newIn: parent/,
    });
  }
  assert.throws(() => new Thing(), /Thing\.new\(\)/);
  assert.equal(Shared.unsafeBorrow(shared.unsafePointer).count(), 1);
});

const FILES = `${LIBC}
  class File = FILE {
    @release @throws(nonzero, errno) int fclose(self);
    unownedOpen: @throws(null, errno) File fopen(String path, String mode);
    int fputs(String text, self);
  }
  @throws(negative, errno) int chdir(String path);`;

Deno.test("errno is read right after the call", async () => {
  const libc = await bind(FILES);
  for (let index = 0; index < 2000; index++) {
    assert.throws(() => libc.chdir("/no/such/folder"), {
      name: "NativeError",
      symbol: "chdir",
      code: -1,
      errno: 2,
      message: /No such file or directory/,
    });
  }
  // Opening a folder is EACCES on Windows, and EISDIR elsewhere.
  const errno = Deno.build.os === "windows" ? 13 : 21;
  assert.throws(() => libc.File.open("/", "w"), { errno });
  if (Deno.build.os !== "linux") return;
  const full = libc.File.unownedOpen("/dev/full", "w");
  full.fputs("x");
  assert.throws(() => full.release(), { symbol: "fclose", errno: 28 });
  assert.ok(full.isReleased);
});

Deno.test("the debug switch reports what was never released, and where it was made", async () => {
  const cwd = await build(FILES);
  Deno.writeTextFileSync(
    `${cwd}/main.ts`,
    `import { File } from "./mod.ts";
     File.unownedOpen("main.ts", "r").release();
     File.open("main.ts", "r");
     File.unownedOpen("main.ts", "r");`,
  );
  const { stderr } = deno(["run", "-A", "main.ts"], {
    cwd,
    env: { FFICALL_DEBUG_LEAKS: "1" },
  });
  assert.equal(stderr.match(/File was never released/g).length, 1);
  assert.match(stderr, /main\.ts:4:/);
  assert.equal(deno(["run", "-A", "main.ts"], { cwd }).stderr, "");
});
