/** Checks the functions that manage a class's objects: `@release`, `@retain`, `@anchor`, `@tag` and `@status`. */

import { declarer, isInteger, isNumber, isPointer } from "../../model/facts.ts";
import type {
  ClassModel,
  Formula,
  Parameter,
  Prototype,
} from "../../model/model.ts";
import type { Span } from "../../source/source.ts";
import type { Draft } from "../drafts.ts";
import { call, openParameters } from "../formulas/calls.ts";
import { checkOutcome } from "../functions/rules.ts";
import type { Scope } from "../scope.ts";
import { isFirst, selfOf, setStatus } from "./classes.ts";

/** The call of a function that has the role `name`, on the object. */
function onSelf(
  scope: Scope,
  model: ClassModel,
  prototype: Prototype,
  name: string,
  span: Span,
): Formula | undefined {
  const open = openParameters(prototype);
  const isRelease = name === "release";
  const notifier = open.find(({ role }) =>
    isRelease && role.kind === "notifier"
  );
  const isOrigin = ({ name, type, role }: Parameter) =>
    isRelease && name !== "self" && type.kind === "object" &&
    role.kind === "argument";
  const [first, another] = open.filter((each) =>
    each !== notifier && !isOrigin(each)
  );
  const isIndirect = isRelease && first?.type.kind === "pointer" &&
    first.type.target.kind === "object";
  if (first?.name === "self" && another === undefined) {
    const values = open.map(({ type }, index): Formula =>
      open[index] === notifier
        ? { kind: "notifier", type }
        : isOrigin(open[index])
        ? { kind: "origin", type }
        : isIndirect
        ? { kind: "selfAddress", type }
        : selfOf(model)
    );
    return call(scope, prototype, values, span);
  }
  const callback = open.find(({ type }) => type.kind === "callback");
  return scope.problems.report(
    span,
    `a \`@${name}\` function takes \`self\`, and otherwise only literals${
      isRelease ? " and the objects that it was made from" : ""
    }`,
    isRelease && callback && !notifier
      ? `if C calls \`${callback.name}\` when it is done with the object, mark that \`@notifier(self)\`; otherwise pass \`NULL\``
      : `write \`${prototype.symbol}(${
        isIndirect ? `${model.name} **` : ""
      }self)\``,
  );
}

function setRelease(
  scope: Scope,
  model: ClassModel,
  draft: Draft,
  span: Span,
): void {
  const { prototype, annotations } = draft;
  const destructor = onSelf(scope, model, prototype, "release", span);
  // The object is gone by then, so the wording cannot use it.
  const after = { scope, parameters: [], result: prototype.resultType };
  const { failure } = checkOutcome(after, draft, annotations.has("unchecked"));
  const notifier = prototype.parameters.find(({ role }) =>
    role.kind === "notifier"
  );
  if (isFirst(scope, model, "release", span)) {
    model.release = { call: destructor ?? selfOf(model), failure, notifier };
  }
}

function setAnchor(
  scope: Scope,
  model: ClassModel,
  prototype: Prototype,
  span: Span,
): void {
  const open = openParameters(prototype);
  const fits = open.some(({ name }) => name === "self") &&
    open.every(({ type }) => isPointer(type)) &&
    open.filter(({ type }) => type.kind === "callback").length === 1 &&
    (isNumber(prototype.resultType) || prototype.resultType.kind === "void");
  if (!fits) {
    scope.problems.report(
      span,
      "this function cannot attach a destroy notifier",
      "an `@anchor` takes `self`, one callback, and otherwise only pointers and literals, and returns a status or nothing",
    );
  } else if (isFirst(scope, model, "anchor", span)) model.anchor = prototype;
}

/** Takes the annotations that give a function a role in its class, and says what that does to it. */
export function checkClassRole(
  scope: Scope,
  model: ClassModel,
  draft: Draft,
): "hidden" | "status" | undefined {
  const { prototype, annotations } = draft;
  const release = annotations.take("release");
  if (release) {
    setRelease(scope, model, draft, release.span);
    return "hidden";
  }
  const retain = annotations.take("retain");
  if (retain) {
    if (isFirst(scope, model, "retain", retain.span)) {
      model.retain = onSelf(scope, model, prototype, "retain", retain.span);
    }
    return "hidden";
  }
  const anchor = annotations.take("anchor");
  if (anchor) {
    setAnchor(scope, model, prototype, anchor.span);
    return "hidden";
  }
  const tag = annotations.take("tag");
  if (tag && (tag.values.length > 0 || !isInteger(prototype.resultType))) {
    scope.problems.report(
      tag.span,
      "a `@tag` function returns an integer or enum",
      "write `@tag` here, and `@tag(constant)` on each subclass",
    );
  } else if (tag && isFirst(scope, model, "tag", tag.span)) {
    model.tag = onSelf(scope, model, prototype, "tag", tag.span);
  }
  const status = annotations.take("status");
  const code = status && onSelf(scope, model, prototype, "status", status.span);
  if (code) setStatus(scope, model, code, status);
  return status && "status";
}

/** Refuses a `@retain` that nothing undoes. */
export function checkRetain(scope: Scope, { owner, annotations }: Draft): void {
  if (owner?.kind !== "class" || declarer(owner, "release")) return;
  for (const { span } of annotations.again().takeAll("retain")) {
    scope.problems.report(
      span,
      `\`${owner.name}\` has \`@retain\` but no \`@release\``,
      "declare the function that drops a reference",
    );
  }
}
