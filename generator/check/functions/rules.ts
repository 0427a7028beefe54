/** Decides when a function has failed: by its own `@throws` and `@success`, or by those of the type that it returns. */

import { INVALID } from "../../model/facts.ts";
import type { Failure, Parameter, Type } from "../../model/model.ts";
import type { Draft, Rule, Terms, TypedefDraft } from "../drafts.ts";
import type { Environment } from "../formulas/environment.ts";
import { checkFailure, checkText } from "../formulas/failures.ts";
import { conditionWord, takeTerms } from "../formulas/terms.ts";
import type { Lazy, Scope } from "../scope.ts";

/** When a call has failed, and what a call that has not says of its result. */
export interface Outcome {
  readonly failure?: Failure;
  /** Whether the result is then not NULL. */
  readonly nonnull?: boolean;
  /** Whether the result can then have only one value. */
  readonly usedUp?: boolean;
}

/** Takes the error rule of a typedef. That of a callback speaks of calls through it. */
export function declareRule(
  scope: Scope,
  [definition, { annotations }]: [Lazy<Type>, TypedefDraft],
): void {
  const type = definition.get();
  const terms = type.kind !== "callback" && takeTerms(annotations);
  if (terms) {
    scope.rules.set(definition, { ...terms, name: definition.name, type });
  }
}

/** Checks a rule apart from any function, where `self` may be anything. */
export function checkRule(scope: Scope, [, rule]: [unknown, Rule]): void {
  const { problems } = scope.problems.divert(() =>
    checkFailure(
      { scope, parameters: [], self: INVALID, result: rule.type },
      rule,
    )
  );
  for (const { span, message, hint } of problems) {
    scope.problems.report(span, message, hint);
  }
  rule.isBroken = problems.length > 0;
}

/** The rule of the nearest typedef that a function's result is written with, or else of its enum. */
function ruleOf(
  scope: Scope,
  { result, prototype: { resultType } }: Draft,
): Rule | undefined {
  if (resultType.kind === "invalid") return undefined;
  for (let node = result; node.kind === "named";) {
    const definition = scope.typeNames.get(node.name);
    const typedef = definition && scope.typedefs.get(definition);
    if (typedef === undefined) break;
    if (scope.rules.has(definition!)) return scope.rules.get(definition!);
    node = typedef.node;
  }
  return resultType.kind === "enum"
    ? scope.rules.get(resultType.enum)
    : undefined;
}

function outcomeOf({ when, success }: Terms, failure?: Failure): Outcome {
  const word = conditionWord(when);
  return {
    failure,
    nonnull: word === "null",
    usedUp: word === "nonzero" || success !== undefined,
  };
}

/** Whether a rule may read `parameter`: `self`, or an object that outlives the call. */
function isAtHand({ role }: Parameter): boolean {
  return role.kind === "self"
    ? !role.holding.consumes
    : role.kind === "argument" && role.input.kind === "object" &&
      !role.holding.consumes && !role.nullable;
}

/** Applies a rule to one function. A text that needs an object which the function lacks is left out. */
function applyRule(
  after: Environment,
  draft: Draft,
  rule: Rule,
  own?: Terms,
): Outcome {
  const { problems } = after.scope;
  const environment = {
    ...after,
    parameters: after.parameters.filter(isAtHand),
  };
  const terms = own ?? { ...rule, text: undefined };
  const { value: failure, problems: [problem] } = own
    ? { value: checkFailure(after, own), problems: [] }
    : problems.divert(() => checkFailure(environment, terms));
  if (problem) {
    return problems.report(
      draft.nameSpan,
      `the error rule of \`${rule.name}\` does not fit this function: ${problem.message}`,
      "give the function a `@throws` of its own, or `@unchecked`",
    ) ?? {};
  }
  const wording = problems.divert(() =>
    failure && rule.text && checkText(environment, rule.text, failure.code)
  );
  const text = wording.problems.length > 0 ? undefined : wording.value;
  return outcomeOf(terms, failure && { ...failure, text });
}

/** Takes a function's `@throws` and `@success`. Unless it is `unchecked`, its type's stand in. */
export function checkOutcome(
  after: Environment,
  draft: Draft,
  unchecked: boolean,
): Outcome {
  const own = takeTerms(draft.annotations);
  const isReplaced = unchecked || own?.when || own?.text;
  const rule = isReplaced ? undefined : ruleOf(after.scope, draft);
  if (rule && !rule.isBroken) return applyRule(after, draft, rule, own);
  return own ? outcomeOf(own, checkFailure(after, own)) : {};
}
