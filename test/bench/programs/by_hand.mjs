/** The loops of the call rows, as unchecked calls over `Deno.dlopen` that are tuned by hand. */

import { library } from "../../../bindings/cairo/mod.ts";
import { untilFreed } from "./collecting.mjs";
import { BYTES, KINDS, POINTS } from "./inputs.mjs";
import { encodeByLoop } from "./utf8.mjs";

const { symbols: c } = Deno.dlopen("./libfixture.so", {
  add: { parameters: ["i32", "i32"], result: "i32" },
  last: { parameters: ["buffer", "i32"], result: "i32" },
  measure: { parameters: ["pointer"], result: "i32" },
  live_counters: { parameters: [], result: "i32" },
  counter_new: { parameters: ["i32"], result: "pointer" },
  counter_free: { parameters: ["pointer"], result: "void" },
  counter_add: { parameters: ["pointer", "i32"], result: "i32" },
  counter_get_range: {
    parameters: ["pointer", "pointer", "pointer"],
    result: "void",
  },
  counter_get_matrix: { parameters: ["pointer", "pointer"], result: "void" },
  sum_points: { parameters: ["pointer", "i32"], result: "f64" },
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
const { counter_get_matrix, counter_get_range, last, measure, sum_points } = c;
const { diagonal } = c;
const { cairo_line_to, cairo_status } = cairo;

const TEXTS = ["twenty-two characters.", "and twenty-two of them"];
const counter = counter_new(7);
const context = cairo.cairo_create(cairo.cairo_image_surface_create(0, 8, 8));
const reused = new Float64Array(new ArrayBuffer(48));
const reusedBytes = new Uint8Array(reused.buffer);
const reusedAt = Deno.UnsafePointer.of(reused);
const secondAt = Deno.UnsafePointer.offset(reusedAt, 8);
const scratch = new Uint8Array(32 * 1024);
const scratchAt = Deno.UnsafePointer.of(scratch);
const points = new Float64Array(POINTS.length * 2);
const pointsAt = Deno.UnsafePointer.of(points);
const view = new DataView(
  Float64Array.from(POINTS.flatMap(({ x, y }) => [x, y])).buffer,
);
const encoder = new TextEncoder();
const step = new Deno.UnsafeCallback(
  { parameters: ["i32"], result: "i32" },
  (n) => n + 1,
);
// Only a call from JavaScript can be a fast one.
const registry = new FinalizationRegistry((pointer) => counter_free(pointer));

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

export function smallValueOut(count) {
  let total = 0;
  for (let n = 0; n < count; n++) {
    total += new Float64Array(diagonal(n).buffer)[1];
  }
  return total;
}

export function smallValueOutCopied(count) {
  let total = 0;
  for (let n = 0; n < count; n++) {
    reusedBytes.set(diagonal(n));
    total += reused[1];
  }
  return total;
}

export function stringIn(count) {
  let total = 0;
  for (let n = 0; n < count; n++) {
    encodeByLoop(TEXTS[n & 1], scratch);
    total += measure(scratchAt);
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

export function buffer(count) {
  let total = 0;
  for (let n = 0; n < count; n++) {
    total += last(BYTES, BYTES.length);
  }
  return total;
}

export function text(count, kind) {
  const texts = KINDS[kind];
  let total = 0;
  for (let n = 0; n < count; n++) {
    scratch[encoder.encodeInto(texts[n & 1], scratch).written] = 0;
    total += measure(scratchAt);
  }
  return total;
}

export function textByLoop(count, kind) {
  const texts = KINDS[kind];
  let total = 0;
  for (let n = 0; n < count; n++) {
    encodeByLoop(texts[n & 1], scratch);
    total += measure(scratchAt);
  }
  return total;
}

export function outs(count) {
  let total = 0;
  for (let n = 0; n < count; n++) {
    counter_get_range(counter, reusedAt, secondAt);
    total += reused[0] + reused[1];
  }
  return total;
}

export function into(count) {
  let total = 0;
  for (let n = 0; n < count; n++) {
    counter_get_matrix(counter, reusedAt);
    total += reused[0] + reused[5];
  }
  return total;
}

export function structArray(count) {
  let total = 0;
  for (let n = 0; n < count; n++) {
    for (let index = 0; index < POINTS.length; index++) {
      points[index * 2] = POINTS[index].x;
      points[index * 2 + 1] = POINTS[index].y;
    }
    total += sum_points(pointsAt, POINTS.length);
  }
  return total;
}

export function structFields(count) {
  let total = 0;
  for (let n = 0; n < count; n++) {
    for (let index = 0; index < POINTS.length; index++) {
      total += view.getFloat64(index * 16, true);
    }
  }
  return total;
}

function abandon(count) {
  let total = 0;
  for (let n = 0; n < count; n++) {
    const pointer = counter_new(n);
    registry.register({ pointer }, pointer);
    total++;
  }
  return total;
}

export const collect = (count) => untilFreed(count, abandon, c.live_counters);
