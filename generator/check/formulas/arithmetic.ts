/** C's arithmetic on constants. */

import type {
  BinaryOperator,
  Expression,
  UnaryOperator,
} from "../../syntax/tree.ts";
import type { Constant } from "../../model/model.ts";

/** A constant with as much of its C type as arithmetic needs. */
export interface Value {
  readonly value: Constant;
  /** Of an integer: 32 or 64. */
  readonly bits?: number;
  readonly unsigned?: boolean;
}

/** An integer of the given type, wrapped into its range. */
export function integer(
  value: bigint,
  bits: number = 32,
  unsigned: boolean = false,
): Value {
  return {
    value: unsigned ? BigInt.asUintN(bits, value) : BigInt.asIntN(bits, value),
    bits,
    unsigned,
  };
}

/** An integer in the first of C's types that holds it, or `undefined` if none does. */
export function literal(
  { value, suffix, decimal }: Omit<
    Extract<Expression, { kind: "integer" }>,
    "span" | "kind"
  >,
): Value | undefined {
  const unsigned = suffix.includes("u");
  return [
    integer(value),
    integer(value, 32, true),
    integer(value, 64),
    integer(value, 64, true),
  ].find((each) =>
    each.value === value && (each.bits === 64 || !suffix.includes("l")) &&
    (each.unsigned ? unsigned || !decimal || each.bits === 64 : !unsigned)
  );
}

function truth(holds: boolean): Value {
  return integer(holds ? 1n : 0n);
}

/** Whether a value counts as true. */
export function isTrue({ value }: Value): boolean {
  return value !== null && value !== 0n && value !== 0;
}

/** Applies a prefix operator to a number; a string says why it cannot. */
export function unary(operator: UnaryOperator, operand: Value): Value | string {
  const { value, bits, unsigned } = operand;
  if (operator === "!") return truth(!isTrue(operand));
  if (operator === "+") return operand;
  if (typeof value === "bigint") {
    return integer(operator === "-" ? -value : ~value, bits, unsigned);
  }
  return operator === "-" ? { value: -Number(value) } : "`~` needs an integer";
}

function compare(
  operator: BinaryOperator,
  a: bigint | number,
  b: bigint | number,
): Value | undefined {
  const outcomes: Partial<Record<BinaryOperator, boolean>> = {
    "<": a < b,
    "<=": a <= b,
    ">": a > b,
    ">=": a >= b,
    "==": a === b,
    "!=": a !== b,
  };
  const outcome = outcomes[operator];
  return outcome === undefined ? undefined : truth(outcome);
}

/** Applies an infix operator to two numbers; a string says why it cannot. */
export function binary(
  operator: BinaryOperator,
  left: Value,
  right: Value,
): Value | string {
  if (operator === "&&") return truth(isTrue(left) && isTrue(right));
  if (operator === "||") return truth(isTrue(left) || isTrue(right));
  if (typeof left.value !== "bigint" || typeof right.value !== "bigint") {
    const [a, b] = [Number(left.value), Number(right.value)];
    const outcomes: Partial<Record<BinaryOperator, number>> = {
      "+": a + b,
      "-": a - b,
      "*": a * b,
      "/": a / b,
    };
    const value = outcomes[operator];
    return value !== undefined
      ? { value }
      : compare(operator, a, b) ?? `\`${operator}\` needs integers`;
  }
  if (operator === "<<" || operator === ">>") {
    if (right.value < 0n || right.value >= left.bits!) {
      return `cannot shift ${left.bits} bits by ${right.value}`;
    }
    return integer(
      operator === "<<" ? left.value << right.value : left.value >> right.value,
      left.bits,
      left.unsigned,
    );
  }

  const bits = Math.max(left.bits!, right.bits!);
  const unsigned = [left, right].some((each) =>
    each.unsigned && each.bits === bits
  );
  const [a, b] = [left.value, right.value].map((each) =>
    integer(each, bits, unsigned).value as bigint
  );
  if (operator === "/" || operator === "%") {
    return b === 0n
      ? "division by zero"
      : integer(operator === "/" ? a / b : a % b, bits, unsigned);
  }
  const outcomes: Partial<Record<BinaryOperator, bigint>> = {
    "+": a + b,
    "-": a - b,
    "*": a * b,
    "&": a & b,
    "|": a | b,
    "^": a ^ b,
  };
  return compare(operator, a, b) ??
    integer(outcomes[operator]!, bits, unsigned);
}
