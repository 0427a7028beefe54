/** Checks `@requires`, `@throws` and `@success`, and the wording that `@throws` shares with `@status`. */

import type { Expression } from "../../syntax/tree.ts";
import type { Use } from "../annotations.ts";
import { accepts, call, findFunction, openParameters } from "./calls.ts";
import {
  isChar,
  isInteger,
  isNumber,
  isPointer,
  isText,
  scalarOf,
  SCALARS,
  spell,
} from "../../model/facts.ts";
import type { Terms } from "../drafts.ts";
import type { Scope } from "../scope.ts";
import { constantName, evaluateAs } from "./constants.ts";
import { type Environment, reference } from "./environment.ts";
import { checkCondition, checkFormula } from "./formulas.ts";
import { type ConditionWord, conditionWord } from "./terms.ts";
import { comparison, INT } from "../../model/formulas.ts";
import type { Failure, Formula, Requirement, Type } from "../../model/model.ts";

/** The words of `@throws`, each with the results that it can test. */
const CONDITIONS: Record<
  ConditionWord,
  { fits(type: Type): boolean; test(result: Formula): Formula; needs: string }
> = {
  negative: {
    fits: (type) =>
      isNumber(type) &&
      ["signed", "float"].includes(SCALARS[scalarOf(type)].sort),
    test: (result) => comparison(result, "<", 0n),
    needs: "a signed number",
  },
  nonzero: {
    fits: isNumber,
    test: (result) => comparison(result, "!=", 0n),
    needs: "a number",
  },
  zero: {
    fits: isNumber,
    test: (result) => comparison(result, "==", 0n),
    needs: "a number",
  },
  null: {
    fits: isPointer,
    test: (result) => comparison(result, "==", null),
    needs: "a pointer",
  },
};

function isVariable({ parameters, scope }: Environment, name: string): boolean {
  return name === "result" || scope.isConstant(name) ||
    parameters.some((each) => each.name === name);
}

/** An out-parameter that only reports the failure is not returned. */
function useUp(formula: Formula): void {
  if (formula.kind === "parameter" && formula.parameter.role.kind === "out") {
    formula.parameter.role.usedUp = true;
  }
}

/** Checks a `@throws` and a `@success`, in the environment after the call. */
export function checkFailure(
  environment: Environment,
  { when, text, success }: Terms,
): Failure | undefined {
  const result: Formula = { kind: "result", type: environment.result! };
  if (result.type.kind === "invalid") return undefined;
  const written = when && checkWhen(environment, when, result);
  const other = success && checkSuccess(environment.scope, success, result);
  // A word tests the result alone, of which `@success` has said all.
  const failure: Failure | undefined = written && other && !conditionWord(when)
    ? {
      ...written,
      when: {
        kind: "binary",
        operator: "||",
        left: other.when,
        right: written.when,
        type: INT,
      },
    }
    : other ?? written;
  return failure &&
    { ...failure, text: text && checkText(environment, text, failure.code) };
}

/** The failure of any result but the `written` one. */
function checkSuccess(
  scope: Scope,
  written: Expression,
  result: Formula,
): Failure | undefined {
  const { type } = result;
  if (!isNumber(type)) {
    return scope.problems.report(
      written.span,
      `\`@success\` cannot test a result of \`${spell(type)}\``,
      "it needs a number; for a pointer, write `@throws(null)`",
    );
  }
  const value = evaluateAs(scope, written, type)?.value;
  if (value === undefined) return undefined;
  // Any number but zero is true.
  const isTrue = SCALARS[scalarOf(type)].sort === "boolean" && value !== 0n;
  const when = isTrue
    ? comparison(result, "==", 0n)
    : comparison(result, "!=", value, constantName(scope, written));
  return { when, code: result };
}

