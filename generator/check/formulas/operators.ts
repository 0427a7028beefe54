/** Gives a type to an operator whose operands are checked. */

import {
  isFloat,
  isNumber,
  isPointer,
  scalarType,
  spell,
} from "../../model/facts.ts";
import { INT } from "../../model/formulas.ts";
import type { Formula, Type } from "../../model/model.ts";
import type { Span } from "../../source/source.ts";
import type { Expression } from "../../syntax/tree.ts";
import { adapts, FAILED, fit } from "./calls.ts";
import { cast, usualType } from "./conversions.ts";
import type { Environment } from "./environment.ts";
import { isTextConstant, pairPointers } from "./pointers.ts";

type Written<Kind> = Extract<Expression, { kind: Kind }>;

const ON_INTEGERS = ["~", "%", "&", "|", "^", "<<", ">>"];
const ARITHMETIC = ["+", "-", "*", "/"];

function hasFailed({ type }: Formula): boolean {
  return type.kind === "invalid";
}

/** Numbers in the type that they are counted in. An annotation's are JavaScript's, and do not wrap as C's would. */
function balance(
  { scope, asC }: Environment,
  operands: Formula[],
  span: Span,
): { sides: Formula[]; type: Type } {
  if (!asC) {
    const hasFloat = operands.some(({ type }) => isFloat(type));
    return { sides: operands, type: hasFloat ? scalarType("double") : INT };
  }
  const type = usualType(...operands);
  return { sides: operands.map((each) => cast(scope, each, type, span)), type };
}

/** Beside a number, one byte in quotes is a character. */
function withCharacters(
  { scope }: Environment,
  operands: Formula[],
  span: Span,
): Formula[] {
  if (!operands.some(({ type }) => isNumber(type))) return operands;
  return operands.map((each) =>
    adapts(each, INT) ? fit(scope, each, INT, span) : each
  );
}

/** Whether C can apply `operator` to `operands`. Reports it if not. */
function isDefined(
  { scope }: Environment,
  { operator, span }: Written<"unary" | "binary">,
  operands: Formula[],
): boolean {
  if (operands.some(hasFailed)) return false;
  const [, divisor] = operands;
  const hasFloat = operands.some(({ type }) => isFloat(type));
  if (hasFloat && ON_INTEGERS.includes(operator)) {
    scope.problems.report(
      span,
      `\`${operator}\` needs integers`,
      "cast the operands to an integer type",
    );
    return false;
  }
  const isZero = divisor?.kind === "constant" && divisor.value === 0n;
  if (!isZero || hasFloat || !"/%".includes(operator)) return true;
  scope.problems.report(
    span,
    "division by zero",
    "an expression follows C's rules",
  );
  return false;
}

/** A prefix operator on `checked`. */
export function applyUnary(
  environment: Environment,
  written: Written<"unary">,
  checked: Formula,
): Formula {
  const { operator, span } = written;
  const wraps = environment.asC;
  if (wraps && !isDefined(environment, written, [checked])) return FAILED;
  const { sides: [operand], type } = operator === "!"
    ? { sides: [checked], type: INT }
    : balance(environment, [checked], span);
  return { kind: "unary", operator, operand, type, wraps };
}

/** An infix operator on two checked operands. */
export function applyBinary(
  environment: Environment,
  written: Written<"binary">,
  ...checked: Formula[]
): Formula {
  const { operator, span } = written;
  const wraps = environment.asC;
  const node = ([left, right]: Formula[], type: Type): Formula => (
    { kind: "binary", operator, left, right, type, wraps }
  );
  if (operator === "&&" || operator === "||") return node(checked, INT);
  const operands = withCharacters(environment, checked, span);
  if (operands.some(({ type }) => isPointer(type))) {
    const pair = pairPointers(operands, [written.left, written.right]);
    if (pair && !pair.sides.some(isTextConstant)) return node(pair.sides, INT);
    const [left, right] = operands.map(({ type }) => spell(type));
    return environment.scope.problems.report(
      span,
      `\`${left}\` cannot be compared with \`${right}\` here`,
      "a pointer compares with `NULL` or another pointer of its kind; for texts, call `strcmp`",
    ) ?? FAILED;
  }
  if (wraps && !isDefined(environment, written, operands)) return FAILED;
  if (wraps && (operator === "<<" || operator === ">>")) {
    const [left, right] = operands.map((each) =>
      balance(environment, [each], span)
    );
    return node([...left.sides, ...right.sides], left.type);
  }
  const { sides, type } = balance(environment, operands, span);
  const givesNumber = ARITHMETIC.includes(operator) ||
    (wraps && ON_INTEGERS.includes(operator));
  return node(sides, givesNumber ? type : INT);
}

/** `?:` on a checked condition and branches. */
export function applyConditional(
  environment: Environment,
  written: Written<"conditional">,
  condition: Formula,
  ...checked: Formula[]
): Formula {
  const { span } = written;
  const branches = withCharacters(environment, checked, span);
  const pair = branches.every(({ type }) => isNumber(type))
    ? balance(environment, branches, span)
    : pairPointers(branches, [written.then, written.otherwise]);
  if (pair) {
    const { sides: [then, otherwise], type } = pair;
    const wraps = environment.asC;
    return { kind: "conditional", condition, then, otherwise, type, wraps };
  }
  const [first, second] = branches.map(({ type }) => spell(type));
  return environment.scope.problems.report(
    span,
    `this gives either \`${first}\` or \`${second}\``,
    "`?:` chooses between two numbers, or two pointers of one kind",
  ) ?? FAILED;
}
