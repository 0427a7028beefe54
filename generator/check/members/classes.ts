/** Checks the annotations that a class has about its objects. */

import { declarer, isNumber, lineage } from "../../model/facts.ts";
import type { ClassModel, Formula, Type } from "../../model/model.ts";
import type { Span } from "../../source/source.ts";
import type { Annotations, Use } from "../annotations.ts";
import { evaluateInteger } from "../formulas/constants.ts";
import type { Environment } from "../formulas/environment.ts";
import { checkText } from "../formulas/failures.ts";
import {
  checkCondition,
  checkNumber,
  checkObject,
} from "../formulas/formulas.ts";
import type { Scope } from "../scope.ts";
import { typeOfModel } from "../types/lookup.ts";

function environmentOf(
  scope: Scope,
  model: ClassModel,
  result?: Type,
): Environment {
  return { scope, parameters: [], self: typeOfModel(model), result };
}

/** The object, in a class's own formulas. */
export function selfOf(model: ClassModel): Formula {
  return { kind: "self", type: typeOfModel(model) };
}

/** Takes the annotations before `class`. */
export function checkClass(
  scope: Scope,
  [model, annotations]: [ClassModel, Annotations],
): void {
  const footprint = annotations.take("footprint");
  if (footprint) {
    model.footprint = checkNumber(
      environmentOf(scope, model),
      footprint.values[0],
    );
  }
  const tag = annotations.take("tag");
  if (tag) checkTags(scope, model, tag);
  const when = model.parent && annotations.take("when");
  if (when) {
    model.when = checkCondition(environmentOf(scope, model), when.values[0]);
  }
  const objects = (name: "exclusive" | "keep") =>
    annotations.objects(name)?.map((each) =>
      checkObject(environmentOf(scope, model), each)
    );
  model.uses = objects("exclusive");
  model.holds = objects("keep");
}

function checkTags(
  scope: Scope,
  model: ClassModel,
  { values, span }: Use<"tag">,
): void {
  const root = model.parent && declarer(model.parent, "tag");
  if (root === undefined || values.length === 0) {
    return scope.problems.report(
      span,
      `nothing gives the type tag of a \`${model.name}\``,
      "mark a parent's function with `@tag`, and this class with `@tag(constant)`",
    );
  }
  for (const written of values) {
    const tag = evaluateInteger(scope, written);
    if (tag === undefined) continue;
    const other = [scope, ...scope.used].flatMap(({ types }) => types).find((
      each,
    ) =>
      each.kind === "class" && each.tags.includes(tag) &&
      lineage(each).includes(root)
    );
    if (other) {
      scope.problems.report(
        written.span,
        `this tag already means \`${other.name}\``,
        "give each tag to one class",
      );
    } else model.tags.push(tag);
  }
}

/** Whether a class has no `key` yet. Reports it if it has. */
export function isFirst(
  scope: Scope,
  model: ClassModel,
  key: "release" | "retain" | "status" | "tag" | "anchor",
  span: Span,
): boolean {
  if (model[key] === undefined) return true;
  scope.problems.report(
    span,
    `\`${model.name}\` already has a \`@${key}\``,
    "keep one of them",
  );
  return false;
}

/** Gives a class the status that `code` reads. */
export function setStatus(
  scope: Scope,
  model: ClassModel,
  code: Formula,
  { values: [text], span }: Use<"status">,
): void {
  if (code.type.kind === "invalid" || !isFirst(scope, model, "status", span)) {
    return;
  }
  if (!isNumber(code.type)) {
    return scope.problems.report(
      span,
      "a status must be a number",
      "zero means that all is well",
    );
  }
  const result: Formula = { kind: "result", type: code.type };
  model.status = {
    code,
    text: text &&
      checkText(environmentOf(scope, model, code.type), text, result),
  };
}
