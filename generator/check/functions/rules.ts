/** Decides when a function has failed: by its own `@throws` and `@success`, or by those of the type that it returns. */

import { INVALID } from "../../model/facts.ts";
import type { Failure, Parameter, Type } from "../../model/model.ts";
import type { Diagnostic } from "../../source/source.ts";
import type { TypeNode } from "../../syntax/tree.ts";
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

/** What is wrong with a rule apart from any function, where `self` may be anything. */
function problemsOf(scope: Scope, rule: Rule): Diagnostic[] {
  const environment = {
    scope,
    parameters: [],
    self: INVALID,
    result: rule.type,
  };
  return scope.problems.divert(() => checkFailure(environment, rule)).problems;
}

/** Checks a rule, whether or not any function has it. */
export function checkRule(scope: Scope, [, rule]: [unknown, Rule]): void {
  for (const { span, message, hint } of problemsOf(scope, rule)) {
    scope.problems.report(span, message, hint);
    rule.isBroken = true;
  }
}

/** The rule of the nearest typedef that `node` is written with. */
function ruleOfTypedef(scope: Scope, node: TypeNode): Rule | undefined {
  while (node.kind === "named") {
    const { name } = node;
    const home = scope.find((each) =>
      each.typeNames.has(name) ? each : undefined
    );
    const definition = home?.typeNames.get(name);
    const typedef = definition && home!.typedefs.get(definition);
    if (typedef === undefined) break;
    if (home!.rules.has(definition!)) return home!.rules.get(definition!);
    [scope, node] = [home!, typedef.node];
  }
  return undefined;
}

/** The rule of a function's result: a typedef's, or else its enum's. */
function ruleOf(
  scope: Scope,
  { result, prototype, nameSpan }: Draft,
): Rule | undefined {
  const type = prototype.resultType;
  if (type.kind === "invalid") return undefined;
  const rule = ruleOfTypedef(scope, result) ??
    (type.kind === "enum"
      ? scope.find(({ rules }) => rules.get(type.enum))
      : undefined);
  if (rule === undefined || rule.isBroken) return undefined;
  // That of a used spec may call functions which this one lacks.
  const [problem] = scope.used.length > 0 ? problemsOf(scope, rule) : [];
  return problem === undefined ? rule : scope.problems.report(
    nameSpan,
    `the error rule of \`${rule.name}\` does not work in this spec: ${problem.message}`,
    problem.hint,
  );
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
  if (rule) return applyRule(after, draft, rule, own);
  return own ? outcomeOf(own, checkFailure(after, own)) : {};
}
