/** The annotations that guard C's state and the numbers that it trusts. */

import assert from "node:assert/strict";
import { bind } from "../../support/bind.ts";
import { modelOf, refuses } from "./support.ts";

const A = "class A { @release void drop(self); }";

Deno.test("@exclusive lists objects, on a function and on a class", () => {
  const { Pen, draw, lift, width } = modelOf(`
    class Page {}
    @exclusive(page_of(self)) class Pen {
      Page page_of(self);
      @exclusive(other) void draw(self, Page other);
      @exclusive void lift(self);
      int width(self);
    }`);
  assert.equal(Pen.uses[0].callee.symbol, "page_of");
  assert.equal(draw.exclusive[0].parameter.name, "other");
  assert.deepEqual([lift.exclusive, width.exclusive], [[], undefined]);
});

Deno.test("what @sets names can be read anywhere in the family, in any order", () => {
  const { step, make } = modelOf(`
    @requires(!a.failed && a->size) void step(A a);
    ${A}
    class B extends A { @sets(failed, result < 0) int run(self); }
    unownedMake: @sets(size, n) int make(int n, @out B **made);`);
  const { left, right } = step.requires[0].condition;
  assert.deepEqual([left.operand.kind, right.name], ["state", "size"]);
  assert.equal(make.sets[0].value.parameter.name, "n");
});

Deno.test("@sets may name its object, on any function", () => {
  const { paint, mark } = modelOf(`
    class Page { @anchor void attach(self, void (*done)(void *)); }
    @requires(!page.painted) @sets(page.marked, 1) void mark(Page page);
    class Pen { Page page_of(self); @sets(page_of(self)->painted, 1) void paint(self); }`);
  assert.deepEqual(
    [paint, mark].map(({ sets: [{ object, name }] }) => [object.kind, name]),
    [["call", "painted"], ["parameter", "marked"]],
  );
});

Deno.test("a callback lists the objects that are busy, and a class those that it holds", () => {
  const { Pen, Draw } = modelOf(`
    class Page {}
    @keep(page_of(self)) class Pen { Page page_of(self); }
    @exclusive(pen) typedef void (*Draw)(@userdata Pen pen);`);
  assert.equal(Pen.holds[0].callee.symbol, "page_of");
  assert.equal(Draw.exclusive[0].parameter.name, "pen");
  assert.equal(Draw.parameters[0].output, undefined);
});

Deno.test("a constant keeps its name for as long as it keeps its value", () => {
  const { f } = modelOf(`enum E { OK, BAD = -1 }
    @success(OK) @requires(n != BAD) E f(int n, E BAD | OK, OK, @value(BAD) E e, @value(BAD) uint8_t byte);`);
  assert.deepEqual(
    [
      f.failure.when.right,
      f.requires[0].condition.right,
      ...f.parameters.slice(1).map(({ role }) => role.value),
    ]
      .map(({ name }) => name),
    ["OK", "BAD", undefined, "OK", "BAD", undefined],
  );
});

Deno.test("@before makes a call only if a condition says so", async () => {
  const { f } = await bind(
    `@private void add(int n); @private int twice(int n);
    @before(n > 1 && add(1), n > 2 || twice(10), n ? add(100) : 0) int f(int n);`,
    `static int sum; void add(int n) { sum += n; } int twice(int n) { return sum += 2 * n; }
    int f(int n) { int was = sum; sum = 0; return was; }`,
  );
  assert.deepEqual([0, 1, 2, 3].map((n) => f(n)), [20, 120, 121, 101]);
});

Deno.test("@invalidates(children) invalidates too", () => {
  const { end, clear } = modelOf(
    "class A { @invalidates(children) void end(self, 0); @invalidates void clear(self); }",
  );
  assert.deepEqual([end.invalidates, end.cascades], [true, true]);
  assert.deepEqual([clear.invalidates, clear.cascades], [true, false]);
});

Deno.test("@strict marks a parameter, a field and a typedef's uses", () => {
  const { f, P } = modelOf(`
    @strict typedef double Real;
    struct P { @strict float x; float y; };
    void f(Real a, @strict int b, int c, @strict size_t d);`);
  assert.deepEqual(
    [...f.parameters, ...P.fields].map(({ type }) => type.strict ?? false),
    [true, true, false, false, true, false],
  );
});

