/** Checks a function against its selector's conventions and its annotations. */

import {
  declarer,
  isPassedPlace,
  isPointer,
  isText,
  isWritable,
} from "../../model/facts.ts";
import type {
  ClassModel,
  Failure,
  FunctionModel,
  Parameter,
  Place,
  Prototype,
} from "../../model/model.ts";
import type { Span } from "../../source/source.ts";
import type { Draft } from "../drafts.ts";
import { checkEffect } from "../formulas/effects.ts";
import { checkRequirement } from "../formulas/failures.ts";
import { checkNumber } from "../formulas/formulas.ts";
import { checkClassRole } from "../members/roles.ts";
import type { Scope } from "../scope.ts";
import { isOneCall } from "./callees.ts";
import { checkGuards } from "./guards.ts";
import { Roles } from "./parameters.ts";
import { checkOutcome } from "./rules.ts";
import { classifyOutput } from "./values.ts";

/** Checks a declared function, and adds it to its type. */
export function addFunction(scope: Scope, draft: Draft): void {
  draft.model = checkFunction(scope, draft);
  draft.owner?.functions.push(draft.model);
}

/** Checks a function whose prototype, like every other, is known. */
export function checkFunction(scope: Scope, draft: Draft): FunctionModel {
  const { selector, nameSpan, doc, unowned, into } = draft;
  const { prototype, annotations, owner, relations: { before, after } } = draft;
  new Roles(scope, draft).assign();

  const role = owner?.kind === "class"
    ? checkClassRole(scope, owner, draft)
    : undefined;
  const hidden = annotations.flag("private") || role === "hidden";
  const unchecked = annotations.flag("unchecked") || role === "status";
  const { failure, nonnull, usedUp } = checkOutcome(
    after,
    draft,
    unchecked || hidden,
  );
  const length = isPointer(prototype.resultType)
    ? annotations.take("length")
    : undefined;
  if (length && length.values.length > 1) {
    scope.problems.report(
      length.span,
      "a result has one length",
      "write `@length(expression)`",
    );
  }
  const result = classifyOutput(scope, prototype.resultType, {
    span: draft.result.span,
    annotations,
    length: length && checkNumber(after, length.values[0]),
    owned: unowned,
  });
  const footprint = unowned ? annotations.take("footprint") : undefined;

  const model: FunctionModel = {
    ...prototype,
    selector: selector?.text,
    nameSpan,
    doc,
    unowned,
    into,
    failure,
    result: nonnull && "nonnull" in result
      ? { ...result, nonnull: true }
      : result,
    resultUse: usedUp
      ? "failure"
      : useUpCounts(prototype.parameters)
      ? "count"
      : undefined,
    hidden,
    since: annotations.since(),
    requires: annotations.takeAll("requires").map((use) =>
      checkRequirement(before, use)
    ),
    before: annotations.takeAll("before").flatMap(({ values }) =>
      values.map((each) => checkEffect(before, each))
    ),
    footprint: footprint && checkNumber(after, footprint.values[0]),
    async: checkAsync(scope, draft, failure),
    independent: unowned && annotations.flag("independent"),
    ...checkGuards(scope, draft, hidden),
    unchecked,
  };
  if (isSound(model) && !hidden) checkPlaces(scope, model, nameSpan);
  return model;
}

/** Whether none of its types has had an error. */
function isSound({ resultType, parameters }: Prototype): boolean {
  return resultType.kind !== "invalid" &&
    parameters.every(({ type }) => type.kind !== "invalid");
}

function checkAsync(
  scope: Scope,
  { annotations, prototype: { callee } }: Draft,
  failure?: Failure,
): FunctionModel["async"] {
  const use = annotations.take("async");
  if (use === undefined) return undefined;
  if (typeof failure?.text === "string") {
    const name = failure.text === "errno" ? "`errno`" : "`GetLastError`";
    scope.problems.report(
      use.span,
      `an \`@async\` call cannot report ${name}`,
      `${name} belongs to the thread that made the call; declare the function a second time, without ${name}`,
    );
  }
  if (callee.kind === "expression" && !isOneCall(callee.value)) {
    scope.problems.report(
      use.span,
      "only a call of a C function can run on another thread",
      "remove `@async`, or make the whole expression one call",
    );
  }
  return use.values[0] ? "exclusive" : "shared";
}

