/** The web stream that reads frames. */

import {
  checkBytes,
  checkDictionary,
  checkMaxSize,
  checkOptionNames,
  checkWhole,
} from "./arguments.ts";
import { FrameDecoder, NOTHING } from "./frame_decoder.ts";
import { DecompressionContext } from "./generated/mod.ts";
import { borrow, copy, crop, SCRATCH_SIZE } from "./output.ts";
import { type Coder, StreamPair } from "./stream_pair.ts";

/** Options of `Lz4DecompressionStream`. */
export interface Lz4DecompressionStreamOptions {
  /** The most content to accept, in bytes. By default there is no limit. */
  maxSize?: number;
  /** The dictionary that the frames were compressed with. */
  dictionary?: Uint8Array;
}

const CALLER = "Lz4DecompressionStream";
const OPTIONS = ["maxSize", "dictionary"];

/** Given this much room, C decodes a block in place, and it goes out as one chunk. */
const LARGEST_BLOCK = 4 * 2 ** 20;

/**
 * Decodes what `decompress` does, as it arrives. Use it with `pipeThrough`.
 * Bad data, or an end in the middle of a frame, errors it with an `Lz4Error`.
 */
export class Lz4DecompressionStream {
  /** Gives the content. */
  readonly readable: ReadableStream<Uint8Array<ArrayBuffer>>;
  /** Takes the frames, cut anywhere. */
  readonly writable: WritableStream<Uint8Array>;

  /** Creates a stream, or throws at once if an option is wrong. */
  constructor(options: Lz4DecompressionStreamOptions = {}) {
    const pair = new StreamPair(createCoder(options));
    this.readable = pair.readable;
    this.writable = pair.writable;
  }
}

function createCoder(
  options: Lz4DecompressionStreamOptions,
): Coder<Uint8Array> {
  checkOptionNames(options, OPTIONS, CALLER);
  const maxSize = checkMaxSize(options.maxSize, CALLER) ?? Infinity;
  const dictionary = checkDictionary(options.dictionary, CALLER);
  // Auto-released, since a stream may be dropped without being closed.
  const context = DecompressionContext.new();
  // C points into the dictionary for longer than the caller may keep it whole.
  const kept = dictionary && new Uint8Array(dictionary);
  const decoder = new FrameDecoder(context, kept, maxSize);
  /** Its own buffer, once the shared one has proved too small. */
  let large: Uint8Array<ArrayBuffer> | undefined;
  return {
    *write(chunk) {
      const { length } = checkBytes(chunk, "a chunk", CALLER);
      for (let at = 0; at < length || decoder.hasWork;) {
        if (at < length) checkWhole(chunk, length, CALLER);
        const source = at < length ? chunk.subarray(at, length) : NOTHING;
        const target = large ?? borrow(SCRATCH_SIZE);
        const { read, written } = decoder.step(source, target);
        at += read;
        if (written === target.length) {
          large = new Uint8Array(LARGEST_BLOCK);
          yield crop(target, written);
        } else if (written > 0) yield copy(target, written);
      }
    },
    end() {
      decoder.finish();
      return [];
    },
    release: () => context.release(),
  };
}
