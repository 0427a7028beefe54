/** The loops of the call rows through the FFI that is built into Bun or Node. */

import { Buffer } from "node:buffer";
import process from "node:process";
import { BYTES, KINDS, POINTS } from "./inputs.mjs";

const { addressOf, greeting, measureAt, step, symbols } = await import(
  `./${process.versions.bun ? "bun" : "node"}_symbols.mjs`
);
const { add, counter_add, counter_free, counter_new, last, measure } = symbols;
const { counter_get_matrix, counter_get_range, repeat, sum_points } = symbols;

const TEXTS = ["twenty-two characters.", "and twenty-two of them"];
const counter = counter_new(7);
const reused = new Float64Array(new ArrayBuffer(48));
const reusedAt = addressOf(reused);
const secondAt = addressOf(reused.subarray(1));
const scratch = Buffer.alloc(32 * 1024);
const scratchAt = addressOf(scratch);
const points = new Float64Array(new ArrayBuffer(POINTS.length * 16));
const pointsAt = addressOf(points);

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

export function buffer(count) {
  let total = 0;
  for (let n = 0; n < count; n++) {
    total += last(BYTES, BYTES.length);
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

export function text(count, kind) {
  const texts = KINDS[kind];
  let total = 0;
  for (let n = 0; n < count; n++) {
    total += measure(texts[n & 1]);
  }
  return total;
}

export function textWritten(count, kind) {
  const texts = KINDS[kind];
  let total = 0;
  for (let n = 0; n < count; n++) {
    scratch[scratch.write(texts[n & 1])] = 0;
    total += measureAt(scratchAt);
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
    counter_free(counter_new(n));
    total++;
  }
  return total;
}
