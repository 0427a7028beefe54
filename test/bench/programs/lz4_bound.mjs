/** The loops of the LZ4 block rows, through the binding. */

import {
  compressBlock,
  compressBlockInto,
  decompressBlock,
  decompressBlockInto,
} from "../../../bindings/lz4/mod.ts";
import { inputs, target } from "./lz4_inputs.mjs";

export const plain = inputs(compressBlock);
const prefixed = inputs((data) => compressBlock(data, { sizePrefix: true }));

export function intoCompress(count, size) {
  const { content } = plain(size);
  let total = 0;
  while (count--) total += compressBlockInto(content, target);
  return total;
}

export function intoDecompress(count, size) {
  const { block } = plain(size);
  let total = 0;
  while (count--) total += decompressBlockInto(block, target);
  return total;
}

export function newCompress(count, size) {
  const { content } = prefixed(size);
  let total = 0;
  while (count--) total += compressBlock(content, { sizePrefix: true })[1];
  return total;
}

export function newDecompress(count, size) {
  const { block } = prefixed(size);
  let total = 0;
  while (count--) {
    total += decompressBlock(block, { sizePrefix: true })[size - 1];
  }
  return total;
}
