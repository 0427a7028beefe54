/** Wide strings, objects in the caller's memory, and fields that point to arrays. */

import assert from "node:assert/strict";
import { formsOf } from "../../../generator/plan/call/forms.ts";
import { modelOf, refuses } from "./support.ts";

Deno.test("a wide string goes wherever a String does", () => {
  const { f, g, S } = modelOf(`
    @owned(free) WideString f(String16 a, @out @size(8) WideString b, @out String16 *c,
      @permanent WideString d, @inout WideString *e);
    void g(WideString *all, @length(all) int n);
    struct S { String16 name; };`);
  const [a, b, c, d, e] = f.parameters.map(({ role }) => role);
  assert.deepEqual(
    [
      f.result,
      a.input,
      b.place,
      c.place.output,
      d.input,
      e.input,
      g.parameters[0].role.input.element,
      S.fields[0].type,
    ]
      .map(({ encoding }) => encoding),
    ["wide", "utf16", "wide", "utf16", "wide", "wide", "wide", "utf16"],
  );
});

Deno.test("a spec's own WideString or String16 comes first", () => {
  const { f } = modelOf(
    "struct WideString { int n; }; typedef short String16; void f(WideString a, String16 b);",
  );
  assert.deepEqual(f.parameters.map(({ type }) => type.kind), [
    "record",
    "scalar",
  ]);
});

Deno.test("Microsoft's sized integers are types, and still names", () => {
  const { f } = modelOf(`typedef unsigned __int16;
    void f(unsigned __int64, __int64 b, signed __int8 c, __int32 unsigned d, __int16 e);`);
  assert.deepEqual(f.parameters.map(({ type }) => type.scalar), [
    "uint64",
    "int64",
    "int8",
    "uint32",
    "uint32",
  ]);
});

Deno.test("an array of no elements may stand between other fields", () => {
  const { S, model } = modelOf(
    "struct s { int a; char mark[0]; int b; }; const int N = sizeof(S);",
  );
  assert.deepEqual([S.fields.length, model.constants[0].value], [3, 8n]);
});

Deno.test("@out self is a place, and so is `@out Class *` in its family alone", () => {
  const { model, Timer, init, copy, open, indirect } = modelOf(`
    class Handle { int kind; @release void close(self, @notifier(self) void (*done)(Handle *)); }
    class Timer extends Handle {
      @private int all[8];
      unownedNew: @sets(ready, 1) int init(int loop, @out self);
    }
    class Db { int n; @release void drop(self); }
    unownedCopy: void copy(@out Handle *to);
    unownedIndirect: void indirect(@out Timer **to);
    unownedOpen: void open(@out Db *db);`);
  assert.deepEqual(init.parameters[1].role.place, {
    kind: "object",
    class: Timer,
  });
  assert.ok(formsOf(init, Timer, model).every(({ isStatic }) => isStatic));
  assert.deepEqual(
    [copy, indirect, open].map(({ parameters }) =>
      parameters[0].role.place.kind
    ),
    ["object", "slot", "slot"],
  );
  const { notifier, call } = Timer.parent.release;
  assert.deepEqual([notifier.name, ...call.arguments.map(({ kind }) => kind)], [
    "done",
    "self",
    "notifier",
  ]);
});

Deno.test("a field counts strings, objects and structs", () => {
  const { S } = modelOf(`class A {} struct P { int x; };
    struct S {
      @length(names) int a; const char *const *names;
      @length(objects) int b; A **objects;
      @length(points) int c; P **points;
    };`);
  assert.deepEqual(S.fields.flatMap(({ count }) => count?.name ?? []), [
    "a",
    "b",
    "c",
  ]);
});

Deno.test("a field's @size reads the fields beside it, before any constant", () => {
  const { Surface, Image } = modelOf(`const int h = 1;
    class Surface { @size(h * pitch) uint8_t *pixels; int h, pitch; }
    struct Image { int rows; union { @size(rows) void *data; }; };`);
  const { left, right } = Surface.fields[0].size;
  assert.deepEqual([left.field.name, right.field.name, left.object.kind], [
    "h",
    "pitch",
    "self",
  ]);
  assert.equal(Image.fields[1].type.record.fields[0].size.owner, Image);
});

const DROP = "@release void drop(self);";

refuses([
  [
    `class A { ${DROP} unownedNew: void f(‸@out self); }`,
    /list all its fields/,
  ],
  [
    `class A { int n; ${DROP} void f(‸@out self); }`,
    /start the selector with `unowned`/,
  ],
  ["class A { int n; ‸unownedNew: void f(@out self); }", /no `@release`/],
  [
    `class A { int n; ${DROP} } class B extends A { unownedNew: void f(‸@out self); }`,
    /size of a `B`/,
  ],
  [
    `class A { int n; ${DROP} unownedNew: @requires(‸self->n) void f(@out self); }`,
    /no value here/,
  ],
  [
    `class A { int n; ${DROP} unownedNew: ‸@invalidates void f(@out self); }`,
    /does not apply/,
  ],
  ["struct S { int n; void f(‸@out self); };", /`self` of a class/],
  [
    "class A { ‸@release void f(self, void (*done)(void)); }",
    /`@notifier\(self\)`/,
  ],
  [
    "class A { void f(self, ‸@notifier(self) void (*done)(void)); }",
    /`@release` function/,
  ],
  ["struct S { ‸@size(2) int n; };", /no elements to count/],
  ["struct S { int rows; @size(‸rowz) int *p; };", /did you mean `rows`/],
  ["struct S { @length(p) int n; ‸@size(n) int *p; };", /keep either/],
  ["struct S { int *q; @size(‸q) int *p; };", /must be a number/],
  ["struct S { @length(‸p) int n; void **p; };", /cannot be counted/],
  ["‸@size(2) int *global;", /does not apply/],
  ["‸wchar_t *f(void);", /`WideString`/],
  ["‸unsigned __int128 f(void);", /no way to pass it/],
]);
