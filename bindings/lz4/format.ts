/**
 * The facts of LZ4's formats that are needed outside C.
 * @see https://github.com/lz4/lz4/blob/dev/doc/lz4_Frame_format.md
 */

import {
  LZ4F_MAGIC_SKIPPABLE_START,
  LZ4F_MAGICNUMBER,
} from "./generated/mod.ts";

/** The length of a magic number, a block's size field and a size prefix. */
export const WORD = 4;

/** C counts the bytes of a block's source and target in an `int`. */
export const MAX_INT = 2 ** 31 - 1;

/** No block decodes to more than this many times its length. */
export const MAX_RATIO = 255;

/**
 * A stated size is not allocated on trust beyond this many times the input's
 * length; past that, the data has to prove it.
 */
export const PLAUSIBLE_RATIO = 16;

const LEGACY_MAGIC = 0x184c2102;

/** The longest block that `length` bytes can become. */
export function blockBound(length: number): number {
  return length + Math.floor(length / 255) + 16;
}

/** Reads a little-endian 32-bit number. Bytes past the end count as zero. */
export function readWord(bytes: Uint8Array, at: number): number {
  return (bytes[at] | bytes[at + 1] << 8 | bytes[at + 2] << 16 |
    bytes[at + 3] << 24) >>> 0;
}

/** Writes a little-endian 32-bit number at the start of `bytes`. */
export function writeWord(bytes: Uint8Array, word: number): void {
  for (let at = 0; at < WORD; at++) bytes[at] = word >>> 8 * at;
}

/** The kind of frame that `word` starts, judged by its first `length` bytes. */
export function frameKind(
  word: number,
  length = WORD,
): "standard" | "skippable" | "legacy" | undefined {
  const seen = 2 ** (8 * length) - 1;
  if (((word ^ LZ4F_MAGICNUMBER) & seen) === 0) return "standard";
  if (((word ^ LZ4F_MAGIC_SKIPPABLE_START) & seen & ~0xf) === 0) {
    return "skippable";
  }
  return ((word ^ LEGACY_MAGIC) & seen) === 0 ? "legacy" : undefined;
}

/**
 * An upper bound on the content of a frame at the start of `bytes`, from the
 * blocks that are really there; 0 if there is none. It validates nothing.
 */
export function estimateContent(bytes: Uint8Array): number {
  if (readWord(bytes, 0) !== LZ4F_MAGICNUMBER) return 0;
  const flags = bytes[4];
  const dictionaryId = flags & 0x01 ? WORD : 0;
  const contentSize = flags & 0x08 ? 2 * WORD : 0;
  const blockChecksum = flags & 0x10 ? WORD : 0;
  const blockSize = 1 << 8 + 2 * (bytes[5] >> 4 & 7);

  let total = 0;
  let at = 7 + contentSize + dictionaryId;
  for (let word; (word = readWord(bytes, at)) !== 0;) {
    const length = word & 0x7fffffff;
    at += WORD + length + blockChecksum;
    if (at > bytes.length) break;
    const isStored = word !== length;
    total += isStored ? length : Math.min(blockSize, length * MAX_RATIO);
  }
  if (contentSize === 0) return total;
  return Math.min(total, readWord(bytes, 6) + readWord(bytes, 10) * 2 ** 32);
}
