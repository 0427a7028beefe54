/** Checks of what callers pass. `caller` names the public function in messages. */

import { ReleasedError, versionNumber } from "./generated/mod.ts";

/** The default `maxSize` of the functions that return their whole output. */
export const DEFAULT_MAX_SIZE = 2 ** 30;

/** The lowest level that uses the high-compression (HC) compressor in every LZ4. */
const FIRST_HC_LEVEL = 3;

/** The first LZ4 in which HC has a level 2, between the fast compressor and 3. */
const VERSION_WITH_LEVEL_2 = 11000;

const MAX_LEVEL = 12;
const MAX_ACCELERATION = 65537;

/** LZ4 cannot refer further back than this. */
const WINDOW = 65536;

const encoder = new TextEncoder();

/** How hard to compress, and against what. Frames and blocks share these. */
export interface CompressorOptions {
  /** From 1 (the default) to 12. Higher is smaller, and slower to write. */
  level?: number;
  /** From 1 (the default) to 65537: larger and faster. Not with levels from 3 up. */
  acceleration?: number;
  /** Sample content, of which the last 64 KiB count. Reading needs it too. */
  dictionary?: Uint8Array;
}

/** Checked `CompressorOptions`. */
export interface Compressor {
  readonly level: number;
  /** Whether `level` is one of HC's; if not, `acceleration` counts. */
  readonly isHigh: boolean;
  readonly acceleration: number;
  readonly dictionary: Uint8Array | undefined;
}

/** The names in `CompressorOptions`. */
export const COMPRESSOR_OPTIONS = ["level", "acceleration", "dictionary"];

function describe(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (typeof value !== "object") return typeof value;
  return Object.prototype.toString.call(value).slice("[object ".length, -1);
}

function wrongType(
  value: unknown,
  wanted: string,
  name: string,
  caller: string,
): TypeError {
  return new TypeError(
    `${caller}: ${name} must be ${wanted}, got ${describe(value)}`,
  );
}

/** Passes on `bytes`, unless it looks empty only because its memory is gone. */
function checkAlive(
  bytes: Uint8Array,
  name: string,
  caller: string,
): Uint8Array {
  if (bytes.length > 0) return bytes;
  try {
    // Unlike `length`, this tells a dead view from an empty one.
    bytes.at(0);
    return bytes;
  } catch {
    throw lost(bytes, name, caller);
  }
}

/** Throws if `chunk` has lost any of its `length` bytes while a stream was paused. */
export function checkWhole(
  chunk: Uint8Array,
  length: number,
  caller: string,
): void {
  if (chunk.length < length) throw lost(chunk, "a chunk", caller);
}

function lost(
  { buffer }: Uint8Array,
  name: string,
  caller: string,
): ReleasedError {
  const reason = (buffer as ArrayBuffer).detached
    ? "is detached; it was transferred, or its owner was released"
    : "has shrunk, and no longer holds it";
  return new ReleasedError(`${caller}: ${name}: the buffer ${reason}`);
}

/** Returns `value` if it is a `Uint8Array` that still has its memory. */
export function checkBytes(
  value: Uint8Array,
  name: string,
  caller: string,
): Uint8Array {
  if (value instanceof Uint8Array) return checkAlive(value, name, caller);
  throw wrongType(value, "a Uint8Array", name, caller);
}

/** Returns the bytes to compress: `value` itself, or a string's UTF-8. */
export function checkContent(
  value: Uint8Array | string,
  name: string,
  caller: string,
): Uint8Array {
  if (value instanceof Uint8Array) return checkAlive(value, name, caller);
  if (typeof value === "string") return encoder.encode(value);
  throw wrongType(value, "a Uint8Array or a string", name, caller);
}

/** Refuses options that are not in `known`, so that a misspelt one is noticed. */
export function checkOptionNames(
  options: object,
  known: readonly string[],
  caller: string,
): void {
  if (
    typeof options !== "object" || options === null ||
    ArrayBuffer.isView(options)
  ) {
    throw wrongType(options, "an object", "options", caller);
  }
  for (const name in options) {
    if (!known.includes(name)) {
      throw new TypeError(
        `${caller}: unknown option "${name}"; it takes ${known.join(", ")}`,
      );
    }
  }
}

/** Checks a boolean option. */
export function checkFlag(
  value: boolean | undefined,
  name: string,
  caller: string,
): boolean | undefined {
  if (value === undefined || typeof value === "boolean") return value;
  throw wrongType(value, "a boolean", name, caller);
}

/** Checks an option that is a whole number from `min` to `max`. */
export function checkInteger(
  value: number | undefined,
  min: number,
  max: number,
  name: string,
  caller: string,
): number | undefined {
  if (value === undefined) return value;
  if (typeof value !== "number") {
    throw wrongType(value, "a number", name, caller);
  }
  // Unlike Number.isInteger, this lets Infinity stand for "no limit".
  if (Math.floor(value) === value && value >= min && value <= max) return value;
  throw new RangeError(
    `${caller}: ${name} must be an integer from ${min} to ${max}, got ${value}`,
  );
}

/** Checks the `maxSize` option. */
export function checkMaxSize(
  value: number | undefined,
  caller: string,
): number | undefined {
  return checkInteger(value, 0, Infinity, "maxSize", caller);
}

/** Returns the part of a dictionary that LZ4 can use, if there is any. */
export function checkDictionary(
  value: Uint8Array | undefined,
  caller: string,
): Uint8Array | undefined {
  if (value === undefined) return value;
  const { length } = checkBytes(value, "dictionary", caller);
  if (length === 0) return undefined;
  return length > WINDOW ? value.subarray(-WINDOW) : value;
}

/** Checks the options that every way of compressing takes. */
export function checkCompressor(
  options: CompressorOptions,
  caller: string,
): Compressor {
  const level = checkInteger(options.level, 1, MAX_LEVEL, "level", caller) ?? 1;
  const acceleration = checkInteger(
    options.acceleration,
    1,
    MAX_ACCELERATION,
    "acceleration",
    caller,
  ) ?? 1;
  if (acceleration > 1 && level >= FIRST_HC_LEVEL) {
    throw new RangeError(
      `${caller}: acceleration works with levels 1 and 2 only, got level ${level}`,
    );
  }
  const dictionary = checkDictionary(options.dictionary, caller);
  const isHigh = level >= FIRST_HC_LEVEL ||
    (level === 2 && acceleration === 1 &&
      versionNumber() >= VERSION_WITH_LEVEL_2);
  return { level, isHigh, acceleration, dictionary };
}
