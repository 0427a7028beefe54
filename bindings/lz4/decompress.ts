/** Reads whole frames in one call. */

import {
  checkBytes,
  checkDictionary,
  checkMaxSize,
  checkOptionNames,
  DEFAULT_MAX_SIZE,
} from "./arguments.ts";
import { Lz4Error } from "./error.ts";
import { estimateContent, PLAUSIBLE_RATIO } from "./format.ts";
import { FrameDecoder, type Progress } from "./frame_decoder.ts";
import { DecompressionContext } from "./generated/mod.ts";
import { borrow, crop, enlarge } from "./output.ts";

/** Options of `decompress`, `decompressAsync` and `decompressText`. */
export interface DecompressOptions {
  /** The most content to accept, in bytes. The default is 1 GiB. */
  maxSize?: number;
  /** The dictionary that the frames were compressed with. */
  dictionary?: Uint8Array;
}

const OPTIONS = ["maxSize", "dictionary"];

// With ignoreBOM, a text that starts with U+FEFF comes back whole.
const utf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/**
 * Decodes one or more frames, and returns their contents joined. Skippable
 * frames are passed over, and legacy frames are read.
 */
export function decompress(
  frames: Uint8Array,
  options?: DecompressOptions,
): Uint8Array<ArrayBuffer> {
  return decompressFor("decompress", frames, options);
}

/** Like `decompress`, for content that is UTF-8 text. */
export function decompressText(
  frames: Uint8Array,
  options?: DecompressOptions,
): string {
  const content = decompressFor("decompressText", frames, options);
  try {
    return utf8.decode(content);
  } catch (cause) {
    if (!(cause instanceof TypeError)) throw cause;
    throw new Lz4Error(
      "not-text",
      "the LZ4 content is not UTF-8 text; for bytes, use decompress()",
      { cause },
    );
  }
}

/**
 * Like `decompress`, but off the main thread. Leave `frames` and the
 * dictionary as they are until the promise settles.
 */
export async function decompressAsync(
  frames: Uint8Array,
  options?: DecompressOptions,
): Promise<Uint8Array<ArrayBuffer>> {
  const { dictionary, maxSize } = check(frames, options, "decompressAsync");
  using context = DecompressionContext.unownedNew();
  const decoder = new FrameDecoder(context, dictionary, maxSize);
  const buffers = new Buffers(frames, maxSize, (size) => new Uint8Array(size));
  while (buffers.source.length > 0 || decoder.hasWork) {
    buffers.advance(await decoder.stepAsync(buffers.source, buffers.room()));
  }
  decoder.finish();
  return buffers.content();
}

function decompressFor(
  caller: string,
  frames: Uint8Array,
  options: DecompressOptions | undefined,
): Uint8Array<ArrayBuffer> {
  const { dictionary, maxSize } = check(frames, options, caller);
  using context = DecompressionContext.unownedNew();
  const decoder = new FrameDecoder(context, dictionary, maxSize);
  const buffers = new Buffers(frames, maxSize, borrow);
  while (buffers.source.length > 0 || decoder.hasWork) {
    buffers.advance(decoder.step(buffers.source, buffers.room()));
  }
  decoder.finish();
  return buffers.content();
}

function check(
  frames: Uint8Array,
  options: DecompressOptions = {},
  caller: string,
): { dictionary: Uint8Array | undefined; maxSize: number } {
  checkBytes(frames, "frames", caller);
  checkOptionNames(options, OPTIONS, caller);
  return {
    dictionary: checkDictionary(options.dictionary, caller),
    maxSize: checkMaxSize(options.maxSize, caller) ?? DEFAULT_MAX_SIZE,
  };
}

/** The input that is left, and an output that grows as content really arrives. */
class Buffers {
  source: Uint8Array;
  readonly #estimate: number;
  /** One byte more than is allowed, which is how an excess shows. */
  readonly #limit: number;
  #target: Uint8Array<ArrayBuffer>;
  #length = 0;

  constructor(
    frames: Uint8Array,
    maxSize: number,
    allocate: (size: number) => Uint8Array<ArrayBuffer>,
  ) {
    this.source = frames;
    this.#estimate = estimateContent(frames);
    this.#limit = maxSize + 1;
    const plausible = frames.length * PLAUSIBLE_RATIO;
    const first = Math.min(this.#estimate, plausible, this.#limit);
    this.#target = allocate(Math.max(first, 1));
  }

  /** The unwritten part of the output; never empty. */
  room(): Uint8Array {
    const length = this.#length;
    if (length === this.#target.length) {
      const wanted = length < this.#estimate
        ? Math.min(length * PLAUSIBLE_RATIO, this.#estimate)
        : length * 2 + this.source.length;
      this.#target = enlarge(this.#target, Math.min(wanted, this.#limit));
    }
    return length === 0 ? this.#target : this.#target.subarray(length);
  }

  advance({ read, written }: Progress): void {
    this.source = this.source.subarray(read);
    this.#length += written;
  }

  content(): Uint8Array<ArrayBuffer> {
    return crop(this.#target, this.#length);
  }
}
