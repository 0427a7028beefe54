/** Decides whether a number in a spec is the number that C has. */

import { scalarOf } from "../../model/facts.ts";
import type { NumberType } from "../../model/model.ts";
import { bare, type BareType, type CType, isInteger } from "../header/ctype.ts";
import type { Layout } from "./layout.ts";

/** Whether they have one size and one sort. An enum's sign is the compiler's choice, and does not count. */
export function isSameNumber(
  layout: Layout,
  type: NumberType,
  actual: BareType,
): boolean {
  if (actual.kind !== "number" && actual.kind !== "enum") return false;
  const { size, sort } = layout.number(type);
  if (size !== actual.size) return false;
  if (type.kind === "enum" || type.scalar === "intBool") {
    return isInteger(actual);
  }
  return actual.kind === "enum"
    ? sort.endsWith("signed")
    : sort === actual.sort;
}

/** Whether they are both bytes, and one is a plain `char`, whose sign says nothing about a buffer. */
export function areBytes(
  layout: Layout,
  type: NumberType,
  actual: BareType,
): boolean {
  return layout.number(type).size === 1 && isInteger(actual) &&
    actual.size === 1 && scalarOf(type) !== "bool" &&
    (scalarOf(type) === "char" || actual.name === "char");
}

/** Whether `parameter` can take an integer literal without a type, which is passed in 64 bits. */
export function takesInteger(value: bigint, parameter: CType): boolean {
  const actual = bare(parameter);
  if (actual.kind === "pointer") return value === 0n || value === -1n;
  if (actual.kind !== "number" && actual.kind !== "enum") return false;
  if (actual.sort === "float" || actual.size > 8) return false;
  if (actual.sort === "boolean") return value === 0n || value === 1n;
  // As in C, -1 stands for an unsigned type's highest value.
  const bits = actual.size * 8;
  return BigInt.asIntN(bits, value) === value ||
    (BigInt.asUintN(bits, value) === value &&
      (actual.sort === "unsigned" || actual.kind === "enum"));
}
