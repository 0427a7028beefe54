/** Decodes the blocks of the legacy format (`lz4 -l`), which LZ4F does not read. */

import { Lz4Error } from "./error.ts";
import { blockBound, MAX_RATIO } from "./format.ts";
import {
  decompressSafe,
  decompressSafeAsync,
  NativeError,
} from "./generated/mod.ts";
import { endOfBlockError, measureBlock } from "./measure_block.ts";
import { enlarge } from "./output.ts";

const MAX_CONTENT = 8 * 2 ** 20;

/** The longest that a legacy block can be; a larger word starts a new frame. */
export const MAX_LEGACY_BLOCK = blockBound(MAX_CONTENT);

/** One block at a time: `begin`, `gather`, `decode`, then `drain`. */
export class LegacyBlock {
  #input = new Uint8Array(0);
  #length = 0;
  #gathered = 0;
  #output = new Uint8Array(0);
  #undrained = this.#output;

  /** Whether the whole block has been gathered. */
  get isComplete(): boolean {
    return this.#gathered === this.#length;
  }

  /** Whether all the content has been handed over. */
  get isDrained(): boolean {
    return this.#undrained.length === 0;
  }

  /** Starts a block that is said to be `length` bytes long. */
  begin(length: number): void {
    this.#length = length;
    this.#gathered = 0;
  }

  /** Takes the block's next bytes from `source`, and returns how many. */
  gather(source: Uint8Array): number {
    const piece = source.subarray(0, this.#length - this.#gathered);
    const needed = this.#gathered + piece.length;
    if (needed > this.#input.length) {
      // Sized by what has arrived, since the stated length may be a lie.
      this.#input = enlarge(
        this.#input,
        Math.min(2 * needed, MAX_LEGACY_BLOCK),
      );
    }
    this.#input.set(piece, this.#gathered);
    this.#gathered = needed;
    return piece.length;
  }

  /** Decodes the gathered block. */
  decode(): void {
    try {
      this.#decoded(decompressSafe(this.#source(), this.#target()));
    } catch (error) {
      throw explain(error, this.#source());
    }
  }

  /** Decodes the gathered block off the main thread. */
  async decodeAsync(): Promise<void> {
    try {
      this.#decoded(await decompressSafeAsync(this.#source(), this.#target()));
    } catch (error) {
      throw explain(error, this.#source());
    }
  }

  /** Moves content to `target`, and returns how many bytes. */
  drain(target: Uint8Array): number {
    const piece = this.#undrained.subarray(0, target.length);
    target.set(piece);
    this.#undrained = this.#undrained.subarray(piece.length);
    return piece.length;
  }

  #source(): Uint8Array {
    return this.#input.subarray(0, this.#length);
  }

  #target(): Uint8Array {
    const bound = Math.min(MAX_CONTENT, this.#length * MAX_RATIO);
    if (bound > this.#output.length) this.#output = new Uint8Array(bound);
    return this.#output;
  }

  #decoded(length: number): void {
    this.#undrained = this.#output.subarray(0, length);
  }
}

function explain(cause: unknown, block: Uint8Array): unknown {
  if (!(cause instanceof NativeError)) return cause;
  const found = measureBlock(block, 0);
  if (!(found instanceof Lz4Error) && found.brokenRule) {
    return endOfBlockError(found.brokenRule, { cause });
  }
  return new Lz4Error("corrupt", "a legacy LZ4 block is corrupt", { cause });
}
