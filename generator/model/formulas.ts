/** Builds the formulas that no spec writes out. */

import { ADDRESS, scalarType, STRING } from "./facts.ts";
import type { Constant, Formula, NumberType } from "./model.ts";

/** `int` */
export const INT: NumberType = scalarType("int32", "int");

/** A constant as a formula. */
export function constant(value: Constant): Formula {
  const type = value === null
    ? ADDRESS
    : typeof value === "string"
    ? STRING
    : typeof value === "number"
    ? scalarType("double")
    : INT;
  return { kind: "constant", value, type };
}

/** A comparison of `left` with a constant. */
export function comparison(
  left: Formula,
  operator: "<" | "==" | "!=",
  value: Constant,
): Formula {
  return { kind: "binary", operator, left, right: constant(value), type: INT };
}