/** Marks the out-parameters that only count a buffer, and says whether the result does. */
function useUpCounts(parameters: readonly Parameter[]): boolean {
  const counts = parameters.flatMap(({ role }) => {
    if (role.kind !== "out") return [];
    const { place } = role;
    if (place.kind === "struct" || place.kind === "object") return [];
    const count = place.kind !== "slot"
      ? place.filled
      : "length" in place.output
      ? place.output.length
      : undefined;
    return typeof count === "object" ? [count] : [];
  });
  for (const count of counts) {
    if (count.kind === "parameter" && count.parameter.role.kind === "out") {
      count.parameter.role.counts = true;
    }
  }
  return counts.some(({ kind }) => kind === "result");
}

/** The classes of the objects that a function gives. */
export function classesGiven(
  { result, parameters }: FunctionModel,
): ClassModel[] {
  const given = parameters.map(({ role }) =>
    role.kind === "out"
      ? role.place.kind === "slot" ? role.place.output : role.place
      : role.kind === "argument" && role.indirect?.kind === "value"
      ? role.indirect.output
      : undefined
  );
  return [result, ...given].flatMap((each) =>
    each?.kind === "object" ? each.class : []
  );
}

/** Refuses an `unowned…` function that hands over nothing that can be released. */
export function checkUnowned(
  scope: Scope,
  { model, nameSpan: span }: Draft,
): void {
  if (!model?.unowned || !isSound(model)) return;
  const objects = classesGiven(model);
  if (
    /^unowned(Into)?$/.test(model.selector!) ||
    !/^unowned[A-Z]/.test(model.selector!)
  ) {
    scope.problems.report(
      span,
      "`unowned` needs a capitalised word after it",
      "write, for example, `unownedNew`",
    );
  } else if (objects.length === 0) {
    scope.problems.report(
      span,
      `\`${model.selector}\` hands no object to the caller`,
      "`unowned…` needs a result of a class, an `@out Class **` or an `@out self`; a string, array or struct takes `@owned(free)`",
    );
  }
  for (const type of objects) {
    if (declarer(type, "release")) continue;
    scope.problems.report(
      span,
      `\`${model.selector}\` hands over a \`${type.name}\`, but that class has no \`@release\``,
      "declare its destructor in the class: `@release void c_destroy(self);`",
    );
  }
}

/** Whether C writes raw pointers there, which need no copying, freeing or wrapping. */
function holdsAddresses(place: Place): boolean {
  return place.kind === "pointers"
    ? !isText(place.element) && place.element.kind !== "object"
    : place.kind === "slot" && place.output.kind === "pointer";
}

function checkPlaces(scope: Scope, model: FunctionModel, span: Span): void {
  if (model.into) {
    const writable = ({ role, type }: Parameter) =>
      role.kind === "argument" && isWritable(type);
    if (
      model.parameters.some((each) => isPassedPlace(each) || writable(each))
    ) return;
    const raw = model.parameters.flatMap(({ role }) =>
      role.kind === "out" && holdsAddresses(role.place) ? [role] : []
    );
    for (const role of raw) role.passesAddresses = true;
    if (raw.length > 0) return;
    return scope.problems.report(
      span,
      `\`${model.selector}\` has nothing to write into`,
      "`…Into` needs a pointer to a non-const number, struct or buffer; an `@out` string or object is always returned, so drop `Into` from the selector, or write `@out void **` to get its raw address in an `FFIArray`",
    );
  }
  for (const { role, name, span } of model.parameters) {
    if (
      role.kind !== "out" || role.place.kind !== "buffer" ||
      role.place.buffer.size || role.kept
    ) continue;
    scope.problems.report(
      span,
      `the size of the buffer \`${name}\` is not known`,
      "add `@size(n)` to have it allocated, or remove `@out` to let the caller pass it; a single byte is `uint8_t *`",
    );
  }
}
