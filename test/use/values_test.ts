/** Another binding's enums, structs, constants, error rules and callback types. */

import assert from "node:assert/strict";
import { assertClean, bindFamily } from "./family.ts";

const HEADER = `
typedef struct { double x, y; } point_t;
typedef struct { int64_t a, b, c; } big_t;
typedef union { int i; float f; } either_t;
typedef struct { point_t ends[2]; int mode; int (*measure)(point_t, int); } line_t;
typedef int (*measure_t)(point_t, int);
typedef int (*binary_t)(int, int);
`;

const { folder, core, plugin } = await bindFamily({
  core: {
    spec: `
      const int CORE_ENDS = 2;
      @strict enum Mode { MODE_FAST = 1, MODE_EXACT = 4; cost: int mode_cost(self); }
      @strict flags Style : uint8_t { STYLE_FILL = 1, STYLE_EDGE = 2 }
      @throws(nonzero) enum Outcome { OUTCOME_FINE, OUTCOME_FULL }
      @throws(negative, 'the core says no') typedef int Count;
      @private String explain(int code);
      @throws(nonzero, explain) typedef int Code;
      @strict typedef double Finite;
      struct Point = point_t { double x, y; double point_sum(Point self); }
      struct Big = big_t { int64_t a, b, c; }
      union Either = either_t { int i; float f; }
      struct Step { @tag int kind; union { @tag(1) struct { int by; } move; }; }
      @failure(-1) typedef int (*measure_t)(Point point, Mode mode);
      @callable typedef int (*binary_t)(int a, int b);
      binary_t adder(void);
      int apply(binary_t f);`,
    c: `
      int mode_cost(int mode) { return mode * 10; }
      const char *explain(int code) { return "from the core"; }
      double point_sum(point_t p) { return p.x + p.y; }
      static int add(int a, int b) { return a + b; }
      binary_t adder(void) { return add; }
      int apply(binary_t f) { return f(6, 3); }`,
  },
  plugin: {
    uses: ["core"],
    spec: `
      const Mode PLUGIN_MODE = MODE_EXACT;
      extern Point origin;
      Mode other(@default(MODE_FAST) Mode mode);
      @requires(style != STYLE_EDGE && n < CORE_ENDS, 'no') Style styled(Style style, int n);
      outcome: Outcome echo(int n);
      count: Count echo(int n);
      @private String explain(int code);
      code: Code echo(int n);
      double half(Finite x);
      Point swap(Point point);
      Big rotate(Big big);
      int bits(Either either);
      cornerInto: void corner(Point *point);
      double total(const Point *points, @length(points) int count);
      struct Line = line_t { Point ends[CORE_ENDS]; Mode mode; measure_t measure; int line_run(self); }
      int visit(measure_t measure);
      int last_answer(void);
      typedef Point (*mirror_t)(const Point *point, Style style);
      double reflect(mirror_t mirror);
      binary_t subtracter(void);
      Boolean is_subtracter(binary_t f);
      int twice(binary_t f);
      @callable typedef measure_t gauge_t;
      gauge_t gauge(void);
      class Route { @private @records(Step) uint8_t *bytes; @private @length(bytes) int size; Route route(void); }`,
    c: `
      point_t origin = { 3, 4 };
      int other(int mode) { return 5 - mode; }
      uint8_t styled(uint8_t style, int n) { return style | 2; }
      int echo(int n) { return n; }
      const char *explain(int code) { return "from the plugin"; }
      double half(double x) { return x / 2; }
      point_t swap(point_t p) { return (point_t){ p.y, p.x }; }
      big_t rotate(big_t b) { return (big_t){ b.b, b.c, b.a }; }
      int bits(either_t e) { return e.i; }
      void corner(point_t *p) { *p = origin; }
      double total(point_t *p, int n) { double sum = 0; while (n--) sum += p[n].x; return sum; }
      int line_run(line_t *l) { return l->measure(l->ends[1], l->mode); }
      static int answer;
      int visit(measure_t m) { return answer = m(origin, 4); }
      int last_answer(void) { return answer; }
      double reflect(point_t (*m)(point_t *, uint8_t)) { return m(&origin, 2).y; }
      static int subtract(int a, int b) { return a - b; }
      binary_t subtracter(void) { return subtract; }
      int is_subtracter(binary_t f) { return f == subtract; }
      int twice(binary_t f) { return f(f(1, 2), 3); }
      static int measure(point_t p, int mode) { return p.x * mode; }
      measure_t gauge(void) { return measure; }
      void *route(void) { static int steps[] = { 1, 5, 1, 6 }; static struct { int *p, n; } r = { steps, 16 }; return &r; }`,
  },
}, HEADER);
const { Big, Either, Mode, Point, Style } = core;

