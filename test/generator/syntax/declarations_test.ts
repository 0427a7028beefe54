/** Declarations, and the doc texts before them. */

import assert from "node:assert/strict";
import { declarationsOf, sketch } from "./sketch.ts";

// deno-fmt-ignore
const CASES: Record<string, Record<string, string>> = {
  "settings and includes take either quote and plain backslashes": {
    [String.raw`library z { windows 'C:\new\', "D:\x\"; prefix "z_"; };`]: "library z {windows=C:\\new\\,D:\\x\\; prefix=z_}",
    [String.raw`include "a\b.ffi"; include ‘c.ffi’;`]: "include a\\b.ffi; include c.ffi",
    'omit a, b "no " "use";': "omit a,b «no use»",
  },
  "C's declarations paste in": {
    "extern double *x, y[2][8];": "x: *double; y: [2][8]double",
    "static const int N = 1 << 4;": "N: const int = (1 << 4)",
    "typedef int (*compare_t)(const void *, const void *);": "type compare_t = *(*const void, *const void) int",
    "int typedef handler(int n);": "type handler = (n: int) int",
    "typedef struct { int a; } a_t, *a_p;": "type a_t = struct {a: int}; type a_p = *struct {a: int}",
    "typedef struct s s_t; struct s; union u;": "type s_t = struct s; forward struct s; forward union u",
    "struct s { int a; } v, *w;": "v: struct s {a: int}; w: *struct s {a: int}",
    "struct s { int a; } const v;": "v: const struct s {a: int}",
    "struct s { union { int a; }; enum { A } e; int (*f)(void); };": "struct s {union {a: int}; e: enum {A}; f: *() int}",
    "struct s { unsigned a : 1, : 0; int : 3; T : N; T : N * 2; T b : N; };": "struct s {a: unsigned int bits 1; unsigned int bits 0; int bits 3; T bits N; T bits (N * 2); b: T bits N}",
    "enum { A, B = 4, }; enum : short { C };": "enum {A; B=4}; enum : short {C}",
  },
  "packed and aligned become annotations": {
    "struct __attribute__((packed)) s { int a; };": "@packed struct s {a: int}",
    "struct s { int a; } __attribute__((__packed__, aligned(8)));": "@packed @aligned(8) struct s {a: int}",
    "typedef struct { int a; } __attribute__((packed)) t;": "type t = @packed struct {a: int}",
    "struct s { int a __attribute__((aligned)), b; _Alignas(8) char c; };": "struct s {@aligned(16) a: int; b: int; @aligned(8) c: char}",
  },
  "the spec's types have names, parents and members": {
    "class A = a_t { prefix 'a_'; omit f 'why'; int n; void g(self); }": "class A = a_t {prefix=a_; omit f «why»; n: int; g(SELF) void}",
    "@tag(X) class B = struct b extends A {};": "@tag(X) class B = struct b < A {}",
    "@packed struct S = struct stat { size: long st_size; }": "@packed struct S = struct stat {#size st_size: long}",
    "@strict flags F = f_t : unsigned char { A = 1, B }": "@strict flags F = f_t : unsigned char {A=1; B}",
    "enum E { A, B; String name(self); }": "enum E {A; B; name(SELF) String}",
    "enum E { A, B\n @nonnull String name(self); }": "enum E {A; B; @nonnull name(SELF) String}",
    "enum E { A, T *f(self); }": "enum E {A; f(SELF) *T}",
    "enum E { name: T f(self); }": "enum E {#name f(SELF) T}",
    "@failure(1) typedef @threadsafe int (*f)(void);": "@failure(1) @threadsafe type f = *() int",
  },
  "a `;` after `}` is not needed before a new declaration": {
    "struct a {} const int N = 1;": "struct a {}; N: const int = 1",
    "struct a {} T *f(); enum e {} T g();": "struct a {}; f() *T; enum e {}; g() T",
    'enum e {} "Doc." name: int f();': "enum e {}; #name f() int",
    'enum e {} include "a"; enum f {} class C {}': "enum e {}; include a; enum f {}; class C {}",
    "enum e {} @packed struct s {} typedef int t;": "enum e {}; @packed struct s {}; type t = int",
    "enum e {} static int f(); enum g {} go ffiCall: #(int h())": "enum e {}; f() int; enum g {}; #go h() int",
  },
  "the spec's words are keywords only where they must be": {
    "struct s { int flags, class, prefix, include, omit, library; };": "struct s {flags: int; class: int; prefix: int; include: int; omit: int; library: int}",
    "class: int a(); flags: T b(); enum: int c(); int: T *d();": "#class a() int; #flags b() T; #enum c() int; #int d() *T",
    "include: int a(); omit: int b(); library: int c(); self: int d();": "#include a() int; #omit b() int; #library c() int; #self d() int",
    "flags a(); library *b(); class c(); prefix d;": "a() flags; b() *library; c() class; d: prefix",
    "struct s { flags: int x : 2; wide: T y : N; };": "struct s {#flags x: int bits 2; #wide y: T bits N}",
  },
  "Pharo's methods paste in": {
    "close ffiCall: #( void c ( self ) ) open ^ self ffiCall: #(int o()).": "#close c(SELF) void; #open o() int",
    "moveToX: x y: y self ffiCall: #(void m(self, double x));": "#moveToXY m(SELF, x: double) void",
    "width: w ffiCall: #(void w(int w))": "#width w(w: int) void",
    "go: ffiCall: #(void g()) ffiCall: #(void h())": "#go g() void; h() void",
    "@a go @b ffiCall: @c #( @d int f() )": "#go @a @b @c @d f() int",
    "@a go: @b int f();": "#go @a @b f() int",
  },
  "odd spaces from a web page are spaces": {
    "\u200Bint\u00A0f(\u2003int \uFEFFn);": "f(n: int) int",
  },
};

