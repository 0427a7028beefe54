/**
 * Walks a block without decoding it, to learn its size or what is wrong with
 * it: C says only that decoding failed.
 * @see https://github.com/lz4/lz4/blob/dev/doc/lz4_Block_format.md
 */

import { Lz4Error } from "./error.ts";

const MIN_MATCH = 4;

/**
 * Returns the length of the content of `block`, or the reason why it has none.
 * `history` is the dictionary's length. Knowing the `expected` length tells
 * bytes after the block from a fault inside it.
 */
export function measureBlock(
  block: Uint8Array,
  history: number,
  expected?: number,
): number | Lz4Error {
  let at = 0;
  let size = 0;
  let expectedEnd: number | undefined;
  let isCorrupt = false;

  const readLength = (nibble: number): number => {
    if (nibble < 15) return nibble;
    let length = nibble;
    for (; block[at] === 255; at++) length += 255;
    return length + (block[at++] ?? 0);
  };

  while (at < block.length) {
    const token = block[at++];
    const literals = readLength(token >> 4);
    at += literals;
    size += literals;
    if (at === block.length) return size;
    if (size === expected && at < block.length) expectedEnd = at;
    if (at + 2 > block.length) break;

    const offset = block[at++] | block[at++] << 8;
    isCorrupt = offset === 0 || offset > size + history;
    if (isCorrupt) break;
    size += MIN_MATCH + readLength(token & 15);
  }

  if (expectedEnd !== undefined) {
    return new Lz4Error(
      "trailing-data",
      `trailing data (${
        block.length - expectedEnd
      } bytes) follows the LZ4 block`,
    );
  }
  return isCorrupt
    ? new Lz4Error(
      "corrupt",
      "the LZ4 block is corrupt, or needs a dictionary or sizePrefix: " +
        "it refers to bytes that are not there",
    )
    : new Lz4Error("truncated", "the LZ4 block is truncated: it is cut short");
}
