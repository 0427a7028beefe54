/** The loops of the LZ4 block rows, as bare `Deno.dlopen` calls. */

import { native } from "../../../bindings/lz4/mod.ts";
import { plain } from "./lz4_bound.mjs";
import { target } from "./lz4_inputs.mjs";

const SIGNATURE = {
  parameters: ["buffer", "buffer", "i32", "i32"],
  result: "i32",
};
const { compress, decompress } = Deno.dlopen(native.library.path, {
  compress: { name: "LZ4_compress_default", ...SIGNATURE },
  decompress: { name: "LZ4_decompress_safe", ...SIGNATURE },
}).symbols;

export function intoCompress(count, size) {
  const { content } = plain(size);
  let total = 0;
  while (count--) {
    total += compress(content, target, content.length, target.length);
  }
  return total;
}

export function intoDecompress(count, size) {
  const { block } = plain(size);
  let total = 0;
  while (count--) {
    total += decompress(block, target, block.length, target.length);
  }
  return total;
}
