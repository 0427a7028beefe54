/** Reads raw blocks. */

import {
  checkBytes,
  checkDictionary,
  checkFlag,
  checkInteger,
  checkMaxSize,
  checkOptionNames,
  DEFAULT_MAX_SIZE,
} from "./arguments.ts";
import { exceedsMaxSize, Lz4Error } from "./error.ts";
import {
  frameKind,
  MAX_INT,
  MAX_RATIO,
  PLAUSIBLE_RATIO,
  readWord,
  WORD,
} from "./format.ts";
import {
  decompressSafe,
  decompressSafePartial,
  decompressSafePartialUsingDict,
  decompressSafeUsingDict,
  LZ4_MAX_INPUT_SIZE,
  NativeError,
} from "./generated/mod.ts";
import {
  endOfBlockError,
  type Measure,
  measureBlock,
} from "./measure_block.ts";
import { crop } from "./output.ts";

/** Options of `decompressBlockInto`. */
export interface DecompressBlockIntoOptions {
  /** The block follows its content's length, in four little-endian bytes. */
  sizePrefix?: boolean;
  /** The dictionary that the block was compressed with. */
  dictionary?: Uint8Array;
  /** Stops once `size` bytes are decoded, or the target is full. */
  partial?: boolean;
}

/** Options of `decompressBlock`, which needs `size`, `sizePrefix` or `maxSize`. */
export interface DecompressBlockOptions extends DecompressBlockIntoOptions {
  /** The exact length of the content; with `partial`, the most to decode. */
  size?: number;
  /** The longest result to accept. The default is 1 GiB. */
  maxSize?: number;
}

/** A block with its prefix taken off, and how to decode it. */
interface Job {
  readonly input: Uint8Array;
  readonly block: Uint8Array;
  readonly dictionary: Uint8Array | undefined;
  readonly partial: boolean;
  /** The length that the output must have, if that is stated. */
  readonly expected: number | undefined;
}

const INTO_OPTIONS = ["sizePrefix", "dictionary", "partial"];
const OPTIONS = ["size", "maxSize", ...INTO_OPTIONS];

/** A stated size up to this costs too little to be worth proving first. */
const SMALL = 65536;

/**
 * Decodes one raw block. A block does not record its content's length: give
 * the exact `size`, or `sizePrefix`, or only a `maxSize`, which is slower.
 */
export function decompressBlock(
  block: Uint8Array,
  options: DecompressBlockOptions,
): Uint8Array<ArrayBuffer> {
  const caller = "decompressBlock";
  checkBytes(block, "block", caller);
  checkOptionNames(options ??= {}, OPTIONS, caller);
  const size = checkInteger(options.size, 0, Infinity, "size", caller);
  const maxSize = checkMaxSize(options.maxSize, caller);
  if (size === undefined && options.partial) {
    throw new TypeError(`${caller}: partial needs size, the bytes to decode`);
  }
  if (size === undefined && maxSize === undefined && !options.sizePrefix) {
    throw new TypeError(
      `${caller}: a block does not record its size, so give size, sizePrefix ` +
        "or maxSize; for a frame, use decompress()",
    );
  }

  const job = prepare(block, options, size, caller);
  const capacity = job.partial
    ? Math.min(size!, job.block.length * MAX_RATIO, LZ4_MAX_INPUT_SIZE)
    : provenSize(job);
  const limit = maxSize ?? DEFAULT_MAX_SIZE;
  if (!job.partial && capacity > limit) {
    throw blame(block, exceedsMaxSize(limit));
  }
  if (capacity > MAX_INT) throw corrupt();

  // Never reused memory: at a zero offset, partial decoding leaves old bytes.
  const target = new Uint8Array(Math.min(capacity, limit + 1));
  const length = decode(job, target);
  if (length > limit) throw exceedsMaxSize(limit);
  return length === target.length ? target : crop(target, length);
}

/**
 * Decodes the raw block `source` to the start of `target`, and returns the
 * bytes written. The rest of `target` may be overwritten too.
 */
export function decompressBlockInto(
  source: Uint8Array,
  target: Uint8Array,
  options?: DecompressBlockIntoOptions,
): number {
  // For a small block, any work beyond the call itself would be measurable.
  if (options === undefined && source instanceof Uint8Array) {
    try {
      return decompressSafe(source, target);
    } catch {
      // The general path finds out why.
    }
  }
  return decodeInto(source, target, options);
}

