/** Draws the line of `start_bound.ts` with raw calls: what loading libcairo itself costs. */

const path = Deno.build.os === "darwin" ? "libcairo.2.dylib" : "libcairo.so.2";
const { symbols: c } = Deno.dlopen(path, {
  cairo_image_surface_create: {
    parameters: ["i32", "i32", "i32"],
    result: "pointer",
  },
  cairo_create: { parameters: ["pointer"], result: "pointer" },
  cairo_move_to: { parameters: ["pointer", "f64", "f64"], result: "void" },
  cairo_line_to: { parameters: ["pointer", "f64", "f64"], result: "void" },
  cairo_stroke: { parameters: ["pointer"], result: "void" },
});

const context = c.cairo_create(c.cairo_image_surface_create(0, 100, 100));
c.cairo_move_to(context, 10, 10);
c.cairo_line_to(context, 90, 80);
c.cairo_stroke(context);
