/** The scene of `scene.mjs`, as raw calls: with no checks, and with the status asked after each. */

import { library } from "../../../bindings/cairo/mod.ts";

const PLAIN = { parameters: ["pointer"], result: "void" };
const POINT = { parameters: ["pointer", "f64", "f64"], result: "void" };
const GETTER = { parameters: ["pointer"], result: "pointer" };
const { symbols: c } = Deno.dlopen(library.path, {
  cairo_image_surface_create: {
    parameters: ["i32", "i32", "i32"],
    result: "pointer",
  },
  cairo_image_surface_get_data: GETTER,
  cairo_create: GETTER,
  cairo_move_to: POINT,
  cairo_line_to: POINT,
  cairo_close_path: PLAIN,
  cairo_fill: PLAIN,
  cairo_new_path: PLAIN,
  cairo_status: { parameters: ["pointer"], result: "i32" },
  cairo_destroy: PLAIN,
  cairo_surface_flush: PLAIN,
  cairo_surface_destroy: PLAIN,
});
const { cairo_close_path, cairo_line_to, cairo_move_to } = c;
const { cairo_fill, cairo_new_path, cairo_status } = c;
const A8 = 2;

function unchecked(context, fills) {
  for (let n = 0; n < 20000; n++) {
    const x = n * 7 % 500 + 0.5;
    const y = n * 13 % 499 + 0.5;
    cairo_move_to(context, x + 2, y);
    cairo_line_to(context, x + 4, y + 2);
    cairo_line_to(context, x + 2, y + 4);
    cairo_line_to(context, x, y + 2);
    cairo_close_path(context);
    if (fills) cairo_fill(context);
    else cairo_new_path(context);
  }
}

function fail() {
  throw new Error("cairo failed");
}

function checked(context, fills) {
  for (let n = 0; n < 20000; n++) {
    const x = n * 7 % 500 + 0.5;
    const y = n * 13 % 499 + 0.5;
    cairo_move_to(context, x + 2, y);
    if (cairo_status(context) !== 0) fail();
    cairo_line_to(context, x + 4, y + 2);
    if (cairo_status(context) !== 0) fail();
    cairo_line_to(context, x + 2, y + 4);
    if (cairo_status(context) !== 0) fail();
    cairo_line_to(context, x, y + 2);
    if (cairo_status(context) !== 0) fail();
    cairo_close_path(context);
    if (cairo_status(context) !== 0) fail();
    if (fills) cairo_fill(context);
    else cairo_new_path(context);
    if (cairo_status(context) !== 0) fail();
  }
}

function draw(diamonds, fills) {
  const surface = c.cairo_image_surface_create(A8, 512, 512);
  const context = c.cairo_create(surface);
  diamonds(context, fills);
  c.cairo_surface_flush(surface);
  const data = c.cairo_image_surface_get_data(surface);
  const row = Deno.UnsafePointerView.getArrayBuffer(data, 512, 512 * 100);
  const total = new Uint8Array(row).reduce((sum, byte) => sum + byte, 0);
  c.cairo_destroy(context);
  c.cairo_surface_destroy(surface);
  return total;
}

function repeat(count, diamonds, fills) {
  let total = 0;
  while (count--) total += draw(diamonds, fills);
  return total;
}

export const filled = (count) => repeat(count, unchecked, true);
export const paths = (count) => repeat(count, unchecked, false);
export const filledChecked = (count) => repeat(count, checked, true);
export const pathsChecked = (count) => repeat(count, checked, false);
