/** Functions that are expressions, against the same expressions compiled by C. */

import assert from "node:assert/strict";
import { NativeError } from "../../lib/mod.ts";
import { bindClean } from "../support/bind.ts";

// deno-fmt-ignore
const EXPRESSIONS = [
  ["int", "int", "int", "-a - 1 + b * 3"],
  ["unsigned", "unsigned", "unsigned", "a * b - 7"],
  ["unsigned", "unsigned", "int", "a >> (b & 31)"],
  ["int", "int", "int", "a >> (b & 31) ^ ~b"],
  ["int", "int", "unsigned", "a < b"],
  ["int", "int", "int", "a / -(b & 127 | 2) + a % (b & 127 | 2)"],
  ["uint64_t", "uint64_t", "int", "a * 6364136223846793005ULL + b"],
  ["int64_t", "int64_t", "unsigned", "(a >> (b & 63)) / 3 - b"],
  ["uint64_t", "unsigned", "int", "(uint64_t)a << 32 | (unsigned)b"],
  ["int", "uint64_t", "int64_t", "a == b ? 2 : a > 9007199254740992ULL"],
  ["uint8_t", "uint8_t", "int8_t", "a + b"],
  ["short", "int64_t", "short", "a ^ b"],
  ["long", "long", "unsigned", "a - b"],
  ["double", "int", "int", "(double)a / 4 + b / 4"],
  ["float", "int", "int", "a * 0.1f + b"],
  ["int", "short", "short", "(int)(a * 1.5) + !b + (a && b || !a)"],
  ["bool", "int64_t", "int", "a & 1LL << 40"],
  ["int", "int", "int", "(a > b ? 1 : 0) == 2 || (bool)a == 1"],
  ["int", "unsigned", "int", "a % sizeof(int) + 'a'"],
];

const EDGES = [
  0n,
  1n,
  -1n,
  7n,
  -128n,
  255n,
  2n ** 31n - 1n,
  -(2n ** 31n),
  2n ** 53n + 1n,
  2n ** 63n - 1n,
  2n ** 40n,
];

function valuesOf(type: string) {
  const long = Deno.build.os === "windows" ? 32 : 64;
  const bits = { int: 32, unsigned: 32, short: 16, long }[type] ??
    Number(type.match(/\d+/)![0]);
  const wrap = type.startsWith("u") ? BigInt.asUintN : BigInt.asIntN;
  return EDGES.map((value) =>
    bits === 64 ? wrap(bits, value) : Number(wrap(bits, value))
  );
}

const head = ([result, a, b]: string[], name: string) =>
  `${result} ${name}(${a} a, ${b} b)`;

const c = await bindClean(
  `${
    EXPRESSIONS.map((each, i) =>
      `${head(each, `compiled${i}`)}; ${head(each, `written${i}`)} = ${
        each[3]
      };`
    ).join("\n")
  }
   int ratio(int a, int b) = a / b;
   struct Point { int x; unsigned flags : 3; size_t size; Point *next; String name; }
   int next_x(Point *point) = point->next->x + point->flags;
   size_t name_length(Point point) = length_of(point.name) + point.size;
   @private size_t length_of(String text);
   size_t twice_as_long(String text) = 2 * length_of(text);
   String greeting(bool formal) = formal ? "good day" : "hi";
   @private int total(const uint8_t *bytes, size_t n);
   @async int checksum(const uint8_t *bytes, @length(bytes) size_t n) = total(bytes, n);
   int maybe(@nullable const uint8_t *bytes, @length(bytes) size_t n) = bytes ? total((const void *)bytes, n) : -1;
   void *tagged(uintptr_t n) = (void *)(n << 1 | 1);
   uintptr_t untagged(void *p) = (uintptr_t)p >> 1;
   @private void divide(int a, int b, @out int *rest);
   void halve(int a, @out int *rest) = divide(a, 2, rest);
   void ignore(int a) = a + 1;
   class Stack = stack_t {
     prefix 'stack_';
     @release void stack_free(self);
     @private Stack stack_make(String name, int top);
     unownedNew: @throws(null) Stack stack_new(int top) = stack_make("main", top);
     String stack_name(self);
     int stack_top(self);
     void stack_set_top(self, int top);
     pop: @requires(n <= stack_top(self), 'too few') void stack_pop(self, @default(1) int n) = stack_set_top(self, -n - 1);
   }`,
  `#include <stdbool.h>
   #pragma GCC optimize "wrapv"
   ${
    EXPRESSIONS.map((each, i) =>
      `${head(each, `compiled${i}`)} { return ${each[3]}; }`
    ).join("\n")
  }
   size_t length_of(const char *s) { return strlen(s); }
   int total(const uint8_t *b, size_t n) { int s = 0; while (n--) s += *b++; return s; }
   void divide(int a, int b, int *rest) { *rest = a % b; }
   typedef struct { const char *name; int top; } pile_t;
   pile_t *stack_make(const char *name, int top) { if (top < 0) return 0; pile_t *s = malloc(sizeof *s); *s = (pile_t){ name, top }; return s; }
   void stack_free(pile_t *s) { free(s); }
   const char *stack_name(pile_t *s) { return s->name; } int stack_top(pile_t *s) { return s->top; }
   void stack_set_top(pile_t *s, int top) { s->top = top < 0 ? s->top + top + 1 : top; }`,
);

Deno.test("arithmetic gives what C's does, at the edges of every type", () => {
  EXPRESSIONS.forEach(([, first, second, text], index) => {
    for (const a of valuesOf(first)) {
      for (const b of valuesOf(second)) {
        assert.equal(
          c[`written${index}`](a, b),
          c[`compiled${index}`](a, b),
          `${text} for ${a}, ${b}`,
        );
      }
    }
  });
});

Deno.test("division by zero is an error, and arguments are checked", () => {
  assert.equal(c.ratio(-7, 2), -3);
  assert.throws(() => c.ratio(1, 0), {
    name: "RangeError",
    message: "ratio: division by zero",
  });
  assert.throws(() => c.ratio(1.5, 1), RangeError);
  assert.equal(c.ignore(1), undefined);
});

Deno.test("an expression reads fields, and follows pointers unless they are NULL", () => {
  const point = new c.Point({
    flags: 5,
    size: 10,
    name: "abc",
    next: new c.Point({ x: 30 }),
  });
  assert.equal(c.nextX(point), 35);
  assert.equal(c.nameLength(point), 13);
  assert.throws(() => c.nextX(new c.Point()), NativeError);
});

Deno.test("strings, buffers, pointers and out-parameters pass through", async () => {
  assert.equal(c.twiceAsLong("né"), 6);
  assert.deepEqual([c.greeting(true), c.greeting(false)], ["good day", "hi"]);
  const bytes = new Uint8Array([1, 2, 3]);
  assert.deepEqual([
    c.checksum(bytes),
    await c.checksumAsync(bytes),
    c.maybe(bytes),
    c.maybe(null),
  ], [6, 6, 6, -1]);
  assert.equal(c.untagged(c.tagged(21)), 21n);
  assert.equal(c.halve(7), 1);
});

Deno.test("selectors and annotations work as on any function, and a literal lasts", () => {
  using stack = c.Stack.unownedNew(5);
  assert.equal(stack.pop().pop(2).top(), 2);
  assert.throws(() => stack.pop(3), /too few/);
  assert.throws(() => c.Stack.new(-1), NativeError);
  c.twiceAsLong("overwrites the scratch memory");
  assert.equal(stack.name(), "main");
});
