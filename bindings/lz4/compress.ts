/** Writes a whole frame in one call. */

import { checkContent, checkFlag, checkOptionNames } from "./arguments.ts";
import {
  checkFrameOptions,
  FRAME_OPTIONS,
  type FrameOptions,
  type FrameSettings,
} from "./frame_options.ts";
import {
  compressFrame,
  compressFrameAsync,
  compressFrameBound,
  CompressionContext,
  FrameDictionary,
} from "./generated/mod.ts";
import { borrow, crop } from "./output.ts";

/** Options of `compress` and `compressAsync`. */
export interface CompressOptions extends FrameOptions {
  /** Records the content's length in the header. Off by default. */
  contentSize?: boolean;
}

const OPTIONS = [...FRAME_OPTIONS, "contentSize"];

let defaults: FrameSettings | undefined;

/** Compresses `data` to one frame, the format of `.lz4` files. */
export function compress(
  data: Uint8Array | string,
  options?: CompressOptions,
): Uint8Array<ArrayBuffer> {
  const source = checkContent(data, "data", "compress");
  const { preferences, dictionary } = check(options, source, "compress");
  const target = borrow(compressFrameBound(source.length, preferences));
  if (!dictionary) {
    return crop(target, compressFrame(target, source, preferences));
  }
  using indexed = FrameDictionary.unownedNew(dictionary);
  using context = CompressionContext.unownedNew();
  return crop(
    target,
    context.compressFrameUsingDict(target, source, indexed, preferences),
  );
}

/**
 * Like `compress`, but off the main thread. Leave `data` as it is until the
 * promise settles.
 */
export async function compressAsync(
  data: Uint8Array | string,
  options?: CompressOptions,
): Promise<Uint8Array<ArrayBuffer>> {
  const source = checkContent(data, "data", "compressAsync");
  const { preferences, dictionary } = check(options, source, "compressAsync");
  const target = new Uint8Array(compressFrameBound(source.length, preferences));
  if (!dictionary) {
    return crop(target, await compressFrameAsync(target, source, preferences));
  }
  using indexed = FrameDictionary.unownedNew(dictionary);
  using context = CompressionContext.unownedNew();
  const length = await context
    .compressFrameUsingDictAsync(target, source, indexed, preferences);
  return crop(target, length);
}

function check(
  options: CompressOptions | undefined,
  source: Uint8Array,
  caller: string,
): FrameSettings {
  if (options === undefined) return defaults ??= checkFrameOptions({}, caller);
  checkOptionNames(options, OPTIONS, caller);
  const settings = checkFrameOptions(options, caller);
  if (checkFlag(options.contentSize, "contentSize", caller)) {
    settings.preferences.frameInfo.contentSize = BigInt(source.length);
  }
  return settings;
}
