/**
 * Checks numbers on their way to C, and converts those that come back. Deno would
 * wrap or truncate a bad one silently. Each check is its own small function, so that
 * the JIT inlines it.
 */

import { wrongKind } from "./errors.ts";
import { raise } from "./reentry.ts";

/** Whether C's `long` has 64 bits here. */
export const LONG_IS_64: boolean = Deno.build.os !== "windows";
/** Whether C's `char` is signed here. */
export const CHAR_IS_SIGNED: boolean =
  !(Deno.build.arch === "aarch64" && Deno.build.os === "linux");

function outOfRange(
  value: number | bigint,
  label: string,
  low: number | bigint,
  high: number | bigint,
): RangeError {
  return new RangeError(
    `${label} must be an integer from ${low} to ${high}, not ${value}`,
  );
}

function refuse(
  value: unknown,
  label: string,
  low: number,
  high: number,
): never {
  throw typeof value === "number"
    ? outOfRange(value, label, low, high)
    : wrongKind(label, "a number", value);
}

/** Checks an `int8_t`. */
export function int8(value: unknown, label: string): number {
  return typeof value === "number" && value << 24 >> 24 === value
    ? value | 0
    : refuse(value, label, -128, 127);
}

/** Checks a `uint8_t`. */
export function uint8(value: unknown, label: string): number {
  return typeof value === "number" && (value & 0xff) === value
    ? value | 0
    : refuse(value, label, 0, 255);
}

/** Checks a `char`. Its sign depends on the platform, so both ranges are taken. */
export function char(value: unknown, label: string): number {
  if (
    typeof value !== "number" || (value | 0) !== value || value < -128 ||
    value > 255
  ) {
    refuse(value, label, -128, 255);
  }
  return toChar(value);
}

/** Checks an `int16_t`. */
export function int16(value: unknown, label: string): number {
  return typeof value === "number" && value << 16 >> 16 === value
    ? value | 0
    : refuse(value, label, -32768, 32767);
}

/** Checks a `uint16_t`. */
export function uint16(value: unknown, label: string): number {
  return typeof value === "number" && (value & 0xffff) === value
    ? value | 0
    : refuse(value, label, 0, 65535);
}

/** Checks an `int32_t`. */
export function int32(value: unknown, label: string): number {
  return typeof value === "number" && (value | 0) === value
    ? value | 0
    : refuse(value, label, -(2 ** 31), 2 ** 31 - 1);
}

/** Checks a `uint32_t`. */
export function uint32(value: unknown, label: string): number {
  return typeof value === "number" && value >>> 0 === value
    ? value >>> 0
    : refuse(value, label, 0, 2 ** 32 - 1);
}

/** Checks 32 flags. JavaScript's `|` makes the top one negative, so that is taken too. */
export function bits32(value: unknown, label: string): number {
  return typeof value === "number" && (value | 0) === value
    ? value >>> 0
    : uint32(value, label);
}

/** Checks an integer of any width. */
export function integer(
  value: unknown,
  label: string,
  bits: number,
  signed: boolean,
): bigint {
  if (typeof value !== "number" && typeof value !== "bigint") {
    throw wrongKind(label, "a number or a bigint", value);
  }
  if (typeof value === "bigint" || Number.isSafeInteger(value)) {
    const wide = BigInt(value);
    if (
      (signed ? BigInt.asIntN(bits, wide) : BigInt.asUintN(bits, wide)) === wide
    ) return wide;
  } else if (bits > 53 && Number.isInteger(value)) {
    throw new RangeError(
      `${label} is past 2^53, where numbers are not exact; pass a bigint, not ${value}`,
    );
  }
  const limit = 1n << BigInt(signed ? bits - 1 : bits);
  throw outOfRange(value, label, signed ? -limit : 0, limit - 1n);
}

// Deno's fast calls take 64-bit integers only as bigints, and the JIT removes the
// conversion when it can see that the number has 32 bits.

