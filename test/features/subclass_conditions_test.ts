/** Subclasses that a type tag alone does not tell apart. */

import assert from "node:assert/strict";
import { bind, diagnose } from "../support/bind.ts";

const { Shape } = await bind(
  `class Shape = shape_t {
     @release void free_shape(self);
     @tag int kind(self);
     int sides(self);
     unownedNew: Shape new_shape(int kind, int sides);
   }
   @tag(1) @when(sides(self) == 4) class Square extends Shape {}
   @when(sides(self) == 0) class Circle extends Shape {}`,
  `int *new_shape(int kind, int sides) {
     return memcpy(malloc(2 * sizeof(int)), (int[]){kind, sides}, 2 * sizeof(int));
   }
   void free_shape(int *shape) { free(shape); }
   int kind(int *shape) { return shape[0]; }
   int sides(int *shape) { return shape[1]; }`,
);

Deno.test("@when narrows a tag, or stands in for one", () => {
  assert.equal(Shape.new(1, 4).constructor.name, "Square");
  assert.equal(Shape.new(1, 3).constructor.name, "Shape");
  assert.equal(Shape.new(2, 4).constructor.name, "Shape");
  assert.equal(Shape.new(1, 0).constructor.name, "Circle");
});

Deno.test("@when needs a parent class", () => {
  assert.match(diagnose("@when(1) class A {}")[0].message, /does not apply/);
});
