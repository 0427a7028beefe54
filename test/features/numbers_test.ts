/** Numbers, booleans, enums, constants and globals, against a fixture. */

import assert from "node:assert/strict";
import { bind } from "../support/bind.ts";

const LONG_BITS = Deno.build.os === "windows" ? 32n : 64n;
const RANGES = {
  int8_t: [-128, 127],
  uint8_t: [0, 255],
  short: [-32768, 32767],
  "unsigned const short": [0, 65535],
  int: [-(2 ** 31), 2 ** 31 - 1],
  unsigned: [0, 2 ** 32 - 1],
  int64_t: [-(2n ** 63n), 2n ** 63n - 1n],
  "long unsigned int": [0n, 2n ** LONG_BITS - 1n],
};
const types = Object.keys(RANGES);
const EXPRESSIONS = [
  "1 << 31",
  "~0u",
  "-7 / 2",
  "-7 % 2",
  "1 < 2u",
  "-1 < 2u",
  "0xFFFFFFFF + 1",
  "1ll << 40",
  "'a' + 1",
  "(uint8_t) 300",
  "3 > 2 ? 5 : 6",
  "sizeof(struct pair)",
  "017",
  "(int) 2.9",
];

const shared = `
  struct pair { char a; double b; };
  typedef enum { MODE_OFF, MODE_ON = 4, MODE_AUTO } mode_kind_t;
`;
const c = await bind(
  `${shared}
   ${types.map((type, index) => `${type} echo${index}(${type} n);`).join("\n")}
   ${
    EXPRESSIONS.map((text, index) =>
      `const int64 K${index} = ${text}; int64 k${index}(void);`
    ).join("\n")
  }
   uint64 most(void);
   mostAsSize: size_t most(void);
   size_t same(size_t n);
   signedSame: ssize_t same(ssize_t n);
   bool junk(void);
   Boolean negate(Boolean on);
   float halve(float x);
   double mix(int 2, double -1.5, 3, nil, true, LIMIT, @value(x * 2) int twice, int x);
   int keywords(int in, int new, int function, int c, int ffi, int result);
   ModeKind next(mode_kind_t mode);
   @strict enum Level { LEVEL_LOW, LEVEL_HIGH; twice: int level_twice(self); }
   flags Access { ACCESS_READ = 1, ACCESS_ALL = 1 << 31 }
   access: Access echo5(Access access);
   const int LIMIT = 10;
   const String NAME = "a\\"\${x}";
   const double HALF = 1 / 2.0;
   enum { LOOSE = 3 };
   extern int counter;
   extern const char version[];
   extern const struct pair origin;
   extern String label;
   int read_counter(void);`,
  `${shared}
   ${
    types.map((type, index) => `${type} echo${index}(${type} n) { return n; }`)
      .join("\n")
  }
   ${
    EXPRESSIONS.map((text, index) =>
      `int64_t k${index}(void) { return ${text}; }`
    ).join("\n")
  }
   uint64_t most(void) { return UINT64_MAX; }
   size_t same(size_t n) { return n; }
   uint32_t junk(void) { return 0xffffff00; }
   int negate(int on) { return on ? 0 : 256; }
   float halve(float x) { return x / 2; }
   double mix(int a, double b, long c, void *d, int e, int f, int g, int x) { return a + b + c + !d + e + f + g * 100 + x; }
   int keywords(int a, int b, int c, int d, int e, int f) { return a + 2 * b + 3 * c + 4 * d + 5 * e + 6 * f; }
   int next(int mode) { return mode + 1; }
   int level_twice(int level) { return level * 2; }
   int counter = 7; const char version[] = "1.2"; const struct pair origin = {1, 2.5}; const char *label = "old";
   int read_counter(void) { return counter; }`,
);

Deno.test("each integer type passes its whole range and refuses the rest", () => {
  Object.values(RANGES).forEach(([low, high], index) => {
    const echo = c[`echo${index}`];
    const one = typeof low === "bigint" ? 1n : 1;
    assert.equal(echo(low), low);
    assert.equal(echo(high), high);
    for (const bad of [low - one, high + one, 1.5, NaN, Infinity]) {
      assert.throws(() => echo(bad), RangeError);
    }
    for (const bad of ["1", null, undefined, true, {}]) {
      assert.throws(() => echo(bad), {
        name: "TypeError",
        message: new RegExp(`echo${index}: n`),
      });
    }
  });
});

Deno.test("checks hold when the JIT is hot", () => {
  let sum = 0;
  for (let index = 0; index < 300_000; index++) {
    sum += c.echo1(index & 255) + c.echo4(1);
  }
  assert.ok(sum > 0);
  assert.throws(() => c.echo1(300), RangeError);
  assert.throws(() => c.echo4(1.5), RangeError);
});

Deno.test("64-bit results are exact, and a size is a number while it can be", () => {
  assert.equal(c.most(), 18446744073709551615n);
  assert.throws(() => c.mostAsSize(), RangeError);
  for (const size of [0, 2 ** 31, 2 ** 32, 2 ** 53 - 1]) {
    assert.equal(c.same(size), size);
  }
  for (const size of [-1, -(2 ** 31) - 1, 2 ** 31, -(2 ** 53) + 1]) {
    assert.equal(c.signedSame(BigInt(size)), size);
  }
  assert.throws(() => c.same(2 ** 53), /bigint/);
});

Deno.test("only the low byte of a bool counts, and all of a Boolean", () => {
  for (let index = 0; index < 100_000; index++) assert.equal(c.junk(), false);
  assert.equal(c.negate(false), true);
  assert.throws(() => c.negate(0), TypeError);
});

Deno.test("floats round as C's do", () => {
  assert.equal(c.halve(0.1), Math.fround(0.1) / 2);
  assert.throws(() => c.halve("1"), TypeError);
});

Deno.test("literals and computed values are not passed by the caller", () => {
  assert.equal(c.mix(4), 2 - 1.5 + 3 + 1 + 1 + 10 + 800 + 4);
});

Deno.test("parameters may be named after keywords and the generator's own names", () => {
  assert.equal(c.keywords(1, 1, 1, 1, 1, 2), 27);
});

Deno.test("constant expressions have C's values", () => {
  EXPRESSIONS.forEach((text, index) =>
    assert.equal(c[`K${index}`], c[`k${index}`](), text)
  );
  assert.deepEqual([c.NAME, c.HALF, c.LOOSE], ['a"${x}', 0.5, 3]);
});

Deno.test("enums lose their prefix, pass unknown values, and can be strict", () => {
  assert.equal(c.next(c.ModeKind.ON), c.ModeKind.AUTO);
  assert.equal(c.next(99), 100);
  assert.equal(c.Level.twice(c.Level.HIGH), 2);
  assert.throws(() => c.Level.twice(2), RangeError);
});

Deno.test("flags combine, the top bit too", () => {
  assert.equal(c.access(c.Access.READ | c.Access.ALL), 2 ** 31 + 1);
});

Deno.test("globals are live, checked, and read-only if const", () => {
  const { globals } = c;
  assert.equal(globals.counter, 7);
  globals.counter = 9;
  assert.equal(c.readCounter(), 9);
  assert.throws(() => globals.counter = 0.5, RangeError);
  assert.equal(globals.version, "1.2");
  assert.throws(() => globals.version = "2", TypeError);
  globals.origin.b = 1;
  assert.equal(globals.origin.b, 2.5);
  globals.label = "new";
  assert.equal(globals.label, "new");
});
