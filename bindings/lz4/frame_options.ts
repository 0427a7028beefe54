/** Turns the options for writing a frame into C's preferences. */

import {
  checkCompressor,
  checkFlag,
  COMPRESSOR_OPTIONS,
  type CompressorOptions,
} from "./arguments.ts";
import { BlockMode, BlockSizeId, Preferences } from "./generated/mod.ts";

/** The options that every way of writing a frame takes. */
export interface FrameOptions extends CompressorOptions {
  /** The most content in a block: 65536, 262144 (the default), 1048576 or 4194304. */
  blockSize?: number;
  /** Lets a block refer to the one before it, for a smaller frame. Off by default. */
  linkedBlocks?: boolean;
  /** Adds a checksum to each block. Off by default. */
  blockChecksum?: boolean;
  /** Ends the frame with a checksum of its content. On by default. */
  contentChecksum?: boolean;
}

/** Checked `FrameOptions`. */
export interface FrameSettings {
  readonly preferences: Preferences;
  readonly blockSize: number;
  readonly dictionary: Uint8Array | undefined;
}

/** The names in `FrameOptions`. */
export const FRAME_OPTIONS = [
  ...COMPRESSOR_OPTIONS,
  "blockSize",
  "linkedBlocks",
  "blockChecksum",
  "contentChecksum",
];

const DEFAULT_BLOCK_SIZE = 262144;

const BLOCK_SIZES = new Map([
  [65536, BlockSizeId.max64KB],
  [262144, BlockSizeId.max256KB],
  [1048576, BlockSizeId.max1MB],
  [4194304, BlockSizeId.max4MB],
]);

/** Checks the values in `options`; the caller checks the names. */
export function checkFrameOptions(
  options: FrameOptions,
  caller: string,
): FrameSettings {
  const { level, isHigh, acceleration, dictionary } = checkCompressor(
    options,
    caller,
  );
  const { blockSize = DEFAULT_BLOCK_SIZE } = options;
  const blockSizeId = BLOCK_SIZES.get(blockSize);
  if (blockSizeId === undefined) {
    const Failure = typeof blockSize === "number" ? RangeError : TypeError;
    const sizes = [...BLOCK_SIZES.keys()].join(", ");
    throw new Failure(
      `${caller}: blockSize must be one of the numbers ${sizes}, ` +
        `got ${String(blockSize)}`,
    );
  }
  const flag = (name: "linkedBlocks" | `${"block" | "content"}Checksum`) =>
    checkFlag(options[name], name, caller);

  const preferences = new Preferences();
  preferences.compressionLevel = isHigh ? level : 1 - acceleration;
  const header = preferences.frameInfo;
  header.blockSizeId = blockSizeId;
  header.blockMode = flag("linkedBlocks")
    ? BlockMode.blockLinked
    : BlockMode.blockIndependent;
  header.blockChecksumFlag = flag("blockChecksum") ? 1 : 0;
  header.contentChecksumFlag = flag("contentChecksum") ?? true ? 1 : 0;
  return { preferences, blockSize, dictionary };
}