function decodeInto(
  source: Uint8Array,
  target: Uint8Array,
  options: DecompressBlockIntoOptions = {},
): number {
  const caller = "decompressBlockInto";
  checkBytes(source, "source", caller);
  checkBytes(target, "target", caller);
  checkOptionNames(options, INTO_OPTIONS, caller);
  return decode(
    prepare(source, options, undefined, caller),
    target.length > MAX_INT ? target.subarray(0, MAX_INT) : target,
  );
}

function prepare(
  input: Uint8Array,
  options: DecompressBlockIntoOptions,
  size: number | undefined,
  caller: string,
): Job {
  const dictionary = checkDictionary(options.dictionary, caller);
  const partial = checkFlag(options.partial, "partial", caller) ?? false;
  let block = input;
  let expected = partial ? undefined : size;
  if (checkFlag(options.sizePrefix, "sizePrefix", caller)) {
    if (input.length < WORD) {
      throw new Lz4Error(
        "truncated",
        "the LZ4 block is truncated: its size prefix is cut short",
      );
    }
    const prefix = readWord(input, 0);
    if (expected !== undefined && expected !== prefix) {
      throw blame(input, wrongSize(prefix, expected));
    }
    block = input.subarray(WORD);
    if (!partial) expected = prefix;
  }
  if (block.length > MAX_INT) {
    throw new RangeError(
      `${caller}: no block is ${block.length} bytes long; ` +
        "for frames, use a stream (Lz4DecompressionStream)",
    );
  }
  return { input, block, dictionary, partial, expected };
}

/** The size to allocate: the stated one if it is modest, else the measured one. */
function provenSize(job: Job): number {
  const modest = SMALL + job.block.length * PLAUSIBLE_RATIO;
  return job.expected !== undefined && job.expected <= modest
    ? job.expected
    : measure(job).size;
}

/** Walks the block; throws if the block or a stated size is wrong. */
function measure({ input, block, dictionary, expected }: Job): Measure {
  const found = measureBlock(block, dictionary?.length ?? 0, expected);
  if (found instanceof Lz4Error) throw blame(input, found);
  if (expected !== undefined && found.size !== expected) {
    throw blame(input, wrongSize(found.size, expected));
  }
  return found;
}

function decode(job: Job, target: Uint8Array): number {
  let length: number;
  try {
    length = callDecoder(job, target);
  } catch (cause) {
    if (!(cause instanceof NativeError)) throw cause;
    const { size, brokenRule } = measure(job);
    if (job.partial || size <= target.length) {
      throw brokenRule
        ? endOfBlockError(brokenRule, { cause })
        : corrupt({ cause });
    }
    throw new Lz4Error(
      "too-large",
      `the target (${target.length} bytes) is too small for the LZ4 ` +
        `block's ${size} bytes`,
    );
  }
  if (job.expected !== undefined && length !== job.expected) {
    throw blame(job.input, wrongSize(length, job.expected));
  }
  // Partial decoding takes the end of the input for the end of the block.
  if (job.partial && length < target.length) measure(job);
  return length;
}

function callDecoder(
  { block, dictionary, partial }: Job,
  target: Uint8Array,
): number {
  if (partial) {
    return dictionary
      ? decompressSafePartialUsingDict(block, target, target.length, dictionary)
      : decompressSafePartial(block, target, target.length);
  }
  return dictionary
    ? decompressSafeUsingDict(block, target, dictionary)
    : decompressSafe(block, target);
}

/** Prefers the likelier explanation of a failure: `input` is a frame. */
function blame(input: Uint8Array, error: Lz4Error): Lz4Error {
  if (frameKind(readWord(input, 0)) === undefined) return error;
  return new Lz4Error(
    "wrong-format",
    "this is an LZ4 frame, not a raw block: use decompress()",
  );
}

function wrongSize(actual: number, expected: number): Lz4Error {
  return new Lz4Error(
    "wrong-size",
    `the LZ4 block holds ${actual} bytes, but its size is stated as ${expected}`,
  );
}

function corrupt(options?: ErrorOptions): Lz4Error {
  return new Lz4Error("corrupt", "the LZ4 block is corrupt", options);
}
