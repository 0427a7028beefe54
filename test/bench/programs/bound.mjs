/** The loops of the call rows, through generated bindings. */

import {
  add,
  Counter,
  diagonal,
  dot,
  FFIArray,
  greeting,
  last,
  liveCounters,
  Matrix,
  measure,
  Point,
  repeat,
  scaling,
  sumPoints,
  trace,
} from "fixture";
import { Context, Format, ImageSurface } from "../../../bindings/cairo/mod.ts";
import { untilFreed } from "./collecting.mjs";
import { BYTES, KINDS, POINTS } from "./inputs.mjs";

const TEXTS = ["twenty-two characters.", "and twenty-two of them"];
const counter = Counter.new(7);
const context = Context.newFor(ImageSurface.new(Format.ARGB32, 8, 8));
const matrix = new Matrix();
const point = new Point({ x: 1.5, y: 2 });
const points = FFIArray.from(Point, POINTS);
const step = (n) => n + 1;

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
    total = counter.add(total) & 0xffff;
  }
  return total;
}

export function lineTo(count) {
  let total = 0;
  for (let n = 0; n < count; n++) {
    if ((n & 255) === 0) context.newPath();
    context.lineTo(n & 255, n & 1);
    total++;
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
    const { low, high } = counter.getRange();
    total += low + high;
  }
  return total;
}

export function into(count) {
  let total = 0;
  for (let n = 0; n < count; n++) {
    counter.getMatrixInto(matrix);
    total += matrix.xx + matrix.y0;
  }
  return total;
}

export function newStruct(count) {
  let total = 0;
  for (let n = 0; n < count; n++) {
    total += trace(new Matrix({ xx: n, yx: 0, xy: 0, yy: 1.5, x0: 2, y0: 3 }));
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

export function callbackOften(count) {
  let total = 0;
  for (let n = 0; n < count; n++) {
    total += repeat(step, 100);
  }
  return total;
}

export function create(count) {
  let total = 0;
  for (let n = 0; n < count; n++) {
    const made = Counter.new(n);
    made.release();
    total++;
  }
  return total;
}

export function buffer(count) {
  let total = 0;
  for (let n = 0; n < count; n++) {
    total += last(BYTES);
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
    total += sumPoints(POINTS);
  }
  return total;
}

export function structFields(count) {
  let total = 0;
  for (let n = 0; n < count; n++) {
    for (let index = 0; index < points.length; index++) {
      total += points.at(index).x;
    }
  }
  return total;
}

function abandon(count) {
  let total = 0;
  for (let n = 0; n < count; n++) {
    if (Counter.new(n) !== null) total++;
  }
  return total;
}

export const collect = (count) => untilFreed(count, abandon, liveCounters);
