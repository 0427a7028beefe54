/** C's conversions between the types of values, made explicit in a formula. */

import type { ScalarKey } from "../../../lib/memory/names.ts";
import {
  isFloat,
  isInteger,
  isNumber,
  isPointer,
  scalarOf,
  SCALARS,
  scalarType,
  spell,
} from "../../model/facts.ts";
import { comparison, constant, INT } from "../../model/formulas.ts";
import type { Formula, NumberType, Type } from "../../model/model.ts";
import type { Span } from "../../source/source.ts";
import type { Scope } from "../scope.ts";
import type { Value } from "./arithmetic.ts";
import { FAILED, fit, retyped } from "./calls.ts";
import { convert } from "./constants.ts";

/** The types that C counts in. Of two, the later one is the type of the result. */
// deno-fmt-ignore
const RANKS: readonly ScalarKey[] = [
  "int32", "uint32", "long", "ulong", "ssize", "int64", "size", "uint64", "float", "double",
];

/** A constant with the type that C gives it. */
export function typedConstant({ value, bits, unsigned }: Value): Formula {
  if (typeof value !== "bigint" || (bits !== 64 && !unsigned)) {
    return constant(value);
  }
  const scalar = bits === 64 ? unsigned ? "uint64" : "int64" : "uint32";
  return { kind: "constant", value, type: scalarType(scalar) };
}

/** The type that a number has after C's integer promotions. */
function promoted(formula: Formula): ScalarKey {
  const scalar = scalarOf(formula.type as NumberType);
  const isNarrow = formula.kind === "field" && (formula.field.bits ?? 32) < 32;
  return RANKS.includes(scalar) && !isNarrow ? scalar : "int32";
}

/** The type that C's usual arithmetic conversions give some numbers. */
export function usualType(...operands: Formula[]): NumberType {
  const scalars = operands.map(promoted);
  const highest = RANKS.findLast((each) => scalars.includes(each))!;
  // Where `long` has 64 bits, no signed type holds all of an `unsigned long`.
  const isOutgrown = scalars.includes("ulong") &&
    SCALARS[highest].sort === "signed";
  return isOutgrown
    ? scalarType("uint64")
    : highest === "int32"
    ? INT
    : scalarType(highest);
}

function isBoolean(type: Type): boolean {
  return isNumber(type) && SCALARS[scalarOf(type)].sort === "boolean";
}

/** `operand` as a cast to `type` leaves it. */
export function cast(
  scope: Scope,
  operand: Formula,
  type: Type,
  span: Span,
): Formula {
  const from = operand.type;
  if (from.kind === "invalid" || type.kind === "invalid") return FAILED;
  if (type.kind === "void") return operand;
  if (operand.kind === "constant") {
    const value = convert(scope, { value: operand.value }, type, span, true);
    return value ? retyped(operand, value.value, type) : FAILED;
  }
  if (isPointer(from) && isBoolean(type)) {
    return cast(
      scope,
      { ...comparison(operand, "!=", null), wraps: true },
      type,
      span,
    );
  }
  if (isNumber(from) && isNumber(type)) {
    return scalarOf(from) === scalarOf(type)
      ? operand
      : { kind: "convert", operand, type };
  }
  if ([from, type].every((each) => isPointer(each) || isInteger(each))) {
    return { kind: "convert", operand, type };
  }
  return scope.problems.report(
    span,
    `\`${spell(from)}\` cannot be cast to \`${spell(type)}\``,
    isFloat(from) || isFloat(type)
      ? "an address is an integer, such as `uintptr_t`"
      : "a cast converts numbers and pointers",
  ) ?? FAILED;
}

/** `value` as C passes or returns it for a `type`. */
export function assign(
  scope: Scope,
  value: Formula,
  type: Type,
  span: Span,
): Formula {
  const converts = isNumber(value.type)
    ? isNumber(type)
    : isPointer(value.type) && isBoolean(type);
  return (converts ? cast : fit)(scope, value, type, span);
}

/** A call whose arguments have the types of its parameters. */
export function convertArguments(
  scope: Scope,
  call: Formula,
  span: Span,
): Formula {
  if (call.kind !== "call" && call.kind !== "stored") return call;
  const values = call.arguments.map((value, index) =>
    isNumber(value.type)
      ? cast(scope, value, call.callee.parameters[index].type, span)
      : value
  );
  return { ...call, arguments: values };
}
