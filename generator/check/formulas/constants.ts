/** Evaluates constant expressions. */

import type { Span } from "../../source/source.ts";
import type { Expression } from "../../syntax/tree.ts";
import {
  binary,
  integer,
  isTrue,
  literal,
  unary,
  type Value,
} from "./arithmetic.ts";
import {
  isNumber,
  isPointer,
  isText,
  scalarOf,
  SCALARS,
  spell,
} from "../../model/facts.ts";
import type { Type } from "../../model/model.ts";
import type { Scope } from "../scope.ts";
import { measure } from "../types/sizes.ts";
import { STANDARD_CONSTANTS } from "../standard.ts";
import { resolveType } from "../types/types.ts";

/** The value of `expression`, or `undefined` after an error. */
export function evaluate(
  scope: Scope,
  expression: Expression,
): Value | undefined {
  if (!scope.descend(expression.span)) return undefined;
  const value = compute(scope, expression);
  scope.ascend();
  return typeof value === "string"
    ? scope.problems.report(
      expression.span,
      value,
      "constants follow C's rules",
    )
    : value;
}

/** One byte in single quotes is a character where a number is wanted. */
function asNumber(value: Value): Value | undefined {
  if (typeof value.value === "string") {
    return value.value.length === 1 && value.value.charCodeAt(0) < 256
      ? integer(BigInt(value.value.charCodeAt(0)))
      : undefined;
  }
  return value.value === null ? undefined : value;
}

function number(scope: Scope, expression: Expression): Value | undefined {
  const value = evaluate(scope, expression);
  return value &&
    (asNumber(value) ??
      scope.problems.report(
        expression.span,
        "this must be a number",
        "arithmetic takes no texts or pointers",
      ));
}

function compute(
  scope: Scope,
  expression: Expression,
): Value | string | undefined {
  switch (expression.kind) {
    case "integer":
      return literal(expression) ?? "this number does not fit in 64 bits";
    case "float":
    case "string":
      return { value: expression.value };
    case "boolean":
      return integer(expression.value ? 1n : 0n);
    case "null":
      return { value: null };
    case "name": {
      const constant = scope.constants.get(expression.name);
      if (constant) return constant.get();
      const standard = STANDARD_CONSTANTS.get(expression.name);
      if (standard) return standard;
      const hint = `declare it: \`const int ${expression.name} = …;\``;
      return scope.problems.unknown(
        expression.span,
        "constant",
        expression.name,
        scope.constants.keys(),
        hint,
      );
    }
    case "unary": {
      const operand = number(scope, expression.operand);
      return operand && unary(expression.operator, operand);
    }
    case "binary": {
      const [left, right] = [
        number(scope, expression.left),
        number(scope, expression.right),
      ];
      return left && right && binary(expression.operator, left, right);
    }
    case "conditional": {
      const condition = number(scope, expression.condition);
      return condition &&
        evaluate(
          scope,
          isTrue(condition) ? expression.then : expression.otherwise,
        );
    }
    case "cast": {
      const operand = evaluate(scope, expression.operand);
      return operand &&
        convert(
          scope,
          operand,
          resolveType(scope, expression.type),
          expression.span,
          true,
        );
    }
    case "sizeof":
      return integer(
        BigInt(
          measure(scope, resolveType(scope, expression.type), expression.span)
            .size,
        ),
        64,
        true,
      );
    case "call":
    case "member":
    case "index":
      return "this is not a constant";
  }
}

/** `value` as a `type`. Without a cast, an integer may change its sign but lose no bits. */
export function convert(
  scope: Scope,
  value: Value,
  type: Type,
  span: Span,
  cast: boolean = false,
): Value | undefined {
  if (type.kind === "invalid") return undefined;
  const refuse = (hint: string) =>
    scope.problems.report(
      span,
      `this value does not fit \`${spell(type)}\``,
      hint,
    );
  if (isPointer(type)) {
    if (
      typeof value.value === "number" ||
      (typeof value.value === "string" && !isText(type))
    ) {
      return refuse(
        "a pointer takes `NULL` or an integer, and a string takes a text",
      );
    }
    if (typeof value.value === "string" && value.value.includes("\0")) {
      return refuse("a C string cannot hold a NUL");
    }
    return value.value === 0n ? { value: null } : value;
  }
  const source = asNumber(value)?.value as bigint | number | undefined;
  if (!isNumber(type) || source === undefined) {
    return refuse("change the type or the value");
  }
  const { bits, sort } = SCALARS[scalarOf(type)];
  if (sort === "float") {
    return {
      value: bits === 32 ? Math.fround(Number(source)) : Number(source),
    };
  }
  if (sort === "boolean") return integer(Number(source) === 0 ? 0n : 1n);
  if (
    typeof source === "number" &&
    !(cast ? Number.isFinite(source) : Number.isInteger(source))
  ) {
    return refuse("it is not a whole number");
  }
  const whole = typeof source === "number"
    ? BigInt(Math.trunc(source))
    : source;
  if (
    !cast && BigInt.asIntN(bits, whole) !== whole &&
    BigInt.asUintN(bits, whole) !== whole
  ) {
    return refuse(`${whole} needs more than ${bits} bits`);
  }
  const narrowed = integer(whole, bits, sort === "unsigned");
  return bits < 32 ? integer(narrowed.value as bigint) : narrowed;
}

/** The value of `expression` as a `type`. */
export function evaluateAs(
  scope: Scope,
  expression: Expression,
  type: Type,
): Value | undefined {
  const value = evaluate(scope, expression);
  return value && convert(scope, value, type, expression.span);
}

/** The value of an expression that must be an integer. */
export function evaluateInteger(
  scope: Scope,
  expression: Expression,
): bigint | undefined {
  const value = number(scope, expression)?.value;
  if (value === undefined || typeof value === "bigint") return value;
  return scope.problems.report(
    expression.span,
    "this must be an integer",
    "remove the fraction",
  );
}

/** The value of an expression that must be an integer from `low` to `high`. */
export function evaluateCount(
  scope: Scope,
  expression: Expression,
  what: string,
  low: number,
  high: number,
): number | undefined {
  const value = evaluateInteger(scope, expression);
  if (value === undefined) return undefined;
  if (value >= low && value <= high) return Number(value);
  return scope.problems.report(
    expression.span,
    `${what} cannot be ${value}`,
    `it must be from ${low} to ${high}`,
  );
}

/** The name of the spec's constant that `expression` is, if it is just one. */
export function constantName(
  scope: Scope,
  expression: Expression,
): string | undefined {
  return expression.kind === "name" && scope.constants.has(expression.name)
    ? expression.name
    : undefined;
}