for (const [behaviour, cases] of Object.entries(CASES)) {
  Deno.test(behaviour, () => {
    for (const [text, tree] of Object.entries(cases)) {
      assert.equal(sketch(text), tree);
    }
  });
}

Deno.test("the declarators of one declaration share its definition", () => {
  const [a, b] = declarationsOf("typedef struct { int n; } a, *b;");
  assert.ok(a.kind === "typedef" && a.type.kind === "inline");
  assert.ok(b.kind === "typedef" && b.type.kind === "pointer");
  assert.ok(b.type.target.kind === "inline");
  assert.equal(b.type.target.definition, a.type.definition);
});

Deno.test("a doc text loses its quotes, stars and indentation", () => {
  const docs = {
    '"One.\n   Two.\n     Three."': "One.\nTwo.\n  Three.",
    '"Say ""hi"" in C:\\"': 'Say "hi" in C:\\',
    '"One." /** Two. */': "One.\n\nTwo.",
    "/**\n * One.\n *\n * * Two.\n */": "One.\n\n* Two.",
    '"*/ `a` ${x} “b” it’s"': "*/ `a` ${x} “b” it’s",
    "“A “nested” one.”": "A “nested” one.",
    '@async "After." go:': "After.",
    "/**/ /***** Banner *****/ /**< Earlier. */ /* a */ // b\n": undefined,
  };
  for (const [text, doc] of Object.entries(docs)) {
    const [declaration] = declarationsOf(`${text} int f(); "Dangling."`);
    assert.ok(declaration.kind === "function");
    assert.equal(declaration.doc, doc);
  }
});

Deno.test("libraries, types, members and Pharo methods take doc texts", () => {
  const tree = declarationsOf(`
    "1" library a {}
    "2" enum E { "3" A = 1, "4" B; "5" int f(self); }
    "6" class C { "7" int n; go "8" ^ self ffiCall: #(int g()) "Dangling." }
    "9" typedef int t;
  `);
  const docs: string[] = [];
  JSON.stringify(tree, (key, value) => {
    if (key === "doc" && value) docs.push(value);
    return typeof value === "bigint" ? 0 : value;
  });
  assert.equal(docs.sort().join(""), "123456789");
});
