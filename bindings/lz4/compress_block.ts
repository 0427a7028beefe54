/** Writes raw blocks. */

import {
  checkBytes,
  checkCompressor,
  checkContent,
  checkFlag,
  checkInteger,
  checkOptionNames,
  type Compressor,
  COMPRESSOR_OPTIONS,
  type CompressorOptions,
} from "./arguments.ts";
import { Lz4Error } from "./error.ts";
import { blockBound, MAX_INT, WORD, writeWord } from "./format.ts";
import {
  compressFast,
  compressHC,
  LZ4_MAX_INPUT_SIZE,
  NativeError,
  Stream,
  StreamHC,
} from "./generated/mod.ts";
import { borrow, crop } from "./output.ts";

/** Options of `compressBlock` and `compressBlockInto`. */
export interface CompressBlockOptions extends CompressorOptions {
  /** Puts the content's length before the block, in four little-endian bytes. */
  sizePrefix?: boolean;
}

interface Settings {
  readonly compressor: Compressor;
  readonly sizePrefix: boolean;
}

const OPTIONS = [...COMPRESSOR_OPTIONS, "sizePrefix"];

const DEFAULTS: Settings = {
  compressor: {
    level: 1,
    isHigh: false,
    acceleration: 1,
    dictionary: undefined,
  },
  sizePrefix: false,
};

/**
 * A target size that holds any block made from `length` bytes. Add 4 for a
 * size prefix.
 */
export function compressBound(length: number): number {
  checkInteger(length ?? NaN, 0, Infinity, "length", "compressBound");
  return boundFor(length, "compressBound");
}

/** Compresses `data` to one raw block, which has no checksum. */
export function compressBlock(
  data: Uint8Array | string,
  options?: CompressBlockOptions,
): Uint8Array<ArrayBuffer> {
  const caller = "compressBlock";
  const settings = options === undefined ? DEFAULTS : check(options, caller);
  const source = checkContent(data, "data", caller);
  const target = borrow(WORD + boundFor(source.length, caller));
  return crop(target, write(source, target, settings));
}

/**
 * Compresses `source` to one raw block at the start of `target`, and returns
 * the bytes written. `compressBound` gives a size that is always enough.
 */
export function compressBlockInto(
  source: Uint8Array | string,
  target: Uint8Array,
  options?: CompressBlockOptions,
): number {
  const caller = "compressBlockInto";
  const settings = options === undefined ? DEFAULTS : check(options, caller);
  const content = checkContent(source, "source", caller);
  if (content.length > LZ4_MAX_INPUT_SIZE) {
    throw tooLong(content.length, caller);
  }
  if (checkBytes(target, "target", caller).length > MAX_INT) {
    target = target.subarray(0, MAX_INT);
  }
  try {
    return write(content, target, settings);
  } catch (cause) {
    if (!(cause instanceof NativeError)) throw cause;
    const bound = compressBound(content.length) +
      (settings.sizePrefix ? WORD : 0);
    throw new Lz4Error(
      "too-large",
      `the target (${target.length} bytes) is too small for the LZ4 block; ` +
        `${bound} bytes are always enough`,
      { cause },
    );
  }
}

function check(options: CompressBlockOptions, caller: string): Settings {
  checkOptionNames(options, OPTIONS, caller);
  return {
    compressor: checkCompressor(options, caller),
    sizePrefix: checkFlag(options.sizePrefix, "sizePrefix", caller) ?? false,
  };
}

function boundFor(length: number, caller: string): number {
  if (length > LZ4_MAX_INPUT_SIZE) throw tooLong(length, caller);
  return blockBound(length);
}

function tooLong(length: number, caller: string): RangeError {
  return new RangeError(
    `${caller}: a block holds at most ${LZ4_MAX_INPUT_SIZE} bytes, got ` +
      `${length}; use a stream (Lz4CompressionStream) for more`,
  );
}

function write(
  source: Uint8Array,
  target: Uint8Array,
  { compressor, sizePrefix }: Settings,
): number {
  if (!sizePrefix) return writeBlock(source, target, compressor);
  const length = writeBlock(source, target.subarray(WORD), compressor);
  writeWord(target, source.length);
  return WORD + length;
}

function writeBlock(
  source: Uint8Array,
  target: Uint8Array,
  compressor: Compressor,
): number {
  const { level, isHigh, acceleration, dictionary } = compressor;
  if (dictionary) return writeAfter(dictionary, source, target, compressor);
  return isHigh
    ? compressHC(source, target, level)
    : compressFast(source, target, acceleration);
}

function writeAfter(
  dictionary: Uint8Array,
  source: Uint8Array,
  target: Uint8Array,
  { level, isHigh, acceleration }: Compressor,
): number {
  if (!isHigh) {
    using stream = Stream.unownedNew();
    stream.loadDict(dictionary);
    return stream.compress(source, target, acceleration);
  }
  using stream = StreamHC.unownedNew();
  stream.resetFast(level).loadDict(dictionary);
  return stream.compress(source, target);
}
