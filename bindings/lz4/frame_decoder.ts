/** Decodes a sequence of frames of any kind, from pieces of any size. */

import { exceedsMaxSize, Lz4Error } from "./error.ts";
import { frameKind, readWord, WORD, writeWord } from "./format.ts";
import { explainFrameError } from "./frame_errors.ts";
import type { DecompressionContext } from "./generated/mod.ts";
import { LegacyBlock, MAX_LEGACY_BLOCK } from "./legacy_block.ts";

/** The bytes that one step took from its source and put in its target. */
export interface Progress {
  readonly read: number;
  readonly written: number;
}

/**
 * - `word`: reading a magic number, or in a legacy frame a block's length.
 * - `frame`: C is reading a standard or skippable frame.
 * - `gather`, `decode`, `drain`: the phases of a legacy block.
 */
type State = "word" | "frame" | "gather" | "decode" | "drain";

/** A source or target of no bytes. */
export const NOTHING: Uint8Array = new Uint8Array(0);

const magic = new Uint8Array(WORD);

/**
 * Call `step` while there is input or `hasWork`, and `finish` at the end of
 * the input. After an error, a decoder is of no further use.
 */
export class FrameDecoder {
  readonly #context: DecompressionContext;
  readonly #dictionary: Uint8Array | undefined;
  readonly #maxSize: number;
  #state: State = "word";
  #word = 0;
  #wordLength = 0;
  /** Present while the current frame is a legacy one. */
  #legacy: LegacyBlock | undefined;
  #filledTarget = false;
  #read = 0;
  #written = 0;

  /** The caller releases `context`. */
  constructor(
    context: DecompressionContext,
    dictionary: Uint8Array | undefined,
    maxSize: number,
  ) {
    this.#context = context;
    this.#dictionary = dictionary;
    this.#maxSize = maxSize;
  }

  /** Whether a step may give output without more input. */
  get hasWork(): boolean {
    return this.#state === "decode" || this.#state === "drain" ||
      (this.#state === "frame" && this.#filledTarget);
  }

  /** Decodes some of `source` into `target`, which must not be empty. */
  step(source: Uint8Array, target: Uint8Array): Progress {
    switch (this.#state) {
      case "word":
        return this.#readWord(source);
      case "frame":
        return this.#readFrame(source, target);
      case "gather": {
        const read = this.#legacy!.gather(source);
        if (this.#legacy!.isComplete) this.#state = "decode";
        return this.#count(read, 0);
      }
      case "decode":
        this.#legacy!.decode();
        return this.#drain(target);
      case "drain":
        return this.#drain(target);
    }
  }

  /** Like `step`, with the decoding itself off the main thread. */
  async stepAsync(source: Uint8Array, target: Uint8Array): Promise<Progress> {
    if (this.#state === "decode") {
      await this.#legacy!.decodeAsync();
      return this.#drain(target);
    }
    if (this.#state !== "frame") return this.step(source, target);
    const dictionary = this.#dictionary;
    try {
      const outcome = await (dictionary
        ? this.#context.decompressUsingDictAsync(target, source, dictionary)
        : this.#context.decompressAsync(target, source));
      return this.#advanceFrame(outcome, target);
    } catch (error) {
      throw explainFrameError(error);
    }
  }

  /** Throws unless the input so far ends where a frame does. */
  finish(): void {
    if (this.#state === "word") {
      if (this.#wordLength === 0 && this.#read > 0) return;
      const kind = frameKind(this.#word, this.#wordLength);
      if (!this.#legacy && kind === undefined) throw this.#notAFrame();
    }
    throw new Lz4Error(
      "truncated",
      `the LZ4 frame is truncated: it is cut short after ${this.#read} bytes`,
    );
  }

  #readWord(source: Uint8Array): Progress {
    const read = Math.min(WORD - this.#wordLength, source.length);
    this.#word = (this.#word | readWord(source, 0) << 8 * this.#wordLength) >>>
      0;
    this.#wordLength += read;
    const progress = this.#count(read, 0);
    if (this.#wordLength === WORD) {
      this.#follow(this.#word);
      this.#word = this.#wordLength = 0;
    }
    return progress;
  }

  /** Starts whatever a complete word announces. */
  #follow(word: number): void {
    if (this.#legacy && word <= MAX_LEGACY_BLOCK) {
      this.#legacy.begin(word);
      this.#state = word === 0 ? "decode" : "gather";
      return;
    }
    const kind = frameKind(word);
    if (kind === undefined) throw this.#notAFrame();
    if (kind === "legacy") {
      this.#legacy ??= new LegacyBlock();
      return;
    }
    this.#legacy = undefined;
    this.#state = "frame";
    this.#filledTarget = false;
    // C reads the magic number too, and it may have come in earlier pieces.
    writeWord(magic, word);
    this.#context.decompress(NOTHING, magic);
  }

  #readFrame(source: Uint8Array, target: Uint8Array): Progress {
    const dictionary = this.#dictionary;
    try {
      const outcome = dictionary
        ? this.#context.decompressUsingDict(target, source, dictionary)
        : this.#context.decompress(target, source);
      return this.#advanceFrame(outcome, target);
    } catch (error) {
      throw explainFrameError(error);
    }
  }

  #advanceFrame(
    { result, read, written }: Progress & { result: number },
    target: Uint8Array,
  ): Progress {
    if (result === 0) this.#state = "word";
    this.#filledTarget = written === target.length;
    return this.#count(read, written);
  }

  #drain(target: Uint8Array): Progress {
    const written = this.#legacy!.drain(target);
    this.#state = this.#legacy!.isDrained ? "word" : "drain";
    return this.#count(0, written);
  }

  #count(read: number, written: number): Progress {
    this.#read += read;
    this.#written += written;
    if (this.#written > this.#maxSize) throw exceedsMaxSize(this.#maxSize);
    return { read, written };
  }

  #notAFrame(): Lz4Error {
    const at = this.#read - this.#wordLength;
    return at === 0
      ? new Lz4Error(
        "wrong-format",
        "this is not an LZ4 frame; for a raw block, use decompressBlock()",
      )
      : new Lz4Error(
        "trailing-data",
        `trailing data follows the last LZ4 frame, from byte ${at}`,
      );
  }
}
