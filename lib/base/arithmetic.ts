/** The parts of C's arithmetic that JavaScript's operators lack. */

import { LONG_IS_64 } from "./numbers.ts";
import { raise } from "./reentry.ts";

/** Passes on what an integer is divided by. C would die of a zero. */
export function divisor<T extends number | bigint>(value: T, label: string): T {
  if (value) return value;
  raise(new RangeError(`${label}: division by zero`));
}

/** The whole part of a float, for a 64-bit integer. */
export function wholePart(value: number, label: string): bigint {
  if (Number.isFinite(value)) return BigInt(Math.trunc(value));
  raise(new RangeError(`${label}: ${value} cannot become an integer`));
}

/** `value`, wrapped into this platform's `long`. */
export function toLong(value: bigint): bigint {
  return LONG_IS_64 ? BigInt.asIntN(64, value) : BigInt.asIntN(32, value);
}

/** `value`, wrapped into this platform's `unsigned long`. */
export function toUlong(value: bigint): bigint {
  return LONG_IS_64 ? BigInt.asUintN(64, value) : BigInt.asUintN(32, value);
}
