/** Checks a function pointer type as a callback: what the program's function gets, and what it returns. */

import { isPointer, isText } from "../../model/facts.ts";
import type { CallbackModel, Input } from "../../model/model.ts";
import type { CallbackDraft } from "../drafts.ts";
import { evaluateAs } from "../formulas/constants.ts";
import { checkRequirement } from "../formulas/failures.ts";
import { checkObject } from "../formulas/formulas.ts";
import { checkResultType, resolveParameters } from "../functions/signatures.ts";
import { classifyInput, textOf } from "../functions/values.ts";
import type { Scope } from "../scope.ts";
import { resolveType } from "../types/types.ts";
import { checkBuffer, checkParameters } from "./parameters.ts";

/** Resolves the types in a callback's signature. */
export function resolveCallback(
  scope: Scope,
  [model, draft]: [CallbackModel, CallbackDraft],
): void {
  const { node, base } = draft;
  const ellipsis = node.parameters.find(({ kind }) =>
    kind === "ellipsis" || kind === "literal"
  );
  if (ellipsis) {
    scope.problems.report(
      ellipsis.span,
      "a callback takes neither `...` nor literals",
      "list its parameters as C passes them",
    );
  }
  model.resultType = base?.model.resultType ?? checkResultType(
    scope,
    resolveType(scope, node.result, { name: `${model.name}Result` }),
    node.result.span,
  );
  draft.pending = base?.pending ??
    resolveParameters(scope, node.parameters, model.name);
  model.parameters = draft.pending.map(({ parameter }) => parameter);
}

/** Takes the annotations of a callback and of its parameters. */
export function checkCallback(
  scope: Scope,
  [model, { base, pending, options, requires }]: [CallbackModel, CallbackDraft],
): void {
  if (base) {
    const { name, span, doc = base.model.doc, callable } = model;
    const since = model.since ?? base.model.since;
    const own = { name, span, doc, since, callable, asFunction: undefined };
    Object.assign(model, base.model, own);
  } else {
    model.buffer = checkBuffer(scope, model, pending);
    checkParameters(scope, model, pending);
  }
  applyOptions(scope, model, options);
  if (model.buffer) refuseSecondResult(scope, model);
  else model.result = model.success === undefined ? resultOf(model) : undefined;

  if (base) return;
  const { parameters, resultType } = model;
  const result = model.result && resultType;
  model.requires = requires.map((use) =>
    checkRequirement({ scope, parameters, result }, use)
  );
}

function applyOptions(
  scope: Scope,
  model: CallbackModel,
  options: CallbackDraft["options"],
): void {
  model.threadsafe ||= options.threadsafe ?? false;
  const environment = { scope, parameters: model.parameters };
  model.exclusive =
    options.exclusive?.map((each) => checkObject(environment, each)) ??
      model.exclusive;
  for (const key of ["failure", "default", "success"] as const) {
    const use = options[key];
    const value = use &&
      evaluateAs(scope, use.values[0], model.resultType)?.value;
    if (typeof value === "string") {
      scope.problems.report(
        use!.span,
        `\`@${key}\` cannot be a text`,
        "C would keep a pointer to it; use `NULL`",
      );
    } else if (value !== undefined) model[key] = value;
  }
}

/** A function that returns a buffer cannot return C's result too. */
function refuseSecondResult(
  scope: Scope,
  { buffer, success, resultType }: CallbackModel,
): void {
  const { pointer: { span, name }, length } = buffer!;
  if (length === "result" && success !== undefined) {
    scope.problems.report(
      span,
      `the result is the length of \`${name}\`, so \`@success\` cannot fix it`,
      "remove `@success`",
    );
  } else if (
    length !== "result" && success === undefined &&
    !["void", "invalid"].includes(resultType.kind)
  ) {
    scope.problems.report(
      span,
      `the function returns \`${name}\`, so nothing gives C its result`,
      "add `@success(constant)` to the callback",
    );
  }
}

/** A text that C only reads is a string. C may free or change any other, so that is a raw pointer. */
function resultOf(
  { resultType: type, permanent }: CallbackModel,
): Input | undefined {
  const isWritable = type.kind === "pointer" && !type.target.isConst;
  if (isText(type) && (permanent || !isWritable)) return textOf(type);
  return isPointer(type) && type.kind !== "object"
    ? { kind: "address" }
    : classifyInput(type, { counted: false });
}
