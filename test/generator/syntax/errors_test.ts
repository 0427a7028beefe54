/** Syntax errors, recovery from them, and the parser's limits. */

import assert from "node:assert/strict";
import * as fc from "fast-check";
import { declarationsOf, errorsOf, item, parse } from "./sketch.ts";

// deno-fmt-ignore
const ERRORS: Record<string, RegExp> = {
  "int f()\nint g();": /^1:8 missing `;`/,
  "int f(int a int b);": /^1:13 expected `,` or `\)`, found `int`/,
  "short long f();": /^1:1 `short long` is not a C type/,
  "int f() { return 1; }": /^1:9 .* just its prototype/,
  "API int f(void);": /^1:5 .* remove any macros/,
  'int f() __asm__("g");': /^1:9 an `asm` label/,
  "const int N = 089;": /^1:15 `089` is not a number/,
  'const String S = "\\q";': /^1:18 unknown escape `\\q`/,
  "class A {\n  int f();\n": /^1:9 this `{` is never closed/,
  "class A {\n  int f();\nclass B {}": /^1:9 this `{` is never closed/,
  "class A { typedef int t; }": /^1:11 .* cannot stand inside a type/,
  "int f(int n @out);": /^1:13 an annotation stands before the type/,
  "char * @nonnull f();": /^1:8 an annotation stands before the type/,
  "int f()\n@async int g();": /^1:8 missing `;`/,
  "@length(*n) int *f();": /^1:9 .* without `\*`/,
  'extern "C" { int f(); }': /^1:1 a spec has no `extern "C"` block/,
  "class A;": /^1:8 expected `{`/,
  "f ffiCall: #(int f()) options: #(optNull)": /^1:23 Pharo's `options:`/,
  "int f(); }": /^1:10 this `}` closes nothing/,
  "enum E { A\n B }": /^1:11 missing `,`/,
  "enum E { A = , B }": /^1:14 expected a value/,
  "enum E { A; B; }": /^1:14 expected a name/,
  "go: typedef int t;": /^1:1 a selector names one function/,
  "prefix 'a_';": /^1:1 the setting `prefix` stands outside/,
  'library a { linux "x" "y"; }': /^1:22 missing `,`/,
  "library a { linux libz; }": /^1:19 expected a quoted text/,
  "include other.ffi;": /^1:9 .* write `include 'file.ffi';`/,
  "omit f;": /^1:7 .* 'the reason'/,
  '"Open.\nint f();': /^1:1 this text is never closed/,
  '"Open.”\nint f();': /^1:1 .* the curly quote ” does not close it/,
  "include 'a.ffi’;": /^1:9 .* the curly quote ’ does not close it/,
  "int f(); /* open": /^1:10 this comment is never closed/,
  "int f(int –1);": /^1:11 unexpected en dash `–` \(U\+2013\)/,
  "int str\u200Blen();": /^1:8 unexpected zero-width space U\+200B/,
  "#define N \\\n 0x10 /* a */\nint f();": /^1:1 .* write `const int N = 0x10;`/,
  '#define V "1.0"': /write `const String V = "1.0";`/,
  "int größere();": /^1:7 unexpected character `ö`.* plain ASCII/,
  "#include <zlib.h>": /`header 'file.h';`/,
  "typedef int t __attribute__((mode(DI)));": /^1:30 the attribute `mode`/,
};

for (const [text, expected] of Object.entries(ERRORS)) {
  Deno.test(`${JSON.stringify(text)} gets one clear error`, () => {
    const errors = errorsOf(text);
    assert.equal(errors.length, 1, errors.join("\n"));
    assert.match(errors[0], expected);
  });
}

Deno.test("one run finds every error and keeps the sound declarations", () => {
  const text = `int a(int;
int b();
class C {
  void c(self,
         int x y,
         int z);
  d ffiCall: #( void ( self ) )
  e ffiCall: #( void e ( self ) )
}
struct 5 { int x; };
int f();`;
  const lines = errorsOf(text).map((error) => parseInt(error));
  assert.deepEqual(lines, [1, 5, 7, 10]);
  assert.deepEqual(parse(text).file.declarations.map(item), [
    "b() int",
    "class C {#e e(SELF) void}",
    "f() int",
  ]);
});

const NESTINGS: Record<string, (n: number) => string> = {
  parentheses: (n) => `int X = ${"(".repeat(n)}1${")".repeat(n)};`,
  signs: (n) => `int X = ${"~".repeat(n)}1;`,
  sums: (n) => `int X = 1${"+1".repeat(n)};`,
  conditionals: (n) => `int X = ${"1?1:".repeat(n)}1;`,
  fields: (n) => `int X = a${".b".repeat(n)};`,
  calls: (n) => `int X = ${"f(".repeat(n)}1${")".repeat(n)};`,
  pointers: (n) => `int ${"*".repeat(n)}p;`,
  arrays: (n) => `int a${"[1]".repeat(n)};`,
  structs: (n) => `${"struct {".repeat(n)}int a;${"} a;".repeat(n)}`,
};

for (const [name, nest] of Object.entries(NESTINGS)) {
  Deno.test(`${name} nest 200 deep and no deeper`, () => {
    assert.equal(declarationsOf(nest(200)).length, 1);
    for (const depth of [201, 20_000]) {
      assert.match(errorsOf(nest(depth))[0], /nests more than 200 deep/);
    }
  });
}

Deno.test("chains within chains count towards one limit", () => {
  const chain = "+1".repeat(150);
  assert.match(errorsOf(`int X = (1${chain})${chain};`)[0], /nests more/);
  const stars = "*".repeat(150);
  assert.match(errorsOf(`struct { int ${stars}a; } ${stars}b;`)[0], /nests/);
});

Deno.test("neighbours do not count as nesting", () => {
  const fields = "int *a[1 + 1];".repeat(1000);
  const members = "A = 1 + 1,".repeat(1000);
  assert.deepEqual(errorsOf(`struct s {${fields}} enum e {${members}}`), []);
});

Deno.test("a declaration takes at most 200 annotations", () => {
  assert.deepEqual(errorsOf(`${"@a ".repeat(200)}int x;`), []);
  assert.match(errorsOf(`${"@a ".repeat(201)}int x;`)[0], /200 annotations/);
});

Deno.test("reporting stops after 100 problems", () => {
  for (const problem of ["int;\n", "\\ ", "#if\n"]) {
    const errors = errorsOf(problem.repeat(5000));
    assert.equal(errors.length, 101);
    assert.match(errors[100], /more than 100 problems/);
  }
});

Deno.test("any soup of tokens gives a tree and well-placed diagnostics", () => {
  const pieces = `class struct enum flags typedef library include omit prefix
    extends const int void self a b_t ffiCall sizeof __attribute__ nil 1 1.5
    { } ( ) [ ] #( ; , : = * @ ^ - ? . ... " ' "d" 's' /* */ // # \\ “ é`;
  const piece = fc.constantFrom("\n", ...pieces.split(/\s+/));
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 40, size: "max" }), (list) => {
      const text = list.join(" ");
      for (const { span, hint } of parse(text).diagnostics) {
        assert.ok(0 <= span.start && span.start <= span.end);
        assert.ok(span.end <= text.length);
        assert.notEqual(hint, "");
      }
    }),
    { seed: 1, numRuns: 2000 },
  );
});
