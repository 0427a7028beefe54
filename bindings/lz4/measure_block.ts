/**
 * Walks a block without decoding it, to learn its size or what is wrong with
 * it: C says only that decoding failed.
 * @see https://github.com/lz4/lz4/blob/dev/doc/lz4_Block_format.md
 */

import { Lz4Error } from "./error.ts";

const MIN_MATCH = 4;

/** A block with a match must end with this many literal bytes. */
const LAST_LITERALS = 5;

/** Its last match must start at least this many bytes before the content's end. */
const LAST_MATCH_DISTANCE = 12;

/** What a walk found. */
export interface Measure {
  /** The length of the content. */
  readonly size: number;
  /** The end-of-block rule that it breaks. C decodes some such blocks, given room. */
  readonly brokenRule: string | undefined;
}

/**
 * Measures the content of `block`, or returns the reason why it has none.
 * `history` is the dictionary's length. Knowing the `expected` length tells
 * bytes after the block from a fault inside it.
 */
export function measureBlock(
  block: Uint8Array,
  history: number,
  expected?: number,
): Measure | Lz4Error {
  let at = 0;
  let size = 0;
  let expectedEnd: number | undefined;
  let isCorrupt = false;
  let endsInMatch = false;
  let lastMatch: number | undefined;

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
    if (at === block.length) {
      return { size, brokenRule: brokenRule(literals, lastMatch, size) };
    }
    if (size === expected && at < block.length) expectedEnd = at;
    if (at + 2 > block.length) break;

    const offset = block[at++] | block[at++] << 8;
    isCorrupt = offset === 0 || offset > size + history;
    if (isCorrupt) break;
    lastMatch = size;
    size += MIN_MATCH + readLength(token & 15);
    endsInMatch = at === block.length;
  }

  if (expectedEnd !== undefined) {
    return new Lz4Error(
      "trailing-data",
      `trailing data (${
        block.length - expectedEnd
      } bytes) follows the LZ4 block`,
    );
  }
  if (endsInMatch) {
    // Only a stated size tells this from a block that was cut after a match.
    return size === expected
      ? endOfBlockError("it ends with a match, not with literals")
      : new Lz4Error(
        "truncated",
        "the LZ4 block is truncated: it is cut short after a match, " +
          "or breaks the end-of-block rules by ending with one",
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

/** The error for a block that is sound but for how it ends. */
export function endOfBlockError(
  rule: string,
  options?: ErrorOptions,
): Lz4Error {
  return new Lz4Error(
    "corrupt",
    `the LZ4 block breaks the format's end-of-block rules: ${rule}. ` +
      "The compressor that wrote it is at fault",
    options,
  );
}

function brokenRule(
  lastLiterals: number,
  lastMatch: number | undefined,
  size: number,
): string | undefined {
  if (lastMatch === undefined) return undefined;
  if (lastLiterals < LAST_LITERALS) {
    return `its last ${LAST_LITERALS} bytes must be literals, and only ${lastLiterals} are`;
  }
  if (size - lastMatch >= LAST_MATCH_DISTANCE) return undefined;
  return `its last match must start at least ${LAST_MATCH_DISTANCE} bytes ` +
    `before the end, and starts ${size - lastMatch} before it`;
}
