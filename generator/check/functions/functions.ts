/** Checks a function against its selector's conventions and its annotations. */

import type { Span } from "../../source/source.ts";
import { checkClassRole } from "../types/classes.ts";
import {
  declarer,
  isPassedPlace,
  isPointer,
  isText,
  isWritable,
} from "../../model/facts.ts";
import {
  checkRequirement,
  checkThrows,
  conditionWord,
} from "../formulas/failures.ts";
import { checkFormula, checkNumber } from "../formulas/formulas.ts";
import { checkGuards } from "./guards.ts";
import { isInto, isUnowned } from "./implied.ts";
import type {
  FunctionModel,
  Output,
  Parameter,
  Place,
} from "../../model/model.ts";
import { Roles } from "./parameters.ts";
import type { Draft } from "./prototypes.ts";
import type { Scope } from "../scope.ts";
import { classifyOutput } from "./values.ts";

/** Checks a function whose prototype, like every other, is known. */
export function checkFunction(scope: Scope, draft: Draft): FunctionModel {
  const {
    declaration: { selector, signature, doc },
    prototype,
    annotations,
    owner,
    relations,
  } = draft;
  const unowned = isUnowned(draft.declaration);
  const into = isInto(draft.declaration);
  const nameSpan = selector?.span ?? signature.nameSpan;
  new Roles(scope, draft, relations, unowned).assign();
  const { before, after } = relations;

  const role = owner?.kind === "class"
    ? checkClassRole(scope, owner, draft)
    : undefined;
  const throws = annotations.take("throws");
  const failure = throws && checkThrows(after, throws);
  const word = throws && conditionWord(throws);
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
    span: signature.result.span,
    annotations,
    length: length && checkNumber(after, length.values[0]),
    owned: unowned,
  });
  const footprint = unowned ? annotations.take("footprint") : undefined;
  const async = annotations.take("async");
  if (async && failure?.text === "errno") {
    scope.problems.report(
      async.span,
      "an `@async` call cannot report `errno`",
      "`errno` belongs to the thread that made the call; declare the function a second time, without `errno`",
    );
  }
  const hidden = annotations.flag("private") || role === "hidden";

  const model: FunctionModel = {
    ...prototype,
    selector: selector?.text,
    nameSpan,
    doc,
    unowned,
    into,
    failure,
    result: word === "null" && "nonnull" in result
      ? { ...result, nonnull: true }
      : result,
    resultUse: word === "nonzero"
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
      values.map((each) => checkFormula(before, each))
    ),
    footprint: footprint && checkNumber(after, footprint.values[0]),
    async: async && (async.values[0] ? "exclusive" : "shared"),
    independent: unowned && annotations.flag("independent"),
    ...checkGuards(scope, draft, hidden),
    unchecked: annotations.flag("unchecked") || role === "status",
  };
  annotations.finish();

  const isSound = prototype.resultType.kind !== "invalid" &&
    prototype.parameters.every(({ type }) => type.kind !== "invalid");
  if (isSound && unowned) {
    scope.later.push(() => checkUnowned(scope, model, nameSpan));
  }
  if (isSound && !model.hidden) checkPlaces(scope, model, nameSpan);
  return model;
}

/** Marks the out-parameters that only count a buffer, and says whether the result does. */
function useUpCounts(parameters: readonly Parameter[]): boolean {
  const counts = parameters.flatMap(({ role }) => {
    if (role.kind !== "out" || role.place.kind === "struct") return [];
    const { place } = role;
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

function checkUnowned(scope: Scope, model: FunctionModel, span: Span): void {
  const outputs: Output[] = [
    model.result,
    ...model.parameters.flatMap(({ role }) =>
      role.kind === "out" && role.place.kind === "slot"
        ? [role.place.output]
        : role.kind === "argument" && role.indirect?.kind === "value"
        ? role.indirect.output ?? []
        : []
    ),
  ];
  const objects = outputs.filter((output) => output.kind === "object");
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
      "`unowned…` needs a result of a class, or an `@out Class **`; a string, array or struct takes `@owned(free)`",
    );
  }
  for (const { class: type } of objects) {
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
