/** NUL-terminated strings, against the C library and a fixture. */

import assert from "node:assert/strict";
import * as fc from "fast-check";
import { NativeError } from "../../lib/mod.ts";
import { bind, LIBC } from "../support/bind.ts";
import { collect } from "../support/collect.ts";

const libc = await bind(`${LIBC}
  size_t strlen(String text);
  String getenv(const char *name);
  require: @nonnull String getenv(String name);
  int putenv(@permanent char *entry);
  @owned(free) char *strdup(String text);
  @owned(free) String strndup(String text, @length(text) size_t n);
  String setlocale(int 0, @nullable String locale);
  long strtol(String text, @out String *rest, @default(10) int base);
  format: @throws(negative) int snprintf(@out @size(32) String to, size_t 32, String format, ..., int a, float b, String c);
  ffiLength ffiCall: #( size_t strlen ( String "the text" text ) )
`);

const fixture = await bind(
  `@private void drop(void *text);
   int frees(void);
   void greet(@out @owned(drop) char **out);
   @throws(nonzero, message) int fail(int code, @out @owned(drop) char **message);
   size_t total(String *words, @length(words) int count);
   int count(const char *const *words);
   @terminated String *colours(void);
   void split(@out @owned(drop) char ***words, @out @length(words) int *count);
   int fill(@out @size(4) @filled(result) const char **words);
   @length(2) String start(String text);
   void remember(@keep(latest) String text);
   String recall(void);`,
  `static int freed; int frees(void) { return freed; }
   void drop(void *p) { freed++; free(p); }
   void greet(char **out) { *out = strdup("héllo"); }
   int fail(int code, char **message) { if (code) *message = strdup("it broke"); return code; }
   size_t total(char **w, int n) { size_t t = 0; while (n--) t += strlen(w[n]); return t; }
   int count(char **w) { int n = 0; while (w[n]) n++; return n; }
   const char **colours(void) { static const char *all[] = {"red", "green", 0}; return all; }
   void split(char ***w, int *n) { *w = malloc(16); (*w)[0] = "a"; (*w)[1] = 0; *n = 2; }
   int fill(const char **w) { w[0] = "x"; w[1] = "y"; return 2; }
   const char *start(const char *t) { return t; }
   static const char *kept; void remember(const char *t) { kept = t; }
   const char *recall(void) { return kept; }`,
);

Deno.test("a string reaches C as UTF-8", () => {
  assert.equal(libc.strlen("é"), 2);
  assert.equal(libc.strlen(""), 0);
  assert.equal(libc.ffiLength("€"), 3);
});

Deno.test("any string comes back the same, whatever its length", () => {
  const text = fc.string({ unit: "binary", maxLength: 40 }).filter((each) =>
    !each.includes("\0")
  );
  fc.assert(
    fc.property(
      fc.oneof(text, fc.stringMatching(/^[a-z]{0,3}$/)),
      fc.constantFrom(1, 2, 21, 22, 64, 65, 8000, 30000),
      (unit, times) => {
        const whole = unit.repeat(times);
        assert.equal(
          libc.strlen(whole),
          new TextEncoder().encode(whole).length,
        );
        assert.equal(libc.strdup(whole), whole);
        assert.equal(libc.strndup(whole), whole);
      },
    ),
    { seed: 1, numRuns: 150 },
  );
});

Deno.test("a NUL or a value that is no string names the function and the parameter", () => {
  for (
    const value of [
      "a\0b",
      `${"é".repeat(50000)}\0`,
      null,
      undefined,
      1,
      new Uint8Array(1),
    ]
  ) {
    assert.throws(() => libc.strlen(value), {
      name: "TypeError",
      message: /strlen: text/,
    });
  }
});

Deno.test("NULL is null, or an error where the spec rules it out", () => {
  assert.equal(libc.getenv("FFICALL_NOT_SET"), null);
  assert.throws(
    () => libc.require("FFICALL_NOT_SET"),
    (error) => error instanceof NativeError && error.symbol === "getenv",
  );
  assert.equal(libc.setlocale(null), "C");
  assert.equal(libc.setlocale(), "C");
});

Deno.test("a permanent or kept string outlasts later calls and the collector", async () => {
  libc.putenv("FFICALL_KEPT=stays");
  fixture.remember("first");
  fixture.remember("second");
  await collect();
  libc.strlen("x".repeat(60));
  assert.equal(libc.getenv("FFICALL_KEPT"), "stays");
  assert.equal(fixture.recall(), "second");
});

Deno.test("a char ** that the caller must free gives the string, freed once", () => {
  const before = fixture.frees();
  assert.equal(fixture.greet(), "héllo");
  assert.equal(fixture.frees(), before + 1);
  assert.equal(fixture.drop, undefined);
});

Deno.test("an out string can word the error, and is freed all the same", () => {
  const before = fixture.frees();
  assert.equal(fixture.fail(0), undefined);
  assert.throws(() => fixture.fail(3), {
    name: "NativeError",
    code: 3,
    message: /it broke/,
  });
  assert.equal(fixture.frees(), before + 1);
});

Deno.test("a pointer into an argument is copied before the argument goes", () => {
  assert.deepEqual(libc.strtol("42 apples"), { result: 42n, rest: " apples" });
  assert.deepEqual(libc.strtol("ff", 16), { result: 255n, rest: "" });
  assert.equal(fixture.start("hello"), "he");
});

Deno.test("a variadic shape promotes its floats and fills a string", () => {
  assert.deepEqual(libc.format("%d %.2f %s", -7, 1.5, "é"), {
    result: 10,
    to: "-7 1.50 é",
  });
});

Deno.test("arrays of strings go in and come out", () => {
  assert.equal(fixture.total(["a", "é", ""]), 3);
  assert.equal(fixture.count([]), 0);
  assert.equal(fixture.count(["a", "b"]), 2);
  assert.throws(() => fixture.count(["a", null]), {
    name: "TypeError",
    message: /words\[1\]/,
  });
  assert.deepEqual(fixture.colours(), ["red", "green"]);
  assert.deepEqual(fixture.split(), ["a", null]);
  assert.deepEqual(fixture.fill(), ["x", "y"]);
});
