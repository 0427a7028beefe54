/** Function pointers: those that C hands over, and what a callback may return. */

import assert from "node:assert/strict";
import { modelOf, refuses } from "./support.ts";

Deno.test("@callable makes a function of a result, an @out, a field and a callback's parameter", () => {
  const { find, plain, Driver, Visit, Compare, Other } = modelOf(`
    typedef int (*Compare)(String a, @nullable String b);
    typedef void (*Other)(void);
    typedef void (*Visit)(@callable Compare compare, Other other);
    @callable @nonnull Compare find(@callable @out Compare *second);
    Compare plain(void);
    struct Driver { @callable Compare compare; Compare raw; };`);
  assert.deepEqual([find.result.kind, find.result.nonnull], ["callable", true]);
  assert.equal(find.parameters[0].role.place.output.callback, Compare);
  assert.equal(plain.result.kind, "pointer");
  assert.deepEqual(Driver.fields.map(({ callable }) => callable), [
    true,
    false,
  ]);
  assert.deepEqual(Visit.parameters.map(({ output }) => output.kind), [
    "callable",
    "pointer",
  ]);
  assert.equal(Compare.asFunction.callee.kind, "pointer");
  assert.deepEqual(
    Compare.asFunction.parameters.map(({ role }) => role.nullable),
    [false, true],
  );
  assert.equal(Other.asFunction, undefined);
});

Deno.test("a @callable typedef takes a function's annotations beside a callback's", () => {
  const { get, Read, Name } = modelOf(`
    @callable @async @throws(negative) @failure(-1) @requires(size > 0) @requires(result <= size)
    typedef int (*Read)(@out @size(size) @filled(result) uint8_t *to, int size, @value(NULL) void *pool);
    @callable @owned(drop) typedef char *(*Name)(void);
    Read get(void);`);
  assert.equal(get.result.kind, "callable");
  const { async, failure, resultUse, requires, parameters } = Read.asFunction;
  assert.deepEqual([async, failure.when.operator, resultUse], [
    "shared",
    "<",
    "count",
  ]);
  assert.deepEqual(parameters.map(({ role }) => role.kind), [
    "out",
    "argument",
    "fixed",
  ]);
  assert.deepEqual([requires.length, Read.requires.length, Read.failure], [
    1,
    2,
    -1n,
  ]);
  assert.equal(Name.asFunction.result.free.symbol, "drop");
});

Deno.test("a field's own annotations revise the call, and leave the typedef alone", () => {
  const { Vfs, Open } = modelOf(`
    @throws(nonzero) typedef int Outcome;
    typedef int (*Open)(int);
    struct Vfs {
      @callable @throws(negative) Open open;
      @callable @throws(zero) int (*sleep)(int);
      @callable Outcome (*sync)(void);
    };`);
  assert.deepEqual(
    Vfs.fields.map(({ type }) =>
      type.callback.asFunction.failure.when.operator
    ),
    ["<", "==", "!="],
  );
  assert.equal(Open.asFunction, undefined);
});

Deno.test("a function can come from a loader, a destructor too", () => {
  const { Instance, count } = modelOf(`
    typedef void (*Any)(void);
    class Instance {
      @private Any load(self, String name);
      @callable(load(self, 'count')) int count(self);
      @release @callable(load(self, 'destroy')) void destroy(self);
    }`);
  assert.equal(count.callee.address.arguments[1].value, "count");
  assert.equal(Instance.release.call.callee.callee.kind, "loaded");
});

Deno.test("a callback returns a string, unless C may free or change it", () => {
  const { A, B, C, D, E } = modelOf(`
    typedef String (*A)(void);
    typedef const char *(*B)(void);
    typedef WideString (*C)(void);
    @permanent typedef char *(*D)(void);
    typedef char *(*E)(void);`);
  assert.deepEqual(
    [A, B, C, D, E].map(({ result }) => result.encoding ?? result.kind),
    ["string", "string", "wide", "string", "address"],
  );
  assert.deepEqual([A.permanent, D.permanent], [false, true]);
});

Deno.test("@permanent keeps a callback that is written out in place, as it does a named one", () => {
  const { f } = modelOf(`typedef void (*done_t)(void);
    void f(@permanent done_t a, @permanent void (*b)(void), @permanent char *(*c)(void));`);
  assert.deepEqual(
    f.parameters.map(({ role }) => role.holding.keep),
    ["permanent", "permanent", "permanent"],
  );
  assert.equal(f.parameters[2].type.callback.result.kind, "string");
});

Deno.test("a callback returns a buffer, whose length is its result or an @out", () => {
  const { Read, Next, Raw } = modelOf(`
    typedef long (*Read)(int n, @out @length(result) const void **data);
    @success(0) typedef int (*Next)(@out const float **p, @out @length(p) size_t *n);
    typedef long (*Raw)(@out const void **data);`);
  assert.deepEqual([Read.buffer.length, Read.result], ["result", undefined]);
  assert.deepEqual(Read.parameters.map(({ output }) => output?.kind), [
    "number",
    undefined,
  ]);
  assert.deepEqual([Next.buffer.length.name, Next.buffer.element.scalar], [
    "n",
    "float",
  ]);
  assert.ok(Next.parameters.every(({ output }) => output === undefined));
  assert.deepEqual([Raw.buffer, Raw.result.kind], [undefined, "number"]);
});

Deno.test("a counted pointer to function pointers is an array of functions", () => {
  const { f } = modelOf(
    "typedef void (*F)(void); void f(F *all, @length(all) int n);",
  );
  const { kind, element } = f.parameters[0].role.input;
  assert.deepEqual([kind, element.kind], ["pointers", "callback"]);
});

const F = "typedef void (*F)(void);";

refuses([
  ["‸@callable void *f(void);", /function pointer that C gives/],
  [`${F} void f(‸@callable F g);`, /does not apply/],
  ["struct S { ‸@callable int n; };", /does not apply/],
  ["‸@callable typedef int N;", /does not apply/],
  ["‸@throws(nonzero) typedef int (*F)(void);", /that is `@callable`/],
  ["typedef void (*F)(‸@keep void *p);", /does not apply/],
  ["@callable typedef void (*F)(‸@out char *p);", /size of the buffer/],
  ["@callable(‸n) void f(int n);", /not the address of a function/],
  ["@callable(‸'f') void f(void);", /the library's loader/],
  ["@callable(‸load('f')) void f(void);", /unknown function `load`/],
  ["@callable(load('load')) ‸void *load(String s);", /in terms of itself/],
  ["void *g(void); ‸@callable(g()) int f(void) = 1;", /has no address/],
  [
    "typedef void (*F)(‸@out @length(result) void **p);",
    /cannot be the length/,
  ],
  [
    "@success(0) typedef int (*F)(‸@out @length(result) void **p);",
    /remove `@success`/,
  ],
  [
    "typedef int (*F)(‸@out void **p, @out @length(p) int *n);",
    /add `@success/,
  ],
  [
    "typedef int (*F)(‸@out @length(result) void ***p);",
    /cannot return a buffer/,
  ],
  [
    "typedef int (*F)(@out @length(result) void **a, ‸@out @length(result) void **b);",
    /one buffer/,
  ],
]);