function checkWhen(
  environment: Environment,
  written: Expression,
  result: Formula,
): Failure | undefined {
  const { scope } = environment;
  let code: Formula | undefined = isNumber(result.type) ? result : undefined;
  let when: Formula;

  const word = conditionWord(written);
  if (word !== undefined) {
    const { fits, test, needs } = CONDITIONS[word];
    if (!fits(result.type)) {
      return scope.problems.report(
        written.span,
        `\`${word}\` cannot test a result of \`${spell(result.type)}\``,
        `it needs ${needs}; \`when\` may also be an expression, such as \`result == -1\``,
      );
    }
    when = test(result);
  } else if (
    written.kind === "name" && !isVariable(environment, written.name)
  ) {
    const callees = scope.prototypes.get(written.name);
    if (callees === undefined) {
      const known = [...Object.keys(CONDITIONS), ...scope.prototypes.keys()];
      return scope.problems.unknown(
        written.span,
        "condition",
        written.name,
        known,
        "use `negative`, `nonzero`, `zero`, `null`, or a C function that the spec declares",
      );
    }
    when = call(
      scope,
      callees.find((each) => accepts(each, [result])) ?? callees[0],
      [result],
      written.span,
    );
    if (!isNumber(when.type) && when.type.kind !== "invalid") {
      return scope.problems.report(
        written.span,
        `\`${written.name}\` does not return a number`,
        "a predicate says whether the result is an error",
      );
    }
  } else {
    when = checkCondition(environment, written);
    useUp(when);
    const isRead = when.kind === "parameter" || when.kind === "field";
    if (isRead && isInteger(when.type)) code = when;
    // Where the result is no number, a status that is worked out is the best code.
    const isStatus = when.kind === "call" || when.kind === "conditional";
    if (isStatus && isInteger(when.type)) code ??= when;
  }
  return { when, code };
}

/** Whether `written` is Windows' `GetLastError`, and not a text that the spec has under that name. */
function isLastError(environment: Environment, written: Expression): boolean {
  const name = written.kind === "call" && written.arguments.length === 0
    ? written.callee.text
    : written.kind === "name" && written.name;
  return name === "GetLastError" && !isVariable(environment, name) &&
    !environment.scope.prototypes.get(name)?.some(({ resultType }) =>
      isPointer(resultType)
    );
}

/** Checks the wording of an error whose code is `code`. */
export function checkText(
  environment: Environment,
  written: Expression,
  code: Formula | undefined,
): Failure["text"] {
  const { scope, parameters, self } = environment;
  if (written.kind === "name" && written.name === "errno") return "errno";
  if (isLastError(environment, written)) return "lastError";
  let text: Formula;
  if (written.kind === "name" && !isVariable(environment, written.name)) {
    // The function takes the code, or nothing, or whichever object is at hand.
    const objects = parameters.filter((each) =>
      !environment.unavailable?.(each)
    ).map((each) => ({ each, type: environment.written?.(each) ?? each.type }));
    const callees = findFunction(scope, written.name, written.span);
    if (callees.length === 0) return undefined;
    const [callee] = callees;
    const [first] = openParameters(callee);
    const object = first?.type.kind === "object"
      ? objects.find(({ type }) =>
        type.kind === "object" && accepts(callee, [{ kind: "result", type }])
      )
      : undefined;
    const subject = object
      ? reference(environment, object.each)
      : self && first?.type.kind === "object"
      ? { kind: "self" as const, type: self }
      : code;
    text = call(scope, callee, first && subject ? [subject] : [], written.span);
  } else {
    text = checkFormula(environment, written);
    useUp(text);
  }
  const { type } = text;
  const isBytes = type.kind === "pointer" && type.target.kind === "scalar" &&
    type.target.scalar === "uint8";
  const isChars = type.kind === "array" && isChar(type.element);
  if (isText(type) || isBytes || isChars || type.kind === "invalid") {
    return text;
  }
  return scope.problems.report(
    written.span,
    `this gives \`${spell(type)}\`, not a text`,
    "use `errno`, `GetLastError`, a 'message', a string field, or a C function that returns a string",
  );
}

/** Checks a `@requires`. Without a message, it is worded by its own text. */
export function checkRequirement(
  environment: Environment,
  { values: [condition, message] }: Use<"requires">,
): Requirement {
  const { source, start, end } = condition.span;
  return {
    condition: checkCondition(environment, condition),
    message: message?.value ??
      `requires ${source.text.slice(start, end).replace(/\s+/g, " ")}`,
  };
}
