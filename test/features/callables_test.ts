/** Function pointers that C hands over, and functions that come from a loader. */

import assert from "node:assert/strict";
import {
  MissingSymbolError,
  NativeError,
  ReleasedError,
} from "../../lib/mod.ts";
import { bindClean } from "../support/bind.ts";
import { collect, pause } from "../support/collect.ts";

const c = await bindClean(
  `typedef int (*compare_t)(String a, String b);
   @callable compare_t find_comparer(int kind);
   void find_out(int kind, @out @callable compare_t *found);
   int apply(compare_t compare, String a, String b);
   bool is_strcmp(compare_t compare);
   @callable compare_t same(compare_t compare);
   @callable compare_t install(@keep(latest) @nullable compare_t compare);
   struct Driver = driver_t { @callable compare_t compare; compare_t raw; }
   void driver_init(Driver *driver);
   int driver_run(Driver *driver);

   @callable @async @throws(negative) typedef int (*sum_t)(const uint8_t *bytes, @length(bytes) size_t n, @out int *last);
   struct Pair { double x, y; }
   @callable typedef Pair (*swap_t)(Pair pair, @default(2) double factor);
   swap_t find_swap(void);
   void with_sum(void (*use)(sum_t sum));
   @terminated sum_t *all_sums(void);
   class Module = module_t {
     prefix 'module_';
     @release void module_close(self);
     unownedOpen: Module module_open(void);
     @nonnull sum_t module_sum(self);
     @invalidates void module_reload(self);
     void module_hold(self, @keep sum_t sum);
     @private void *module_find(self, String name);
     @callable(module_find(self, 'twice')) @async int module_twice(self, int n);
     @since('2.0') @callable(module_find(self, 'absent')) int module_absent(self);
     int module_quadruple(self, int n) = module_twice(self, module_twice(self, n));
   }
   int closed(void);`,
  `typedef int (*compare_t)(const char *, const char *);
   static int by_length(const char *a, const char *b) { return strlen(a) - strlen(b); }
   compare_t find_comparer(int kind) { return kind == 1 ? by_length : kind == 2 ? strcmp : 0; }
   void find_out(int kind, compare_t *found) { *found = find_comparer(kind); }
   int apply(compare_t f, const char *a, const char *b) { return f(a, b); }
   _Bool is_strcmp(compare_t f) { return f == strcmp; }
   compare_t same(compare_t f) { return f; }
   compare_t install(compare_t f) { static compare_t kept; compare_t old = kept; kept = f; return old; }
   typedef struct { compare_t compare, raw; } driver_t;
   void driver_init(driver_t *d) { d->compare = d->raw = by_length; }
   int driver_run(driver_t *d) { return d->compare("abc", "a") * 10 + d->raw("ab", "a"); }
   static int sum(const unsigned char *b, size_t n, int *last) { int s = n ? 0 : -1; while (n--) s += *last = *b++; return s; }
   typedef struct { double x, y; } pair_t;
   static pair_t swap(pair_t p, double k) { return (pair_t){ p.y * k, p.x * k }; }
   void *find_swap(void) { return swap; }
   void with_sum(void (*use)(void *)) { use(sum); }
   void *all_sums(void) { static void *all[] = { sum, sum, 0 }; return all; }
   static int count; int closed(void) { return count; }
   void *module_open(void) { return malloc(1); } void module_close(void *m) { count++; free(m); }
   void *module_sum(void *m) { return sum; } void module_reload(void *m) {} void module_hold(void *m, void *f) {}
   static int twice(void *m, int n) { return 2 * n; }
   void *module_find(void *m, const char *name) { return strcmp(name, "twice") ? 0 : twice; }`,
);

Deno.test("a result, an out-parameter and a field are functions, or null", () => {
  assert.equal(c.findComparer(1)("abc", "a"), 2);
  assert.equal(c.findComparer(0), null);
  assert.equal(c.findOut(1)("a", "abcd"), -3);
  const driver = new c.Driver();
  assert.equal(driver.compare, null);
  c.driverInit(driver);
  assert.equal(driver.compare("ab", ""), 2);
  assert.deepEqual(c.allSums().map((sum) => sum([4]).result), [4, 4]);
});

