/** The data that the LZ4 block loops work on. */

import { readFileSync } from "node:fs";

const sample = readFileSync("sample");

/** Room for any result. */
export const target = new Uint8Array(sample.length * 1.1);

/** A function from a size to that much content and its block, each made once. */
export function inputs(compress) {
  const made = new Map();
  return (size) => {
    if (!made.has(size)) {
      const content = sample.subarray(0, size);
      made.set(size, { content, block: compress(content) });
    }
    return made.get(size);
  };
}
