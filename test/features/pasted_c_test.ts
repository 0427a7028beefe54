/** Less common ways to write C and Pharo, against a fixture. */

import assert from "node:assert/strict";
import { bind } from "../support/bind.ts";

const INTEGERS = [8, 16, 32, 64].map((bits) => `INT${bits}`);
const LIMITS = [...INTEGERS, "SHRT", "INT", "LLONG"]
  .flatMap((name) => [`${name}_MIN`, `${name}_MAX`, `U${name}_MAX`])
  .concat("SCHAR_MIN", "SCHAR_MAX", "UCHAR_MAX", "SIZE_MAX", "CHAR_BIT");
const TYPES = ["least8", "least16", "least32", "least64", "fast8", "fast64"]
  .flatMap((name) => [`int_${name}_t`, `uint_${name}_t`]);
// The complement shows the type that a limit has.
const EXPRESSIONS = [
  ...LIMITS.flatMap((name) => [name, `~${name}`]),
  ...TYPES.flatMap((name) => [`sizeof(${name})`, `(${name}) -1`]),
];

Deno.test("the limits and types of the standard headers are C's", async () => {
  const m = await bind(
    EXPRESSIONS.map((each, i) => `const int64 K${i} = (int64) (${each});`)
      .join("\n") + "int64 at(int index);",
    `#include <limits.h>
     int64_t at(int i) { return (int64_t[]){ ${EXPRESSIONS} }[i]; }`,
  );
  EXPRESSIONS.forEach((each, i) => assert.equal(m[`K${i}`], m.at(i), each));
});

Deno.test("a spec's own constant wins over a limit, which may be an argument", async () => {
  const m = await bind(
    "const int SHRT_MAX = 5; own: int same(SHRT_MAX); limit: int same(INT_MAX);",
    "int same(int n) { return n; }",
  );
  assert.deepEqual([m.own(), m.limit()], [5, 2 ** 31 - 1]);
});

Deno.test("an array whose bound is a parameter must be that long", async () => {
  const m = await bind(
    `double sum(int n, const double values[static n]);
     counted: double sum(@length(values) int n, const double values[n]);
     rampInto: void ramp(int n, int to[2 * n]);`,
    `double sum(int n, const double *v) { return n ? *v + sum(n - 1, v + 1) : 0; }
     void ramp(int n, int *to) { for (int i = 0; i < 2 * n; i++) to[i] = i; }`,
  );
  assert.equal(m.sum(2, [1, 2, 4]), 3);
  assert.throws(() => m.sum(4, [1, 2, 4]), RangeError);
  assert.equal(m.counted([1, 2, 4]), 7);
  assert.deepEqual([...m.ramp(2)], [0, 1, 2, 3]);
});

Deno.test("C23's attributes, a repeated typedef and a typedef of void paste in", async () => {
  const m = await bind(
    `typedef void VOID;
     typedef int count;
     typedef int  count;
     struct [[gnu::packed]] tight { char a; int b; };
     [[nodiscard, deprecated("old")]] count size(VOID) [[gnu::pure]];`,
    "struct __attribute__((packed)) t { char a; int b; }; int size(void) { return sizeof(struct t); }",
  );
  assert.equal(m.Tight.byteLength, m.size());
});

Deno.test("a Pharo method may name its library", async () => {
  const m = await bind(
    `a ffiCall: #( int one ( ) ) module: LibC
     b
       ^ self ffiCall: #( int one ( ) )
         library: self ffiLibrary.
     d ffiCall: #( int one ( ) ) module: 'libc.so.6'
     module: int one(void);`,
    "int one(void) { return 1; }",
  );
  assert.deepEqual([m.a(), m.b(), m.d(), m.module()], [1, 1, 1, 1]);
});

Deno.test("`prefix` may open an enum, and `self` may be a `void *`", async () => {
  const m = await bind(
    `enum Side { prefix 'side_'; LEFT, RIGHT; int side_flip(self); }
     struct Cell { int value; get: int first(const void *self); }
     class Box {
       @release void drop(void *self);
       unownedNew: Box make(void);
       get: int first(void *self);
     }`,
    `int side_flip(int side) { return !side; }
     int first(int *p) { return *p; }
     void *make(void) { int *p = malloc(4); *p = 7; return p; }
     void drop(void *p) { free(p); }`,
  );
  assert.equal(m.Side.flip(m.Side.LEFT), m.Side.RIGHT);
  assert.equal(new m.Cell({ value: 3 }).get(), 3);
  using box = m.Box.new();
  assert.equal(box.get(), 7);
});

Deno.test("`@nullable` and `@nonnull` may restate the default", async () => {
  const m = await bind(
    "@nullable String none(@nonnull String text, @out @nullable int *n);",
    "char *none(char *text, int *n) { *n = strlen(text); return 0; }",
  );
  assert.deepEqual(m.none("ab"), { result: null, n: 2 });
  assert.throws(() => m.none(null), TypeError);
});

Deno.test("the function that `@owned` names needs no declaration", async () => {
  const m = await bind(
    `@owned(dispose) char *make(@out @owned(dispose) char **other);
     int disposed(void);`,
    `static int count;
     void dispose(void *p) { count++; free(p); }
     int disposed(void) { return count; }
     char *make(char **other) { *other = strdup("b"); return strdup("a"); }`,
  );
  assert.deepEqual(m.make(), { result: "a", other: "b" });
  assert.equal(m.disposed(), 2);
  assert.equal(m.dispose, undefined);
});

Deno.test("`…Into` takes a bare `void *` for a place only if it has no other", async () => {
  const m = await bind(
    `readInto: void copy(void *from, int *to);
     rawInto: void copy(const int *from, void *to);
     unnamed: int copy(const int *, @out int *);`,
    "int copy(int *from, int *to) { *to = *from; return 1; }",
  );
  assert.equal(m.read(Int32Array.of(5)), 5);
  const to = new Int32Array(1);
  m.rawInto([6], to);
  assert.equal(to[0], 6);
  assert.deepEqual(m.unnamed([7]), { result: 1, value: 7 });
});

Deno.test("a subclass's constructor makes the subclass under the shared C name", async () => {
  const m = await bind(
    `typedef struct shape shape_t;
     typedef struct shape *shape_ref;
     class Shape = shape_t { @release void drop(self); }
     class Ring extends Shape {
       unownedNew: shape_t *make(void);
       unownedByTag: struct shape *make(void);
       unownedByRef: shape_ref make(void);
       unownedByOut: void fill(@out shape_t **shape);
       unownedParent: Shape make(void);
       unownedOutline: shape_t *make(self);
     }`,
    `void *make(void) { return malloc(1); }
     void fill(void **out) { *out = make(); }
     void drop(void *p) { free(p); }`,
  );
  for (const name of ["new", "byTag", "byRef", "byOut"]) {
    assert.equal(m.Ring[name]().constructor, m.Ring, name);
  }
  assert.equal(m.Ring.parent().constructor, m.Shape);
  assert.equal(m.Ring.new().outline().constructor, m.Shape);
});