Deno.test("a callable checks, converts and fails as an ordinary call does", () => {
  assert.throws(() => c.findComparer(1)("a", 1), {
    name: "TypeError",
    message: /^Compare: b must be a string/,
  });
  using module = c.Module.unownedOpen();
  assert.deepEqual(module.sum()(new Uint8Array([1, 2, 3])), {
    result: 6,
    last: 3,
  });
  assert.throws(() => module.sum()([]), NativeError);
  assert.deepEqual(c.findSwap()(new c.Pair({ x: 1, y: 2 })).toJSON(), {
    x: 4,
    y: 2,
  });
});

Deno.test("passed back, it is the pointer that C gave", () => {
  assert.equal(c.isStrcmp(c.findComparer(2)), true);
  assert.equal(c.isStrcmp(c.findComparer(1)), false);
  assert.equal(c.apply(c.findComparer(1), "abc", "a"), 2);
  assert.throws(
    () => c.apply(c.findSwap(), "", ""),
    /must be a Compare, not a Swap, whose C signature differs/,
  );
});

Deno.test("it dies with its lender, and keeps that from the collector", async () => {
  const module = c.Module.unownedOpen();
  const stale = module.sum();
  module.reload();
  assert.throws(() => stale([1]), ReleasedError);
  const sum = module.sum();
  module.release();
  assert.throws(() => sum([1]), ReleasedError);
  assert.throws(() => sum.unsafePointer, ReleasedError);

  const before = c.closed();
  const held = c.Module.open().sum();
  await collect();
  assert.equal(held([5]).result, 5);
  assert.equal(c.closed(), before);
});

Deno.test("while C keeps it, or another thread runs it, its lender stays", async () => {
  const [lender, holder] = [c.Module.unownedOpen(), c.Module.unownedOpen()];
  const before = c.closed();
  holder.hold(lender.sum());
  const pending = lender.sum().async(new Uint8Array([7, 8]));
  lender.release();
  assert.equal(c.closed(), before);
  holder.release();
  assert.equal(c.closed(), before + 1);
  assert.deepEqual(await pending, { result: 15, last: 8 });
  assert.equal(c.closed(), before + 2);
});

Deno.test("one that a callback gets dies when that returns", () => {
  let kept;
  c.withSum((sum) => assert.equal((kept = sum)([1, 1]).result, 2));
  assert.throws(() => kept([1]), ReleasedError);
});

Deno.test("the program's own callback, handed back by C, stays callable", async () => {
  await (async () => {
    const lent = c.same(() => 5);
    c.install(() => 6);
    const replaced = c.install(null);
    await pause();
    c.apply(() => 0, "", "");
    assert.deepEqual([lent("", ""), replaced("", "")], [5, 6]);
  })();
  await collect();
});

Deno.test("a field takes back the function or pointer that it gave", () => {
  const [driver, copy] = [new c.Driver(), new c.Driver()];
  c.driverInit(driver);
  copy.compare = driver.compare;
  copy.raw = driver.raw;
  assert.equal(c.driverRun(copy), 21);
  copy.compare = copy.raw = null;
});

Deno.test("unsafeWrap makes a function of a raw pointer", () => {
  const { unsafePointer } = c.findComparer(1);
  assert.equal(c.Compare.unsafeWrap(unsafePointer)("abc", ""), 3);
  assert.throws(() => c.Compare.unsafeWrap(null), TypeError);
});

Deno.test("a function from a loader is a method like any other", async () => {
  using module = c.Module.unownedOpen();
  assert.deepEqual([
    module.twice(4),
    await module.twiceAsync(5),
    module.quadruple(3),
  ], [8, 10, 12]);
  assert.throws(
    () => module.absent(),
    (error) =>
      error instanceof MissingSymbolError &&
      /module_absent.*2\.0/.test(error.message),
  );
});
