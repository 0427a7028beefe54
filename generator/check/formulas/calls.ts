/** Matches the values in an annotation with the C functions and types that take them. */

import type { Span } from "../../source/source.ts";
import { convert } from "./constants.ts";
import {
  encodingOf,
  INVALID,
  isFloat,
  isInteger,
  isLiteral,
  isNumber,
  isPointer,
  isText,
  isVoidPointer,
  rootOf,
  spell,
} from "../../model/facts.ts";
import type {
  Constant,
  Formula,
  Parameter,
  Prototype,
  Type,
} from "../../model/model.ts";
import { constant } from "../../model/formulas.ts";
import type { Scope } from "../scope.ts";

/** The formula for something whose error was reported. */
export const FAILED: Formula = { kind: "constant", value: null, type: INVALID };

/** The declarations of the C function `name`; none after an error. */
export function findFunction(
  scope: Scope,
  name: string,
  span: Span,
): Prototype[] {
  return scope.prototypes.get(name) ??
    scope.problems.unknown(
      span,
      "function",
      name,
      scope.prototypes.keys(),
      scope.used.some(({ prototypes }) => prototypes.has(name))
        ? "a used spec shares its types, not its functions; declare it again here, with `@private`"
        : /^(getlasterror|errno)$/i.test(name)
        ? "the system's own text is `errno` or `GetLastError`, as the second argument of `@throws`"
        : "declare it in the spec; with `@private` it is not exported",
    ) ?? [];
}

/** The parameters that a call in a formula has to give: all but the literals. */
export function openParameters({ parameters }: Prototype): Parameter[] {
  return parameters.filter((each) => !isLiteral(each));
}

/** Whether a value of type `from` can be passed as a `to`. */
export function isAssignable(from: Type, to: Type): boolean {
  if (from.kind === "invalid" || to.kind === "invalid") return true;
  if (isNumber(to)) {
    return isNumber(from) &&
      (!isInteger(to) || !isFloat(from));
  }
  if (to.kind === "record") {
    return from.kind === "record" && from.record === to.record;
  }
  if (from.kind === "object" && to.kind === "object") {
    return rootOf(from.class) === rootOf(to.class);
  }
  if (isText(from) && isText(to)) return encodingOf(from) === encodingOf(to);
  return isPointer(from) && isPointer(to) &&
    (isVoidPointer(from) || isVoidPointer(to) ||
      (from.kind !== "object" && to.kind !== "object"));
}

/** Whether `callee` can be called with `values`. */
export function accepts(
  callee: Prototype,
  values: readonly Formula[],
): boolean {
  const open = openParameters(callee);
  return open.length === values.length &&
    open.every(({ type }, index) => isAssignable(values[index].type, type));
}

/** Whether `value` is a constant that C takes for a `type` it does not have: a text, a character, or zero for NULL. */
export function adapts(value: Formula, type: Type): boolean {
  if (value.kind !== "constant") return false;
  return typeof value.value === "string"
    ? isText(type) || (isNumber(type) && value.value.length === 1)
    : value.value === 0n && isPointer(type);
}

/** Whether `callee` can be called with `values`, once its constants are adapted. */
function admits(callee: Prototype, values: readonly Formula[]): boolean {
  const open = openParameters(callee);
  return open.length === values.length &&
    open.every(({ type }, index) =>
      isAssignable(values[index].type, type) || adapts(values[index], type)
    );
}

/** A call of `callee`, with its literal parameters filled in. */
export function call(
  scope: Scope,
  callee: Prototype,
  values: readonly Formula[],
  span: Span,
): Formula {
  const open = openParameters(callee);
  if (!admits(callee, values)) {
    const list = (types: readonly { type: Type }[]) =>
      `(${types.map(({ type }) => spell(type)).join(", ")})`;
    return scope.problems.report(
      span,
      `\`${callee.symbol}\` takes ${list(open)}, but gets ${list(values)} here`,
      "check the function's name and its declaration",
    ) ?? FAILED;
  }
  const all = callee.parameters.map((parameter) =>
    open.includes(parameter)
      ? fit(scope, values[open.indexOf(parameter)], parameter.type, span)
      : parameter.role.kind === "fixed"
      ? parameter.role.value
      : FAILED
  );
  return { kind: "call", callee, arguments: all, type: callee.resultType };
}

/** A call of the one of `callees` that takes `values`. Without its `@out`, it gives what C stores there. */
export function callAny(
  scope: Scope,
  callees: readonly Prototype[],
  values: readonly Formula[],
  span: Span,
): Formula {
  const exact = callees.find((each) => accepts(each, values)) ??
    callees.find((each) => admits(each, values));
  for (const callee of exact ? [] : callees) {
    const store = scope.stores.get(callee);
    if (store === undefined) continue;
    const index = openParameters(callee).indexOf(store.parameter);
    const all = values.toSpliced(index, 0, constant(null));
    if (!admits(callee, all)) continue;
    const made = call(scope, callee, all, span);
    return made.kind === "call" ? { ...made, ...store, kind: "stored" } : made;
  }
  const callee = exact ?? callees[0];
  return callee ? call(scope, callee, values, span) : FAILED;
}

/** A constant that has become `value` in `type`. It keeps its name if it has kept its value. */
export function retyped(
  original: Extract<Formula, { kind: "constant" }>,
  value: Constant,
  type: Type,
): Formula {
  const name = value === original.value ? original.name : undefined;
  return { kind: "constant", value, name, type };
}

/** `formula` as a value of `type`. */
export function fit(
  scope: Scope,
  formula: Formula,
  type: Type,
  span: Span,
): Formula {
  if (formula.kind === "constant" && formula.type.kind !== "invalid") {
    const converted = convert(scope, { value: formula.value }, type, span);
    return converted ? retyped(formula, converted.value, type) : FAILED;
  }
  if (isAssignable(formula.type, type)) return formula;
  return scope.problems.report(
    span,
    `this is \`${spell(formula.type)}\`, not \`${spell(type)}\``,
    "change the type or the value",
  ) ?? FAILED;
}
