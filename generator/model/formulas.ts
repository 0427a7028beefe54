/** Builds the formulas that no spec writes out, and takes formulas apart. */

import { ADDRESS, declarer, scalarType, STRING } from "./facts.ts";
import type { ClassModel, Constant, Formula, NumberType } from "./model.ts";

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

/** A comparison of `left` with a constant, which the spec may call `name`. */
export function comparison(
  left: Formula,
  operator: "<" | "==" | "!=",
  value: Constant,
  name?: string,
): Formula {
  const { type } = constant(value);
  const right: Formula = { kind: "constant", value, name, type };
  return { kind: "binary", operator, left, right, type: INT };
}

/** The formulas that `formula` is directly made of. */
function partsOf(formula: Formula): readonly Formula[] {
  switch (formula.kind) {
    case "constant":
    case "parameter":
    case "self":
    case "selfAddress":
    case "origin":
    case "notifier":
    case "result":
    case "sizeof":
    case "scratch":
      return [];
    case "field":
    case "state":
      return [formula.object];
    case "unary":
    case "convert":
      return [formula.operand];
    case "binary":
      return [formula.left, formula.right];
    case "conditional":
      return [formula.condition, formula.then, formula.otherwise];
    case "call":
    case "stored":
      return formula.arguments;
  }
}

/** `formula` and every formula in it. */
export function subformulas(formula: Formula): Formula[] {
  return [formula, ...partsOf(formula).flatMap(subformulas)];
}

/** The classes of the objects that the destructor of a `model` takes besides `self`. */
export function originsOf(model: ClassModel): ClassModel[] {
  const call = declarer(model, "release")?.release?.call;
  return (call ? subformulas(call) : []).flatMap(({ kind, type }) =>
    kind === "origin" && type.kind === "object" ? type.class : []
  );
}