/** Checks an `int64_t` or `ssize_t`. */
export function int64(value: unknown, label: string): bigint {
  if (typeof value === "number" && (value | 0) === value) {
    return BigInt(value | 0);
  }
  if (typeof value === "bigint" && BigInt.asIntN(64, value) === value) {
    return value;
  }
  return integer(value, label, 64, true);
}

/** Checks a `uint64_t` or `size_t`. */
export function uint64(value: unknown, label: string): bigint {
  if (typeof value === "number" && value >>> 0 === value) {
    return BigInt(value >>> 0);
  }
  if (typeof value === "bigint" && BigInt.asUintN(64, value) === value) {
    return value;
  }
  return integer(value, label, 64, false);
}

/** Checks a `long`. */
export function long(value: unknown, label: string): bigint {
  return LONG_IS_64 ? int64(value, label) : integer(value, label, 32, true);
}

/** Checks an `unsigned long`. */
export function ulong(value: unknown, label: string): bigint {
  return LONG_IS_64 ? uint64(value, label) : integer(value, label, 32, false);
}

/** Checks a `double` or `float`. */
export function double(value: unknown, label: string): number {
  return typeof value === "number" ? value : notNumber(value, label);
}

function notNumber(value: unknown, label: string): never {
  throw wrongKind(label, "a number", value);
}

/** Checks a `@strict` `double`. */
export function finite(value: unknown, label: string): number {
  if (Number.isFinite(double(value, label))) return value as number;
  throw new RangeError(`${label} must be a finite number, not ${value}`);
}

/** Checks a `@strict` `float`, which overflows sooner. */
export function finiteFloat(value: unknown, label: string): number {
  if (Number.isFinite(Math.fround(double(value, label)))) {
    return value as number;
  }
  throw new RangeError(`${label} must be a finite float, not ${value}`);
}

/** Checks the sign of a `@strict` integer. */
export function notNegative<T extends number | bigint>(
  value: T,
  label: string,
): T {
  if (value >= 0) return value;
  throw new RangeError(`${label} must not be negative, as ${value} is`);
}

/** Checks a `bool` or `Boolean`. */
export function bool(value: unknown, label: string): number {
  if (value === true) return 1;
  if (value === false) return 0;
  throw wrongKind(label, "a boolean", value);
}

/** Checks that a number is a member of a `@strict` enum. */
export function member(value: unknown, members: object, label: string): number {
  if (
    typeof value === "number" && Number.isInteger(value) && value in members
  ) return value;
  if (typeof value !== "number" || value >>> 0 !== value) int32(value, label);
  throw new RangeError(`${label} must be a member of its enum, not ${value}`);
}

/** Checks that a number combines only the bits of `@strict` flags. */
export function flags(value: number, mask: number, label: string): number {
  if ((value & ~mask) === 0) return value;
  throw new RangeError(
    `${label} must be a combination of its flags, not ${value}`,
  );
}

/** A byte as this platform's `char`. */
export function toChar(byte: number): number {
  return CHAR_IS_SIGNED ? byte << 24 >> 24 : byte & 0xff;
}

// Reading a bigint back in halves lets the JIT keep it in a register; `Number()` allocates.
const wide = new BigInt64Array(1);
const halves = new Int32Array(wide.buffer);

/** A `size_t` as a number. */
export function fromSize(value: bigint, label: string): number {
  wide[0] = value;
  return halves[1] === 0
    ? halves[0] >>> 0
    : exactly(BigInt.asUintN(64, wide[0]), label);
}

/** An `ssize_t` or `ptrdiff_t` as a number. */
export function fromSignedSize(value: bigint, label: string): number {
  wide[0] = value;
  return halves[1] === halves[0] >> 31 ? halves[0] : exactly(wide[0], label);
}

function exactly(value: bigint, label: string): number {
  const number = Number(value);
  if (Number.isSafeInteger(number)) return number;
  raise(
    new RangeError(
      `${label} is ${value}, which is past 2^53 and does not fit a number`,
    ),
  );
}
