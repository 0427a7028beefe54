/** The web stream that writes a frame. */

import {
  checkContent,
  checkFlag,
  checkInteger,
  checkOptionNames,
  checkWhole,
} from "./arguments.ts";
import { Lz4Error } from "./error.ts";
import {
  checkFrameOptions,
  FRAME_OPTIONS,
  type FrameOptions,
} from "./frame_options.ts";
import {
  CompressionContext,
  compressUpdateBound,
  FrameDictionary,
  LZ4F_HEADER_SIZE_MAX,
} from "./generated/mod.ts";
import { copy } from "./output.ts";
import { type Coder, StreamPair } from "./stream_pair.ts";

/** Options of `Lz4CompressionStream`. */
export interface Lz4CompressionStreamOptions extends FrameOptions {
  /** The content's length, for the header. Any other length errors the stream. */
  contentSize?: number;
  /** Sends each chunk on at once, rather than waiting to fill a block. */
  autoFlush?: boolean;
}

const CALLER = "Lz4CompressionStream";
const OPTIONS = [...FRAME_OPTIONS, "contentSize", "autoFlush"];

/** Compresses all that is written to it to one frame. Use it with `pipeThrough`. */
export class Lz4CompressionStream {
  /** Gives the frame. */
  readonly readable: ReadableStream<Uint8Array<ArrayBuffer>>;
  /** Takes the content; strings are compressed as UTF-8. */
  readonly writable: WritableStream<Uint8Array | string>;

  /** Creates a stream, or throws at once if an option is wrong. */
  constructor(options: Lz4CompressionStreamOptions = {}) {
    const pair = new StreamPair(new FrameEncoder(options));
    this.readable = pair.readable;
    this.writable = pair.writable;
  }
}

class FrameEncoder implements Coder<Uint8Array | string> {
  readonly #context: CompressionContext;
  readonly #dictionary: FrameDictionary | undefined;
  readonly #blockSize: number;
  readonly #contentSize: number | undefined;
  readonly #target: Uint8Array<ArrayBuffer>;
  /** The bytes in `#target` that are not yet sent: at first, the header. */
  #pending: number;
  #taken = 0;
  /** The first half of a surrogate pair that ended the last chunk. */
  #surrogate = "";

  constructor(options: Lz4CompressionStreamOptions) {
    checkOptionNames(options, OPTIONS, CALLER);
    const { preferences, blockSize, dictionary } = checkFrameOptions(
      options,
      CALLER,
    );
    this.#blockSize = blockSize;
    this.#contentSize = checkInteger(
      options.contentSize,
      0,
      Number.MAX_SAFE_INTEGER,
      "contentSize",
      CALLER,
    );
    preferences.frameInfo.contentSize = BigInt(this.#contentSize ?? 0);
    preferences.autoFlush = checkFlag(options.autoFlush, "autoFlush", CALLER)
      ? 1
      : 0;

    const target = this.#target = new Uint8Array(
      LZ4F_HEADER_SIZE_MAX + compressUpdateBound(blockSize, preferences),
    );
    // Auto-released, since a stream may be dropped without being closed.
    this.#context = CompressionContext.new();
    this.#dictionary = dictionary && FrameDictionary.new(dictionary);
    this.#pending = this.#dictionary
      ? this.#context.beginUsingDict(target, this.#dictionary, preferences)
      : this.#context.begin(target, preferences);
  }

  *write(chunk: Uint8Array | string): Iterable<Uint8Array<ArrayBuffer>> {
    if (typeof chunk === "string") {
      const text = this.#surrogate + chunk;
      this.#surrogate = /[\ud800-\udbff]/.test(text.slice(-1))
        ? text.slice(-1)
        : "";
      chunk = text.slice(0, text.length - this.#surrogate.length);
    } else yield* this.#dropSurrogate();
    yield* this.#update(checkContent(chunk, "a chunk", CALLER));
  }

  *end(): Iterable<Uint8Array<ArrayBuffer>> {
    yield* this.#dropSurrogate();
    if (this.#taken < (this.#contentSize ?? 0)) throw this.#wrongSize();
    yield this.#take(this.#context.end(this.#room()));
  }

  release(): void {
    this.#context.release();
    this.#dictionary?.release();
  }

  /** Writes a half that found no partner, as U+FFFD. */
  *#dropSurrogate(): Iterable<Uint8Array<ArrayBuffer>> {
    if (this.#surrogate === "") return;
    const bytes = new TextEncoder().encode(this.#surrogate);
    this.#surrogate = "";
    yield* this.#update(bytes);
  }

  *#update(bytes: Uint8Array): Iterable<Uint8Array<ArrayBuffer>> {
    const { length } = bytes;
    this.#taken += length;
    if (this.#taken > (this.#contentSize ?? Infinity)) throw this.#wrongSize();
    for (let at = 0; at < length; at += this.#blockSize) {
      checkWhole(bytes, length, CALLER);
      const piece = bytes.subarray(at, Math.min(at + this.#blockSize, length));
      const written = this.#context.update(this.#room(), piece);
      if (written > 0) yield this.#take(written);
    }
  }

  #room(): Uint8Array {
    return this.#target.subarray(this.#pending);
  }

  #take(written: number): Uint8Array<ArrayBuffer> {
    const output = copy(this.#target, this.#pending + written);
    this.#pending = 0;
    return output;
  }

  #wrongSize(): Lz4Error {
    return new Lz4Error(
      "wrong-size",
      `${CALLER}: contentSize is ${this.#contentSize}, ` +
        `but ${this.#taken} bytes were written`,
    );
  }
}
