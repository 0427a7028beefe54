/** Checks the calls that `@before` makes, with the conditions around them. */

import { VOID } from "../../model/facts.ts";
import { constant } from "../../model/formulas.ts";
import type { Formula } from "../../model/model.ts";
import type { Expression } from "../../syntax/tree.ts";
import { isEffect } from "../vocabulary.ts";
import type { Environment } from "./environment.ts";
import { checkCondition, checkFormula } from "./formulas.ts";

const NOTHING = constant(0n);

/** Checks an expression whose value is not used. A choice becomes a conditional of type `void`, where zero does nothing. */
export function checkEffect(
  environment: Environment,
  written: Expression,
): Formula {
  const choice = (
    condition: Expression,
    ...branches: (Expression | undefined)[]
  ): Formula => {
    const [then, otherwise] = branches.map((each) =>
      each ? checkEffect(environment, each) : NOTHING
    );
    return {
      kind: "conditional",
      condition: checkCondition(environment, condition),
      then,
      otherwise,
      type: VOID,
    };
  };
  if (written.kind === "conditional") {
    return choice(written.condition, written.then, written.otherwise);
  }
  if (written.kind !== "binary" || !isEffect(written)) {
    return checkFormula(environment, written);
  }
  const { operator, left, right } = written;
  return operator === "&&"
    ? choice(left, right, undefined)
    : choice(left, undefined, right);
}
