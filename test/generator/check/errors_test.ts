/** Each kind of wrong spec gets an error at the right place. `‸` marks it. */

import assert from "node:assert/strict";
import { diagnose } from "../../support/bind.ts";

const THING = "class Thing { @release void drop(self); }";

const CASES = [
  [
    "class Surface {} void f(‸Surfce s);",
    /unknown type `Surfce`; did you mean `Surface`\?/,
  ],
  ["void f(‸self);", /`self` outside a type/],
  ["‸getInto: int f(const int *a, int b);", /nothing to write into/],
  ["class A { ‸unownedNew: A a_new(void); }", /no `@release`/],
  ["‸unownedNew: int f(void);", /hands no object/],
  [`${THING} ‸unowned: Thing f(void);`, /needs a capitalised word/],
  ["void a_b(void); void ‸aB(void);", /`aB` clashes/],
  [`${THING} unownedGet: Thing f(void); int ‸get(void);`, /`get` clashes/],
  ["class A = a_t { void ‸a_release(self); }", /every object/],
  ["class A {} class ‸A {}", /`A` clashes/],
  ["struct p { int a_b, ‸aB; };", /`aB` clashes/],
  [
    "class A { get: int f(self); } class B extends A { ‸get: String g(self); }",
    /`get` clashes/,
  ],
  ["class ‸A extends B {} class B extends A {}", /in terms of itself/],
  ["struct ‸s { struct s inner; };", /in terms of itself/],
  ["typedef b ‸a; typedef a b;", /in terms of itself/],
  ["const int ‸A = B; const int B = A;", /in terms of itself/],
  ["struct s { int x; }; class A extends ‸S {}", /not a class/],
  ["const uint8 A = ‸256;", /does not fit/],
  ["const int A = ‸1 / 0;", /division by zero/],
  ["enum e { ‸BIG = 1ll << 40 }", /does not fit this enum/],
  ["‸long double f(void);", /cannot be bound/],
  ["void f(‸@nulable String s);", /did you mean `@nullable`/],
  ["void f(‸@nullable int n);", /does not apply here/],
  ["void f(‸@length int n);", /wrong arguments/],
  ["void f(char *data, @length(‸date) int n);", /did you mean `data`/],
  ["void f(int a, ‸@length(a) int n);", /cannot be the length/],
  ["void f(‸@out char *buffer);", /size of the buffer `buffer` is not known/],
  ["void f(‸@out const int *n);", /cannot write through/],
  ["void f(@size(‸n) int *p, @out int *n);", /has no value here/],
  ["@throws(‸negative) size_t f(void);", /cannot test/],
  ["@throws(‸negativ) int f(void);", /did you mean `negative`/],
  ["int g(int); @throws(nonzero, ‸g) int f(void);", /not a text/],
  [
    "void release_it(void *); @owned(‸relase_it) String f(void);",
    /did you mean `release_it`/,
  ],
  ["@nullable ‸@nonnull String f(void);", /contradicts/],
  ["void f(@nullable ‸@nonnull String s);", /contradicts/],
  ["void f(‸@cursor char *p);", /cannot be a cursor/],
  ["void f(‸@cursor char **p);", /size of the buffer `p` is not known/],
  ["‸time_t time(nil);", /^unknown type `time_t`$/],
  ["typedef int a; typedef long ‸a;", /`a` clashes/],
  ["typedef void V; void f(‸V, int n);", /cannot be `void`/],
  ["‸@async @throws(negative, errno) int f(void);", /cannot report `errno`/],
  ["class A { ‸@release void f(self, int how); }", /only literals/],
  ["class A { ‸@retain void f(self); }", /no `@release`/],
  ["class A {} ‸@tag(1) class B extends A {}", /nothing gives the type tag/],
  ["struct s { int ‸a[]; int b; };", /last field/],
  ["struct s { int a : ‸33; };", /cannot be 33/],
  ["struct s { char ‸a[1 << 30][4]; };", /larger than 2 GB/],
  ["typedef int (*f)(String format, ‸...);", /neither `...`/],
  ["library a { ‸linx 'liba.so'; }", /did you mean `linux`/],
  ["library a { ‸header 'a.h>'; }", /`header` value/],
];

for (const [marked, expected] of CASES) {
  Deno.test(`refuses ${marked}`, () => {
    const diagnostics = diagnose(marked.replace("‸", ""));
    const found = diagnostics.find(({ message }) => expected.test(message));
    assert.ok(
      found,
      diagnostics.map(({ message }) => message).join("\n") || "it was accepted",
    );
    assert.equal(found.span.start, marked.indexOf("‸"));
    assert.notEqual(found.hint, "");
  });
}

/** Where a pointer to a pointer is refused, the hint says what works. */
const HINTS = [
  ["getInto: void f(@out char **p);", /drop `Into`.*`@out void \*\*`/],
  [`${THING} getInto: void f(@out Thing **p);`, /drop `Into`/],
  [
    "long getline(@inout char **line, @inout size_t *n, void *file);",
    /`@cursor`.*`@inout @length\(line\)`.*`@out @owned\(free\)`/,
  ],
  ["void f(@inout @owned(free) char **p);", /`@out @owned\(free\)`/],
  ["void f(@inout char *const *p);", /`const` pointer/],
  [`${THING} void f(@inout Thing **p);`, /add `@consumes`/],
  [`${THING} void f(@inout Thing *p);`, /remove it/],
  ["struct s { int a; }; void f(@inout struct s **p);", /`@inout void \*\*`/],
  ["class A { void f(A **self); }", /`@inout @consumes A \*\*object`/],
  ["class A { @release void f(A **self_p); }", /`f\(A \*\*self\)`/],
] as const;

for (const [spec, expected] of HINTS) {
  Deno.test(`gives a way out of ${spec}`, () => {
    const hints = diagnose(spec).map(({ hint }) => hint);
    assert.equal(hints.length, 1);
    assert.match(hints[0], expected);
  });
}

Deno.test("all errors of a file come in one run, in order, each once", () => {
  const diagnostics = diagnose(
    "void f(@out Nope *a);\nvoid g(int;\nclass A { Missing h(self); }\nvoid i(self);\nvoid j_k(void); void jK(void);",
  );
  assert.deepEqual(
    diagnostics.map(({ span }) =>
      span.source.text.slice(0, span.start).split("\n").length
    ),
    [1, 2, 3, 4, 5],
  );
});
