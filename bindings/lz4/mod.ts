/**
 * LZ4 compression through the system's liblz4: frames, raw blocks and web
 * streams.
 *
 * ```ts
 * import { compress, decompressText } from "fficall/lz4";
 *
 * const frame = compress("foo 10 €");
 * console.log(decompressText(frame));
 * ```
 *
 * @module
 */

export {
  compressBlock,
  compressBlockInto,
  type CompressBlockOptions,
  compressBound,
} from "./compress_block.ts";
export {
  decompressBlock,
  decompressBlockInto,
  type DecompressBlockIntoOptions,
  type DecompressBlockOptions,
} from "./decompress_block.ts";
export { compress, compressAsync, type CompressOptions } from "./compress.ts";
export {
  decompress,
  decompressAsync,
  type DecompressOptions,
  decompressText,
} from "./decompress.ts";
export {
  Lz4CompressionStream,
  type Lz4CompressionStreamOptions,
} from "./compression_stream.ts";
export {
  Lz4DecompressionStream,
  type Lz4DecompressionStreamOptions,
} from "./decompression_stream.ts";
export { Lz4Error, type Lz4ErrorCode } from "./error.ts";
export * as native from "./generated/mod.ts";
