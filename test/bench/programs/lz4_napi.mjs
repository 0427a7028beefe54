/** The loops of the LZ4 block rows, through lz4-napi. Its blocks have a size prefix. */

import { createRequire } from "node:module";
import process from "node:process";
import { inputs } from "./lz4_inputs.mjs";

const { compressSync, uncompressSync } = createRequire(`${process.cwd()}/`)(
  "lz4-napi",
);
const prefixed = inputs(compressSync);

export function newCompress(count, size) {
  const { content } = prefixed(size);
  let total = 0;
  while (count--) total += compressSync(content)[1];
  return total;
}

export function newDecompress(count, size) {
  const { block } = prefixed(size);
  let total = 0;
  while (count--) total += uncompressSync(block)[size - 1];
  return total;
}
