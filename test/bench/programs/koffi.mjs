/**
 * The loops of the call rows, through koffi. Where its manual offers several ways,
 * each has a loop: plain values, reused typed arrays, or a view of C's memory.
 */

import { createRequire } from "node:module";
import process from "node:process";
import { BYTES, KINDS, POINTS } from "./inputs.mjs";

const koffi = createRequire(`${process.cwd()}/`)("koffi");
const library = koffi.load("./libfixture.so");

const doubles = (...names) =>
  Object.fromEntries(names.map((name) => [name, "double"]));
koffi.opaque("counter_t");
koffi.struct("point_t", doubles("x", "y"));
koffi.struct("matrix_t", doubles("xx", "yx", "xy", "yy", "x0", "y0"));
const Step = koffi.proto("int step_t(int n)");

const add = library.func("int add(int, int)");
const last = library.func("int last(const uint8_t *, int)");
const measure = library.func("int measure(const char *)");
const greeting = library.func("const char *greeting()");
const counterNew = library.func("counter_t *counter_new(int)");
const counterFree = library.func("void counter_free(counter_t *)");
const counterAdd = library.func("int counter_add(counter_t *, int)");
const getRange = library.func(
  "void counter_get_range(counter_t *, _Out_ double *, _Out_ double *)",
);
const getRangeAt = library.func(
  "void counter_get_range(void *, void *, void *)",
);
const getMatrix = library.func(
  "void counter_get_matrix(counter_t *, _Out_ matrix_t *)",
);
const getMatrixAt = library.func("void counter_get_matrix(void *, void *)");
const trace = library.func("double trace(const matrix_t *)");
const dot = library.func("double dot(point_t, point_t)");
const diagonal = library.func("point_t diagonal(double)");
const scaling = library.func("matrix_t scaling(double)");
const sumPoints = library.func("double sum_points(const point_t *, int)");
const repeat = library.func("int repeat(step_t *, int)");

const TEXTS = ["twenty-two characters.", "and twenty-two of them"];
const counter = counterNew(7);
const point = { x: 1.5, y: 2 };
const matrix = {};
const [low, high] = [[0], [0]];
const [first, second] = [new Float64Array(16), new Float64Array(16)];
const address = koffi.alloc("double", 6);
const nextAddress = address + 8n;
const native = new Float64Array(koffi.view(address, 48));
const step = (n) => n + 1;
const registered = koffi.register(step, koffi.pointer(Step));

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
    total = counterAdd(counter, total) & 0xffff;
  }
  return total;
}

export function stringIn(count) {
  let total = 0;
  for (let n = 0; n < count; n++) {
    total += measure(TEXTS[n & 1]);
  }
  return total;
}

export function literalIn(count) {
  let total = 0;
  for (let n = 0; n < count; n++) {
    total += measure("twenty-two characters.");
  }
  return total;
}

export function outs(count) {
  let total = 0;
  for (let n = 0; n < count; n++) {
    getRange(counter, low, high);
    total += low[0] + high[0];
  }
  return total;
}

export function outsTyped(count) {
  let total = 0;
  for (let n = 0; n < count; n++) {
    getRangeAt(counter, first, second);
    total += first[0] + second[0];
  }
  return total;
}

export function outsNative(count) {
  let total = 0;
  for (let n = 0; n < count; n++) {
    getRangeAt(counter, address, nextAddress);
    total += native[0] + native[1];
  }
  return total;
}

export function into(count) {
  let total = 0;
  for (let n = 0; n < count; n++) {
    getMatrix(counter, matrix);
    total += matrix.xx + matrix.y0;
  }
  return total;
}

export function intoTyped(count) {
  let total = 0;
  for (let n = 0; n < count; n++) {
    getMatrixAt(counter, first);
    total += first[0] + first[5];
  }
  return total;
}

export function intoNative(count) {
  let total = 0;
  for (let n = 0; n < count; n++) {
    getMatrixAt(counter, address);
    total += native[0] + native[5];
  }
  return total;
}

export function newStruct(count) {
  let total = 0;
  for (let n = 0; n < count; n++) {
    total += trace({ xx: n, yx: 0, xy: 0, yy: 1.5, x0: 2, y0: 3 });
  }
  return total;
}

export function newStructTyped(count) {
  let total = 0;
  for (let n = 0; n < count; n++) {
    total += trace(Float64Array.of(n, 0, 0, 1.5, 2, 3));
  }
  return total;
}

export function valueIn(count) {
  let total = 0;
  for (let n = 0; n < count; n++) {
    point.x = n;
    total += dot(point, point);
  }
  return total;
}

export function smallValueOut(count) {
  let total = 0;
  for (let n = 0; n < count; n++) {
    total += diagonal(n).y;
  }
  return total;
}

export function largeValueOut(count) {
  let total = 0;
  for (let n = 0; n < count; n++) {
    total += scaling(n).yy;
  }
  return total;
}

export function stringOut(count) {
  let total = 0;
  for (let n = 0; n < count; n++) {
    total += greeting().length;
  }
  return total;
}

export function callbackOnce(count) {
  let total = 0;
  for (let n = 0; n < count; n++) {
    total += repeat(step, 1);
  }
  return total;
}

export function callbackOnceRegistered(count) {
  let total = 0;
  for (let n = 0; n < count; n++) {
    total += repeat(registered, 1);
  }
  return total;
}

export function callbackOften(count) {
  let total = 0;
  for (let n = 0; n < count; n++) {
    total += repeat(step, 100);
  }
  return total;
}

export function callbackOftenRegistered(count) {
  let total = 0;
  for (let n = 0; n < count; n++) {
    total += repeat(registered, 100);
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
    total += measure(texts[n & 1]);
  }
  return total;
}

export function structArray(count) {
  let total = 0;
  for (let n = 0; n < count; n++) {
    total += sumPoints(POINTS, POINTS.length);
  }
  return total;
}

export function create(count) {
  let total = 0;
  for (let n = 0; n < count; n++) {
    counterFree(counterNew(n));
    total++;
  }
  return total;
}
