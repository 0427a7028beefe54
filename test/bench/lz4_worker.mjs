/**
 * Times size-prefixed blocks for `lz4_allocating.ts`: it answers each line
 * `DIRECTION SIZE` with a speed. It is JavaScript so that Node runs it too.
 */

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import process from "node:process";
import { createInterface } from "node:readline";
import { setImmediate } from "node:timers/promises";

const BATCH_BYTES = 10e6;

const [subject, folder] = process.argv.slice(2);
const sample = readFileSync(`${folder}/sample`);

async function load() {
  if (subject === "napi") {
    const napi = createRequire(`${folder}/`)("lz4-napi");
    return { compress: napi.compressSync, decompress: napi.uncompressSync };
  }
  const lz4 = await import("../../bindings/lz4/mod.ts");
  return {
    compress: (data) => lz4.compressBlock(data, { sizePrefix: true }),
    decompress: (block) => lz4.decompressBlock(block, { sizePrefix: true }),
  };
}

function repeat(call, input, calls) {
  let total = 0;
  while (calls--) total += call(input).length;
  return total;
}

const codec = await load();
const blocks = new Map();
for await (const line of createInterface({ input: process.stdin })) {
  const [direction, digits] = line.split(" ");
  const size = Number(digits);
  const content = sample.subarray(0, size);
  if (!blocks.has(size)) {
    blocks.set(size, codec.compress(content));
    assert.ok(content.equals(codec.decompress(blocks.get(size))));
  }
  const block = blocks.get(size);
  const [input, output] = direction === "compress"
    ? [content, block]
    : [block, content];
  const calls = Math.ceil(BATCH_BYTES / size);

  const start = performance.now();
  const total = repeat(codec[direction], input, calls);
  // Freeing results is part of their cost, and finalizers run between tasks.
  await setImmediate();
  const elapsed = performance.now() - start;
  assert.equal(total, calls * output.length);
  process.stdout.write(`${calls * size / 1000 / elapsed}\n`);
}
