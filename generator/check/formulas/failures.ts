/** Checks `@requires` and `@throws`, and the wording that it shares with `@status`. */

import type { Expression } from "../../syntax/tree.ts";
import type { Use } from "../annotations.ts";
import { accepts, call, findFunction, openParameters } from "./calls.ts";
import {
  isInteger,
  isNumber,
  isPointer,
  isText,
  scalarOf,
  SCALARS,
  spell,
} from "../../model/facts.ts";
import {
  checkCondition,
  checkFormula,
  type Environment,
  reference,
} from "./formulas.ts";
import { comparison } from "../../model/formulas.ts";
import type { Failure, Formula, Requirement, Type } from "../../model/model.ts";

/** The words of `@throws`, each with the results that it can test. */
const CONDITIONS: Record<
  string,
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

/** The word that `@throws` starts with, if it is one of the built-in ones. */
export function conditionWord(
  { values: [when] }: Use<"throws">,
): string | undefined {
  return when.kind === "null"
    ? "null"
    : when.kind === "name" && Object.hasOwn(CONDITIONS, when.name)
    ? when.name
    : undefined;
}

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

/** Checks a `@throws`, in the environment after the call. */
export function checkThrows(
  environment: Environment,
  use: Use<"throws">,
): Failure | undefined {
  const { scope } = environment;
  const [written, text] = use.values;
  const result: Formula = { kind: "result", type: environment.result! };
  if (result.type.kind === "invalid") return undefined;
  let code: Formula | undefined = isNumber(result.type) ? result : undefined;
  let when: Formula;

  const word = conditionWord(use);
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
  return { when, code, text: text && checkText(environment, text, code) };
}

/** Checks the wording of an error whose code is `code`. */
export function checkText(
  environment: Environment,
  written: Expression,
  code: Formula | undefined,
): Failure["text"] {
  const { scope, parameters, self } = environment;
  if (written.kind === "name" && written.name === "errno") return "errno";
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
  if (isText(type) || isBytes || type.kind === "invalid") return text;
  return scope.problems.report(
    written.span,
    `this gives \`${spell(type)}\`, not a text`,
    "use `errno`, a 'message', or a C function that returns a string",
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
