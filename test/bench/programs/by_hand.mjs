/** The loops of the call rows, as they are written by hand over `Deno.dlopen`. */

import { library } from "../../../bindings/cairo/mod.ts";

const { symbols: c } = Deno.dlopen("./libfixture.so", {
  add: { parameters: ["i32", "i32"], result: "i32" },
  measure: { parameters: ["buffer"], result: "i32" },
  counter_new: { parameters: ["i32"], result: "pointer" },
  counter_free: { parameters: ["pointer"], result: "void" },
  counter_add: { parameters: ["pointer", "i32"], result: "i32" },
  counter_get_range: {
    parameters: ["pointer", "buffer", "buffer"],
    result: "void",
  },
  counter_get_matrix: { parameters: ["pointer", "buffer"], result: "void" },
  greeting: { parameters: [], result: "pointer" },
  diagonal: { parameters: ["f64"], result: { struct: ["f64", "f64"] } },
  repeat: { parameters: ["pointer", "i32"], result: "i32" },
});
const { symbols: cairo } = Deno.dlopen(library.path, {
  cairo_image_surface_create: {
    parameters: ["i32", "i32", "i32"],
    result: "pointer",
  },
  cairo_create: { parameters: ["pointer"], result: "pointer" },
  cairo_new_path: { parameters: ["pointer"], result: "void" },
  cairo_line_to: { parameters: ["pointer", "f64", "f64"], result: "void" },
  cairo_status: { parameters: ["pointer"], result: "i32" },
});

// As constants, the functions cost no look-up.
const { add, counter_add, counter_free, counter_new, greeting, repeat } = c;
const { cairo_line_to, cairo_status } = cairo;

const TEXTS = ["twenty-two characters.", "and twenty-two of them"];
const counter = counter_new(7);
const context = cairo.cairo_create(cairo.cairo_image_surface_create(0, 8, 8));
const reused = new Float64Array(new ArrayBuffer(48));
const encoder = new TextEncoder();
const step = new Deno.UnsafeCallback(
  { parameters: ["i32"], result: "i32" },
  (n) => n + 1,
);
const registry = new FinalizationRegistry(counter_free);

export function scalar(count) {
  let total = 0;
  for (let n = 0; n < count; n++) {
    total = add(total, n) & 0xffff;
  }
  return total;
}

export function method(count) {
  let total = 0;
  for (let n = 0; n < count; n++) {
    total = counter_add(counter, total) & 0xffff;
  }
  return total;
}

export function lineTo(count) {
  let total = 0;
  for (let n = 0; n < count; n++) {
    if ((n & 255) === 0) cairo.cairo_new_path(context);
    cairo_line_to(context, n & 255, n & 1);
    if (cairo_status(context) === 0) total++;
  }
  return total;
}

export function stringIn(count) {
  let total = 0;
  for (let n = 0; n < count; n++) {
    total += c.measure(encoder.encode(`${TEXTS[n & 1]}\0`));
  }
  return total;
}

export function literalIn(count) {
  let total = 0;
  for (let n = 0; n < count; n++) {
    total += c.measure(encoder.encode("twenty-two characters.\0"));
  }
  return total;
}

export function outs(count) {
  let total = 0;
  for (let n = 0; n < count; n++) {
    const low = new Float64Array(1);
    const high = new Float64Array(1);
    c.counter_get_range(counter, low, high);
    total += low[0] + high[0];
  }
  return total;
}

export function into(count) {
  let total = 0;
  for (let n = 0; n < count; n++) {
    const matrix = new Float64Array(6);
    c.counter_get_matrix(counter, matrix);
    total += matrix[0] + matrix[5];
  }
  return total;
}

export function intoReused(count) {
  let total = 0;
  for (let n = 0; n < count; n++) {
    c.counter_get_matrix(counter, reused);
    total += reused[0] + reused[5];
  }
  return total;
}

export function smallValueOut(count) {
  let total = 0;
  for (let n = 0; n < count; n++) {
    total += new Float64Array(c.diagonal(n).buffer)[1];
  }
  return total;
}

export function stringOut(count) {
  let total = 0;
  for (let n = 0; n < count; n++) {
    total += Deno.UnsafePointerView.getCString(greeting()).length;
  }
  return total;
}

export function callbackOften(count) {
  let total = 0;
  for (let n = 0; n < count; n++) {
    total += repeat(step.pointer, 100);
  }
  return total;
}

export function create(count) {
  let total = 0;
  for (let n = 0; n < count; n++) {
    counter_free(counter_new(n));
    total++;
  }
  return total;
}

export function collect(count) {
  let total = 0;
  for (let n = 0; n < count; n++) {
    const pointer = counter_new(n);
    registry.register({ pointer }, pointer);
    total++;
  }
  return total;
}