Deno.test("enums keep their members, their functions and their strictness", () => {
  assert.equal(Mode.cost(plugin.other()), 40);
  assert.equal(plugin.other(plugin.PLUGIN_MODE), Mode.FAST);
  assert.equal(plugin.styled(Style.FILL, 1), Style.FILL | Style.EDGE);
  assert.throws(() => plugin.other(2), RangeError);
  assert.throws(() => plugin.styled(4, 1), RangeError);
  assert.throws(() => plugin.half(NaN), RangeError);
});

Deno.test("the other's constants hold in expressions, and keep their names in the code", () => {
  assert.throws(() => plugin.styled(Style.EDGE, 1), /no$/);
  assert.throws(() => plugin.styled(Style.FILL, 2), /no$/);
  const code = Deno.readTextFileSync(`${folder}/plugin/mod.ts`);
  assert.match(code, /!== Style\.EDGE && n < CORE_ENDS/);
});

Deno.test("an error rule comes with its type", () => {
  assert.deepEqual([plugin.outcome(0), plugin.count(3)], [undefined, 3]);
  assert.throws(() => plugin.outcome(1), { code: 1, message: /FULL/ });
  assert.throws(() => plugin.count(-1), /the core says no/);
  assert.throws(() => plugin.code(1), /from the plugin/);
});

Deno.test("structs pass by value, by pointer, in arrays and as globals", () => {
  const swapped = plugin.swap(new Point({ x: 1, y: 2 }));
  assert.deepEqual([swapped.toJSON(), swapped.sum()], [{ x: 2, y: 1 }, 3]);
  assert.deepEqual(
    plugin.rotate(new Big({ a: 1, b: 2, c: 3 })).toJSON(),
    { a: 2n, b: 3n, c: 1n },
  );
  assert.equal(plugin.bits(new Either({ f: 1 })), 0x3f800000);
  assert.equal(plugin.corner().sum(), 7);
  assert.equal(plugin.globals.origin.sum(), 7);
  assert.equal(plugin.total([swapped, { x: 5 }]), 7);
  assert.equal(plugin.total(core.FFIArray.from(Point, [{ x: 4 }])), 4);
  assert.throws(() => plugin.swap(new Big()), TypeError);
  assert.deepEqual([...plugin.Route.route()].map(({ by }) => by), [5, 6]);
});

Deno.test("a struct has the other's structs, enums and callbacks as fields", () => {
  const line = new plugin.Line({
    ends: [{}, { x: 2, y: 3 }],
    mode: Mode.EXACT,
    measure: (point, mode) => point.sum() * mode,
  });
  assert.equal(line.run(), 20);
});

Deno.test("a callback type keeps its conversions and its @failure", () => {
  assert.equal(plugin.visit((point, mode) => point.sum() + mode), 11);
  assert.equal(
    plugin.reflect(({ x }, style) => new Point({ y: x * style })),
    6,
  );
  const failure = new Error("thrown");
  const fail = () => {
    throw failure;
  };
  assert.throws(() => plugin.visit(fail), (error) => error === failure);
  assert.equal(plugin.lastAnswer(), -1);
  assert.throws(
    () => plugin.visit(() => core.apply(fail)),
    (error) => error === failure,
  );
});

Deno.test("a function that one library hands over can be called, and passed to the other", () => {
  const subtract = plugin.subtracter();
  assert.deepEqual([subtract(5, 1), core.apply(subtract)], [4, 3]);
  assert.ok(plugin.isSubtracter(subtract));
  assert.equal(plugin.twice(core.adder()), 6);
  assert.equal(plugin.gauge()(new Point({ x: 2 }), Mode.EXACT), 8);
  assert.equal(plugin.visit(plugin.gauge()), 12);
});

Deno.test("the generated code is clean, and its types join up", () => {
  assertClean(
    folder,
    `import * as core from "./core/mod.ts";
    import * as plugin from "./plugin/mod.ts";
    const mode: core.Mode = plugin.other();
    const f: core.BinaryFunction = plugin.subtracter()!;
    plugin.visit((point: core.Point) => core.apply(f) + point.x + mode);
    // @ts-expect-error: not a Point
    plugin.swap(new core.Big());`,
  );
});
