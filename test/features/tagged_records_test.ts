/** Tagged records, read from a C fixture. */

import assert from "node:assert/strict";
import { bind, diagnose } from "../support/bind.ts";

const STEP = `
  struct Step {
    @tag int kind;
    @span short length;
    short layer;
    union {
      @tag(1, -1) struct { double x, y; } move_to;
      @tag(2) struct {} lift;
    };
  }`;

const { Drawing, ReleasedError, ...rest } = await bind(
  `${STEP}
   class Drawing = drawing_t {
     @private @records(Step) int32_t *words;
     @private @length(words) int count;
     @release void free_drawing(self);
     unownedNew: Drawing new_drawing(int kind, int length, int count);
   }`,
  `struct move { int kind; short length, layer; double x, y; };
   struct lift { int kind; short length, layer; int unread[2]; };
   typedef struct { void *words; int count, padding; struct lift a; struct move b; } drawing_t;
   drawing_t *new_drawing(int kind, int length, int count) {
     drawing_t *d = malloc(sizeof *d);
     *d = (drawing_t){count ? &d->a : NULL, count, 0, {2, 4, 7}, {kind, length, 8, 1.5, -2}};
     return d;
   }
   void free_drawing(drawing_t *d) { free(d); }`,
);

Deno.test("records of different lengths read as plain objects", () => {
  for (const tag of [1, -1]) {
    assert.deepEqual([...Drawing.new(tag, 6, 10)], [
      { kind: "lift", layer: 7 },
      { kind: "moveTo", layer: 8, x: 1.5, y: -2 },
    ]);
  }
  assert.deepEqual([...Drawing.new(1, 6, 0)], []);
  assert.equal(rest.StepMoveTo, undefined);
});

Deno.test("a record that is unknown or does not fit is a RangeError", () => {
  assert.throws(() => [...Drawing.new(3, 6, 10)], /byte 16 .* unknown tag 3/);
  for (const [length, count] of [[0, 10], [-1, 10], [5, 10], [6, 9], [6, 5]]) {
    assert.throws(() => [...Drawing.new(1, length, count)], {
      name: "RangeError",
      message: "the Step at byte 16 is cut short",
    });
  }
});

Deno.test("a release ends an iteration that is under way", () => {
  const drawing = Drawing.new(1, 6, 10);
  const steps = drawing[Symbol.iterator]();
  steps.next();
  drawing.release();
  assert.throws(() => steps.next(), ReleasedError);
});

Deno.test("a tagged record that cannot work is reported", () => {
  const cases = [
    [STEP.replace("@tag int", "int").replace("@span", ""), /nothing chooses/],
    [STEP.replace("@tag(2)", "@tag(1)"), /has a case already/],
    [STEP.replace("double x, y", "char *x"), /only numbers/],
    [STEP.replace("double x, y", "int layer"), /layer/],
    ["struct S { @span int n; }", /needs a `@tag`/],
    ["struct S { @tag int n; }", /has cases/],
    [`${STEP} void draw(Step *step);`, /not a C type/],
    [`${STEP} class C { @records(Step) char *p; }`, /cannot hold/],
    ["class C { @records(C) char *p; @length(p) int n; }", /not a tagged/],
  ] as const;
  for (const [spec, message] of cases) {
    assert.match(diagnose(spec)[0]?.message ?? "", message);
  }
});
