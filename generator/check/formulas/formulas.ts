/** Checks the expressions of annotations, which are evaluated around a call. */

import type { Span } from "../../source/source.ts";
import type { Expression } from "../../syntax/tree.ts";
import { callAny, FAILED, findFunction } from "./calls.ts";
import { isTextConstant, pairPointers } from "./pointers.ts";
import { evaluate } from "./constants.ts";
import {
  isFloat,
  isNumber,
  isPointer,
  lineage,
  namedFields,
  rootOf,
  scalarType,
  spell,
} from "../../model/facts.ts";
import { findField } from "../types/fields.ts";
import type { Formula, Parameter, Type } from "../../model/model.ts";
import { constant, INT } from "../../model/formulas.ts";
import type { Scope } from "../scope.ts";
import { findType, resolveType } from "../types/types.ts";

/** The names that a formula may use, besides constants. */
export interface Environment {
  readonly scope: Scope;
  readonly parameters: readonly Parameter[];
  /** The type of `result`, once there is one. */
  readonly result?: Type;
  /** The type of `self`, in a class's own annotations. */
  readonly self?: Type;
  /** Why a parameter has no value yet at this point, if it has none. */
  readonly unavailable?: (parameter: Parameter) => string | undefined;
  /** The type of a parameter's value, if that is not its own: C wrote through it. */
  readonly written?: (parameter: Parameter) => Type | undefined;
}

