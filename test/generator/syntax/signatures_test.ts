/** Signatures, in C's spelling and Pharo's. */

import assert from "node:assert/strict";
import { parseSignature } from "../../../generator/syntax/parse.ts";
import { signature } from "./sketch.ts";

// deno-fmt-ignore
const SIGNATURES = {
  "int f(void)": "f() int",
  "int f();": "f() int",
  "#( void f ( self ) )": "f(SELF) void",
  "ffiCall: #(void f #(self, double x));": "f(SELF, x: double) void",
  'int "a" f "b" ( "c" int "d" n "e", "f" 1 "g" ) "h"': "f(n: int, =1) int",
  "int\n/* a */ f(// b\n int\tn)": "f(n: int) int",
  "long unsigned int f(unsigned const short n, signed, _Bool)": "f(n: const unsigned short, int, bool) unsigned long",
  "char const *const *f(char *restrict a, int *_Nullable volatile b)": "f(a: *char, b: *int) *const *const char",
  "void f(int a[], int b[static 2][3], char *c[])": "f(a: []int, b: [2][3]int, c: []*char) void",
  "void (*signal(int sig, void (*)(int)))(int)": "signal(sig: int, *(int) void) *(int) void",
  "int (abs)(int (*rows)[4])": "abs(rows: *[4]int) int",
  "void f(const self, Point self, cairo_t *self)": "f(SELF, SELF Point, SELF *cairo_t) void",
  "void f(void (*callback)(void *self))": "f(callback: *(self: *void) void) void",
  "void f(int 0, double -1.5, void * -1, void *NULL, Boolean true)": "f(int =0, double =(-1.5), *void =(-1), *void =nil, Boolean =true) void",
  "void f(1, nil, false, 'it''s', String 'x', A | B, sizeof(T), LIMIT)": "f(=1, =nil, =false, =«it's», String =«x», =(A | B), =sizeof(T), LIMIT) void",
  "int f(String format, ..., int value)": "f(format: String, ..., value: int) int",
  "void f(int in, int new, int class, flags flags, T prefix)": "f(in: int, new: int, class: int, flags: flags, prefix: T) void",
  '@throws(null, "no") @async T f(@out @size(n * 2) int *p)': "@throws(null, «no») @async f(@out @size((n * 2)) p: *int) T",
  "struct stat *stat(enum e x, union u *)": "stat(x: enum e, *union u) *struct stat",
  'extern __attribute__((deprecated("a\\")"))) int f(int x __attribute__((unused))) __attribute__((nonnull(1), const))': "f(x: int) int",
};

for (const [text, tree] of Object.entries(SIGNATURES)) {
  Deno.test(`the signature ${JSON.stringify(text)} parses`, () => {
    assert.equal(signature(parseSignature(text)), tree);
  });
}

Deno.test("anything but one signature throws a SpecError", () => {
  const texts = [
    ...["", "int", "int x", "f(int)", "int f(", "int f(int,)", "int (*f)(int)"],
    ...["int f(int a int b)", "int f(); int g();", "#( int f()", "int f() é"],
    ...['int f() "open', "short long f()", "int f(int 1x)", "int f(void) {}"],
  ];
  for (const text of texts) {
    assert.throws(() => parseSignature(text), {
      name: "SpecError",
      message: /^<signature>:1:\d+: /,
    }, text);
  }
});

Deno.test("spans cover what was written", () => {
  const text = " const char *name(@out unsigned int *count, int 0);";
  const { span, nameSpan, result, parameters } = parseSignature(text);
  const spans = [span, nameSpan, result.span, ...parameters.map((p) => p.span)];
  assert.deepEqual(spans.map(({ start, end }) => text.slice(start, end)), [
    text.slice(1, -1),
    "name",
    "char *",
    "@out unsigned int *count",
    "int 0",
  ]);
});
