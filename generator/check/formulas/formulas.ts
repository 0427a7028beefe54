/** Checks the expressions of annotations, and those that stand for a function. */

import { isNumber, isPointer, scalarType, spell } from "../../model/facts.ts";
import { constant, INT } from "../../model/formulas.ts";
import type { Formula } from "../../model/model.ts";
import type { Expression } from "../../syntax/tree.ts";
import type { Scope } from "../scope.ts";
import { findType } from "../types/lookup.ts";
import { resolveType } from "../types/types.ts";
import { adapts, callAny, FAILED, findFunction, fit } from "./calls.ts";
import { constantName, evaluate } from "./constants.ts";
import { cast, convertArguments, typedConstant } from "./conversions.ts";
import {
  checkMember,
  checkName,
  type Environment,
  namesConstant,
} from "./environment.ts";
import { applyBinary, applyConditional, applyUnary } from "./operators.ts";

/** Whether a floating literal has the suffix of `float`. */
function isSingle({ span: { source, start, end } }: Expression): boolean {
  return /f[)\s]*$/i.test(source.text.slice(start, end));
}

/** Whether `expression` uses nothing that only a call knows. */
function isConstant(environment: Environment, expression: Expression): boolean {
  const check = (each: Expression) => isConstant(environment, each);
  switch (expression.kind) {
    case "name":
      return namesConstant(environment, expression.name);
    case "float":
      return !(environment.asC && isSingle(expression));
    case "unary":
      return check(expression.operand);
    case "cast":
      return !environment.asC && check(expression.operand);
    case "binary":
      return check(expression.left) && check(expression.right);
    case "conditional":
      return check(expression.condition) && check(expression.then) &&
        check(expression.otherwise);
    case "sizeof":
    case "call":
    case "member":
    case "index":
      return false;
    default:
      return true;
  }
}

/** Checks `expression`. After an error, the result's type is invalid. */
export function checkFormula(
  environment: Environment,
  expression: Expression,
): Formula {
  const { scope, asC } = environment;
  const { span } = expression;
  if (isConstant(environment, expression)) {
    const value = evaluate(scope, expression);
    if (value === undefined) return FAILED;
    const { type } = asC ? typedConstant(value) : constant(value.value);
    const name = constantName(scope, expression);
    return { kind: "constant", value: value.value, name, type };
  }
  switch (expression.kind) {
    case "name":
      return checkName(environment, expression.name, span);
    case "float":
      return fit(scope, constant(expression.value), scalarType("float"), span);
    case "sizeof":
      return {
        kind: "sizeof",
        of: resolveType(scope, expression.type),
        type: asC ? scalarType("size", "size_t") : INT,
      };
    case "cast": {
      if (!asC) return checkNumber(environment, expression.operand);
      const operand = checkFormula(environment, expression.operand);
      return cast(scope, operand, resolveType(scope, expression.type), span);
    }
    case "unary": {
      const check = expression.operator === "!" ? checkCondition : checkNumber;
      return applyUnary(
        environment,
        expression,
        check(environment, expression.operand),
      );
    }
    case "binary": {
      const { operator, left, right } = expression;
      const check = ["&&", "||", "==", "!="].includes(operator)
        ? checkCondition
        : checkNumber;
      return applyBinary(
        environment,
        expression,
        check(environment, left),
        check(environment, right),
      );
    }
    case "conditional":
      return applyConditional(
        environment,
        expression,
        checkCondition(environment, expression.condition),
        checkFormula(environment, expression.then),
        checkFormula(environment, expression.otherwise),
      );
    case "member": {
      const object = checkFormula(environment, expression.object);
      return checkMember(scope, object, expression.member, span);
    }
    case "call":
      return checkScratch(scope, expression) ??
        checkCall(environment, expression);
    default:
      return scope.problems.report(
        span,
        `${asC ? "an expression" : "an annotation"} cannot index`,
        "use parameters, fields, constants and calls",
      ) ?? FAILED;
  }
}

function checkCall(
  environment: Environment,
  { callee, arguments: written, span }: Extract<Expression, { kind: "call" }>,
): Formula {
  const { scope, caller, asC } = environment;
  const values = written.map((each) => checkFormula(environment, each));
  const declared = findFunction(scope, callee.text, callee.span);
  // As a macro may, an expression can wrap the function whose name it has.
  const others = declared.filter((each) => each !== caller);
  const made = callAny(
    scope,
    others.length > 0 ? others : declared,
    values,
    span,
  );
  return asC ? convertArguments(scope, made, span) : made;
}

/** `Name()`, where that names a struct and no function. */
function checkScratch(
  scope: Scope,
  { callee, arguments: values }: Extract<Expression, { kind: "call" }>,
): Formula | undefined {
  if (values.length > 0 || scope.prototypes.has(callee.text)) return undefined;
  const target = findType(scope, callee.text);
  if (target?.kind !== "record" || target.record.tag) return undefined;
  const type = { kind: "pointer", target, isConst: false } as const;
  return { kind: "scratch", record: target.record, type };
}

/** Checks an expression that must be a number. */
export function checkNumber(
  environment: Environment,
  expression: Expression,
): Formula {
  const formula = checkFormula(environment, expression);
  if (isNumber(formula.type) || formula.type.kind === "invalid") return formula;
  if (adapts(formula, INT)) {
    return fit(environment.scope, formula, INT, expression.span);
  }
  return environment.scope.problems.report(
    expression.span,
    `this must be a number, not \`${spell(formula.type)}\``,
    environment.asC
      ? "to count with an address, cast it to `uintptr_t`"
      : "for a buffer's length, use its `@length` parameter",
  ) ?? FAILED;
}

/** Checks an expression that is tested for truth. */
export function checkCondition(
  environment: Environment,
  expression: Expression,
): Formula {
  const formula = checkFormula(environment, expression);
  if (
    isNumber(formula.type) || isPointer(formula.type) ||
    formula.type.kind === "invalid"
  ) return formula;
  return environment.scope.problems.report(
    expression.span,
    `\`${spell(formula.type)}\` is neither true nor false`,
    "use a number, a pointer or a comparison",
  ) ?? FAILED;
}

/** Checks an expression that must give a C object. */
export function checkObject(
  environment: Environment,
  expression: Expression,
): Formula {
  const formula = checkFormula(environment, expression);
  if (["object", "invalid"].includes(formula.type.kind)) return formula;
  return environment.scope.problems.report(
    expression.span,
    `this must be an object, not \`${spell(formula.type)}\``,
    "use `self`, a parameter of a class, or a call that returns one",
  ) ?? FAILED;
}