/** Whether `expression` uses nothing that only a call knows. */
function isConstant(environment: Environment, expression: Expression): boolean {
  const check = (each: Expression) => isConstant(environment, each);
  switch (expression.kind) {
    case "name":
      return environment.scope.isConstant(expression.name) &&
        !environment.parameters.some(({ name }) => name === expression.name);
    case "unary":
    case "cast":
      return check(expression.operand);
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
  const { scope } = environment;
  const { span } = expression;
  if (isConstant(environment, expression)) {
    const value = evaluate(scope, expression);
    return value ? constant(value.value) : FAILED;
  }
  switch (expression.kind) {
    case "name":
      return checkName(environment, expression.name, span);
    case "sizeof":
      return {
        kind: "sizeof",
        of: resolveType(scope, expression.type),
        type: INT,
      };
    case "cast":
      return checkNumber(environment, expression.operand);
    case "unary": {
      const { operator } = expression;
      const operand = (operator === "!" ? checkCondition : checkNumber)(
        environment,
        expression.operand,
      );
      return {
        kind: "unary",
        operator,
        operand,
        type: operator === "!" ? INT : promote(operand),
      };
    }
    case "binary":
      return checkBinary(environment, expression);
    case "conditional":
      return checkConditional(environment, expression);
    case "member":
      return checkMember(environment, expression);
    case "call": {
      const scratch = checkScratch(scope, expression);
      if (scratch) return scratch;
      const values = expression.arguments.map((each) =>
        checkFormula(environment, each)
      );
      const callees = findFunction(
        scope,
        expression.callee.text,
        expression.callee.span,
      );
      return callAny(scope, callees, values, span);
    }
    default:
      return scope.problems.report(
        span,
        "an annotation cannot index",
        "use parameters, fields, constants and calls",
      ) ?? FAILED;
  }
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
  return environment.scope.problems.report(
    expression.span,
    `this must be a number, not \`${spell(formula.type)}\``,
    "for a buffer's length, use its `@length` parameter",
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

function checkConditional(
  environment: Environment,
  expression: Extract<Expression, { kind: "conditional" }>,
): Formula {
  const condition = checkCondition(environment, expression.condition);
  const written = [expression.then, expression.otherwise];
  const branches = written.map((each) => checkFormula(environment, each));
  const pair = branches.every(({ type }) => isNumber(type))
    ? { sides: branches, type: promote(...branches) }
    : pairPointers(branches, written);
  if (pair) {
    const { sides: [then, otherwise], type } = pair;
    return { kind: "conditional", condition, then, otherwise, type };
  }
  const [first, second] = branches.map(({ type }) => spell(type));
  return environment.scope.problems.report(
    expression.span,
    `this gives either \`${first}\` or \`${second}\``,
    "`?:` chooses between two numbers, or two pointers of one kind",
  ) ?? FAILED;
}

/** Formulas count in JavaScript's numbers, so they do not wrap as C's would. */
function promote(...operands: Formula[]): Type {
  return operands.some(({ type }) => isFloat(type))
    ? scalarType("double")
    : INT;
}

function checkBinary(
  environment: Environment,
  expression: Extract<Expression, { kind: "binary" }>,
): Formula {
  const { operator } = expression;
  const isLogical = operator === "&&" || operator === "||";
  const isEquality = operator === "==" || operator === "!=";
  const [left, right] = [expression.left, expression.right].map((each) =>
    (isLogical || isEquality ? checkCondition : checkNumber)(environment, each)
  );
  if (isEquality && [left, right].some(({ type }) => isPointer(type))) {
    const pair = pairPointers([left, right], [
      expression.left,
      expression.right,
    ]);
    if (pair && !pair.sides.some(isTextConstant)) {
      const [left, right] = pair.sides;
      return { kind: "binary", operator, left, right, type: INT };
    }
    return environment.scope.problems.report(
      expression.span,
      `\`${spell(left.type)}\` cannot be compared with \`${
        spell(right.type)
      }\` here`,
      "a pointer compares with `NULL` or another pointer of its kind; for texts, call `strcmp`",
    ) ?? FAILED;
  }
  return {
    kind: "binary",
    operator,
    left,
    right,
    type: "+-*/".includes(operator) ? promote(left, right) : INT,
  };
}

/** A parameter as a formula. */
export function reference(
  environment: Environment,
  parameter: Parameter,
): Formula {
  parameter.referenced = true;
  return {
    kind: "parameter",
    parameter,
    type: environment.written?.(parameter) ?? parameter.type,
  };
}

function checkName(
  environment: Environment,
  name: string,
  span: Span,
): Formula {
  const { scope, parameters, result, self } = environment;
  if (name === "self" && self) return { kind: "self", type: self };
  const parameter = parameters.find((each) => each.name === name);
  if (parameter) {
    const reason = environment.unavailable?.(parameter);
    return reason === undefined
      ? reference(environment, parameter)
      : scope.problems.report(span, `\`${name}\` has no value here`, reason) ??
        FAILED;
  }
  if (name === "result" && result && result.kind !== "void") {
    return { kind: "result", type: result };
  }
  const known = [
    ...parameters.map((each) => each.name),
    ...scope.constants.keys(),
  ];
  const hint = name === "result"
    ? "`result` exists only after a call that returns something"
    : "use a parameter, a constant or a call";
  return scope.problems.unknown(span, "name", name, known, hint) ?? FAILED;
}

function checkMember(
  environment: Environment,
  expression: Extract<Expression, { kind: "member" }>,
): Formula {
  const { scope } = environment;
  const { problems } = scope;
  const object = checkFormula(environment, expression.object);
  const type = object.type.kind === "pointer"
    ? object.type.target
    : object.type;
  if (type.kind === "invalid") return FAILED;
  const owner = type.kind === "record"
    ? type.record
    : type.kind === "object"
    ? lineage(type.class).find(({ fields }) => fields.length > 0)
    : undefined;
  const { text, span } = expression.member;
  const fields = owner ? namedFields(owner) : [];
  const states = object.type.kind === "object"
    ? scope.states.get(rootOf(object.type.class))
    : undefined;
  if (
    states && !fields.some(({ cName, name }) => [cName, name].includes(text))
  ) {
    if (states.has(text)) {
      return { kind: "state", object, name: text, type: INT };
    }
    return problems.unknown(
      span,
      "field",
      text,
      [...states, ...fields.map(({ cName }) => cName)],
      `list it in the class, or give a method \`@sets(${text}, …)\``,
    ) ?? FAILED;
  }
  if (owner === undefined) {
    return problems.report(
      expression.span,
      `\`${spell(type)}\` has no fields`,
      "only structs, and classes that list fields or have a method with `@sets`, do",
    ) ?? FAILED;
  }
  const field = findField(
    scope,
    { name: text, span },
    fields,
    "field",
    `\`${owner.name}\` does not list it`,
  );
  if (field === undefined) return FAILED;
  if (!isNumber(field.type) && field.type.kind !== "record") {
    return problems.report(
      span,
      "an annotation can read only numbers and structs from a struct",
      "call a C function for this",
    ) ?? FAILED;
  }
  return { kind: "field", object, owner, field, type: field.type };
}
