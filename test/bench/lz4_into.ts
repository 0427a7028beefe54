/** Measures the `…Into` functions against bare `Deno.dlopen` calls. */

import assert from "node:assert/strict";
import {
  compressBlock,
  compressBlockInto,
  compressBound,
  decompressBlockInto,
  native,
} from "../../bindings/lz4/mod.ts";
import { medians, type Row, SIZES, speedSince } from "./lz4_measure.ts";

const SIGNATURE = {
  parameters: ["buffer", "buffer", "i32", "i32"],
  result: "i32",
} as const;

const { symbols: raw } = Deno.dlopen(native.library.path, {
  LZ4_compress_default: SIGNATURE,
  LZ4_decompress_safe: SIGNATURE,
});

type Loop = (from: Uint8Array, to: Uint8Array, calls: number) => number;

// Four loops, not one with a callback, so that each call site sees one function.
const COMPRESS: Loop[] = [(from, to, calls) => {
  let total = 0;
  while (calls--) total += compressBlockInto(from, to);
  return total;
}, (from, to, calls) => {
  let total = 0;
  while (calls--) {
    total += raw.LZ4_compress_default(from, to, from.length, to.length);
  }
  return total;
}];

const DECOMPRESS: Loop[] = [(from, to, calls) => {
  let total = 0;
  while (calls--) total += decompressBlockInto(from, to);
  return total;
}, (from, to, calls) => {
  let total = 0;
  while (calls--) {
    total += raw.LZ4_decompress_safe(from, to, from.length, to.length);
  }
  return total;
}];

/** The rows for both directions at each size. */
export async function* intoRows(sample: Uint8Array): AsyncIterable<Row> {
  for (const [label, size] of SIZES) {
    const content = sample.subarray(0, size);
    const block = compressBlock(content);
    const target = new Uint8Array(compressBound(size));
    const calls = Math.ceil(1e6 / size);
    for (
      const [name, loops, source, length] of [
        ["compressBlockInto", COMPRESS, content, block.length],
        ["decompressBlockInto", DECOMPRESS, block, size],
      ] as const
    ) {
      const contenders = loops.map((loop) => () => {
        const start = performance.now();
        const total = loop(source, target, calls);
        const speed = speedSince(start, calls * size);
        assert.equal(total, calls * length);
        return speed;
      });
      // Only short calls need the JIT to have finished with them.
      const rounds = size === 1024 ? 1001 : calls === 1 ? 31 : 201;
      const warmUp = size === 1024 ? rounds : 2;
      const [ours, theirs] = await medians(contenders, rounds, warmUp);
      const work = `${name} ${label}`;
      yield { work, peer: "the raw call", ours, theirs, target: 0.97 };
    }
  }
}