Deno.test("a kept @out buffer is used up, and a callback's @out bytes are staged", () => {
  const { make, Read } = modelOf(`${A}
    unownedMake: A make(@keep @out @size(n) uint8_t *data, int n);
    typedef void (*Read)(@out void *a, char *b, @out int *c, @out uint8_t *d, @length(a, b, c) int n);`);
  const { kept, usedUp } = make.parameters[0].role;
  assert.deepEqual([kept, usedUp], [true, true]);
  assert.deepEqual(
    Read.parameters.map(({ output }) => output?.as),
    ["staged", "view", "view", "view", undefined],
  );
});

Deno.test("a formula compares pointers, chooses between them, and reads what C stores", () => {
  const { f } = modelOf(`${A} class B extends A {}
    @exclusive(n ? b : NULL, n ? b : a, inner(n)) @requires(a != b) void f(A a, B b, int n);
    int inner(@out B **found, int n);`);
  assert.deepEqual(f.exclusive.map(({ type }) => type.class.name), [
    "B",
    "A",
    "B",
  ]);
  const { kind, parameter, arguments: values } = f.exclusive[2];
  assert.deepEqual(
    [kind, parameter.name, values.map((each) => each.kind)],
    ["stored", "found", ["constant", "parameter"]],
  );
});

Deno.test("@since stands on functions, constants, members and types", () => {
  const { model, f, name, E, C, S, T, Cb, O } = modelOf(`
    @since('1') void f(void);
    @since('2') const int K = 1;
    @since('3') enum E { OLD, "New." @since('4') NEW = 4, @since("5") LAST, @since('6') String name(self); }
    @since('7') class C {}
    @since('8') struct S { int a; };
    @since('9') typedef struct { int a; } T;
    @since('10') typedef void (*Cb)(void);
    @since('11') typedef struct o O;`);
  assert.deepEqual(
    [f, model.constants[0], E, ...E.members.slice(1), name, C, S, T, Cb, O]
      .map(({ since }) => Number(since)),
    [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11],
  );
  assert.deepEqual([E.members[0].since, E.members[1].doc], [undefined, "New."]);
});

refuses([
  ["‸@before(n && n) void f(int n);", /condition && function/],
  ["class A {} A g(void); @sets(g().n, 1) void ‸f(void);", /`@anchor`/],
  ["@sets(‸n.a, 1) void f(int n);", /must be an object/],
  ["‸@keep class A {}", /lists the objects/],
  ["‸@exclusive typedef void (*F)(void);", /lists the objects/],
  ["‸@exclusive void f(int n);", /no object here/],
  ["@exclusive(‸n) void f(int n);", /must be an object, not `int`/],
  ["‸@exclusive class A {}", /lists the objects/],
  ["class A { ‸@exclusive @release void f(self); }", /no effect/],
  ["‸@sets(a, 1) void f(void);", /name the object/],
  ["class A { ‸@sets(a) void f(self); }", /@sets\(name, expression\)/],
  ["class A { int a; @sets(‸a, 1) void f(self); }", /is a field/],
  ["class A { @sets(a, 1) @sets(‸a, 2) void f(self); }", /set twice/],
  ["class A { @sets(a, ‸self) void f(self); }", /must be a number/],
  [
    "class A { @requires(self.‸faild) @sets(failed, 1) void f(self); }",
    /did you mean `failed`/,
  ],
  ["class A { @requires(‸self.failed) void f(self); }", /`@sets`/],
  ["class A { @invalidates(‸children) void f(self, int n); }", /only literals/],
  ["class A { ‸@invalidates(all) void f(self); }", /wrong arguments/],
  ["void f(‸@strict String s);", /number parameter/],
  ["void f(‸@keep @out @size(4) char *p);", /start the selector/],
  [`${A} unownedF: A f(‸@keep @out char *p);`, /add `@size/],
  [`${A} unownedF: A f(‸@keep @out int *p);`, /not a buffer/],
  [
    `${A} class B {} @requires(‸a == b) void f(A a, B b);`,
    /cannot be compared/,
  ],
  ["@requires(‸p == 1) void f(void *p);", /cannot be compared/],
  ["@requires(‸s == 'a') void f(String s);", /strcmp/],
  [
    "@requires(‸n ? p : 1) void f(void *p, int n);",
    /either `void \*` or `int`/,
  ],
  [
    "void g(@out int *a, @out int *b); @requires(‸g()) void f(void);",
    /takes \(int \*, int \*\)/,
  ],
  ["‸@since(1.18) void f(void);", /@since\('1.2'\)/],
  ["‸@since('*/') void f(void);", /wrong arguments/],
  ["enum E { A, ‸@private B }", /does not apply/],
]);
