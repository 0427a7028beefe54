/** Decides whether a number in a spec is the number that C has. */

import type { ScalarKey } from "../../../lib/memory/names.ts";
import { scalarOf, SCALARS } from "../../model/facts.ts";
import type { NumberType } from "../../model/model.ts";
import { bare, type BareType, type CType, isInteger } from "../header/ctype.ts";

const { os, arch } = Deno.build;

/** The size and sort that a binding gives a number on this machine. */
export function hostNumber(type: NumberType): {
  size: number;
  sort: typeof SCALARS[ScalarKey]["sort"];
} {
  const key = scalarOf(type);
  const { bits, sort } = SCALARS[key];
  if (os === "windows" && (key === "long" || key === "ulong")) {
    return { size: 4, sort };
  }
  const isUnsigned = key === "char" && os === "linux" && arch === "aarch64";
  return { size: bits / 8, sort: isUnsigned ? "unsigned" : sort };
}

/** Whether they have one size and one sort. An enum's sign is the compiler's choice, and does not count. */
export function isSameNumber(type: NumberType, actual: BareType): boolean {
  if (actual.kind !== "number" && actual.kind !== "enum") return false;
  const { size, sort } = hostNumber(type);
  if (size !== actual.size) return false;
  if (type.kind === "enum" || type.scalar === "intBool") {
    return isInteger(actual);
  }
  return actual.kind === "enum"
    ? sort.endsWith("signed")
    : sort === actual.sort;
}

/** Whether they are both bytes, and one is a plain `char`, whose sign says nothing about a buffer. */
export function areBytes(type: NumberType, actual: BareType): boolean {
  return hostNumber(type).size === 1 && isInteger(actual) &&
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
