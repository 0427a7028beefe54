/** Checks what a class says about itself: its parent, and the functions that manage its objects. */

import type { Span } from "../../source/source.ts";
import type { ClassDeclaration } from "../../syntax/tree.ts";
import type { Annotations, Use } from "../annotations.ts";
import { call, openParameters } from "../formulas/calls.ts";
import { evaluateInteger } from "../formulas/constants.ts";
import {
  declarer,
  isInteger,
  isNumber,
  isPointer,
  lineage,
} from "../../model/facts.ts";
import { checkText, checkThrows } from "../formulas/failures.ts";
import { checkFields } from "./fields.ts";
import {
  checkCondition,
  checkNumber,
  checkObject,
  type Environment,
} from "../formulas/formulas.ts";
import type {
  ClassModel,
  Formula,
  NamedField,
  Type,
} from "../../model/model.ts";
import type { Draft } from "../functions/prototypes.ts";
import { Lazy, type Scope } from "../scope.ts";
import { resolveType, typeOfModel } from "./types.ts";

const MAX_ANCESTORS = 200;

function environmentOf(
  scope: Scope,
  model: ClassModel,
  result?: Type,
): Environment {
  return { scope, parameters: [], self: typeOfModel(model), result };
}

function selfOf(model: ClassModel): Formula {
  return { kind: "self", type: typeOfModel(model) };
}

/** Arranges for a class's parent, fields and annotations to be checked once names are known. */
export function checkClassHead(
  scope: Scope,
  model: ClassModel,
  declaration: ClassDeclaration,
): void {
  const annotations = scope.annotations(declaration.annotations);
  model.since = annotations.since();
  scope.bodies.set(
    model,
    new Lazy(scope, model.name, model.span, () => {
      checkParent(scope, model, declaration);
      checkFields(scope, model, declaration.members, [annotations]);
    }, undefined),
  );
  scope.later.push(() => {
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
    const exclusive = annotations.take("exclusive");
    if (exclusive?.values.length === 0) {
      scope.problems.report(
        exclusive.span,
        "`@exclusive` on a class lists the objects that its own ones use",
        "write, for example, `@exclusive(get_target(self))`, or move it to the methods",
      );
    }
    model.uses = exclusive?.values.map((each) =>
      checkObject(environmentOf(scope, model), each)
    );
    annotations.finish();
  });
}

function checkParent(
  scope: Scope,
  model: ClassModel,
  { parent: written }: ClassDeclaration,
): void {
  if (written === undefined) return;
  const { text, span } = written;
  const type = resolveType(scope, {
    kind: "named",
    name: text,
    span,
    isConst: false,
  });
  if (type.kind === "invalid") return;
  if (type.kind !== "object") {
    return scope.problems.report(
      span,
      `\`${text}\` is not a class`,
      "a class can only extend a class",
    );
  }
  scope.bodies.get(type.class)?.get();
  const ancestors = lineage(type.class);
  if (ancestors.includes(model)) return;
  if (ancestors.length > MAX_ANCESTORS) {
    return scope.problems.report(
      span,
      `a class has at most ${MAX_ANCESTORS} ancestors`,
      "flatten the hierarchy",
    );
  }
  model.parent = type.class;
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
    const other = scope.types.find((each) =>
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

function isFirst(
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

function setStatus(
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

/** Takes a field's `@status`. */
export function checkStatusField(
  scope: Scope,
  model: ClassModel,
  field: NamedField,
  annotations: Annotations,
): void {
  const use = annotations.take("status");
  const code: Formula = {
    kind: "field",
    object: selfOf(model),
    owner: model,
    field,
    type: field.type,
  };
  if (use) scope.later.push(() => setStatus(scope, model, code, use));
}

/** Takes the annotations that give a function a role in its class, and says what that does to it. */
export function checkClassRole(
  scope: Scope,
  model: ClassModel,
  { prototype, annotations }: Draft,
): "hidden" | "status" | undefined {
  const { problems } = scope;
  const onSelf = (name: string, span: Span): Formula | undefined => {
    const open = openParameters(prototype);
    const type = open[0]?.type;
    const isIndirect = name === "release" && type?.kind === "pointer" &&
      type.target.kind === "object";
    if (open.length === 1 && open[0].name === "self") {
      const self: Formula = isIndirect
        ? { kind: "selfAddress", type }
        : selfOf(model);
      return call(scope, prototype, [self], span);
    }
    return problems.report(
      span,
      `a \`@${name}\` function takes \`self\`, and otherwise only literals`,
      `write \`${prototype.symbol}(${
        isIndirect ? `${model.name} **` : ""
      }self)\``,
    );
  };

  const release = annotations.take("release");
  if (release) {
    const destructor = onSelf("release", release.span);
    const throws = annotations.take("throws");
    // The object is gone by then, so the wording cannot use it.
    const failure = throws &&
      checkThrows(
        { scope, parameters: [], result: prototype.resultType },
        throws,
      );
    if (isFirst(scope, model, "release", release.span)) {
      model.release = { call: destructor ?? selfOf(model), failure };
    }
    return "hidden";
  }
  const retain = annotations.take("retain");
  if (retain) {
    if (isFirst(scope, model, "retain", retain.span)) {
      model.retain = onSelf("retain", retain.span);
    }
    scope.later.push(() => {
      if (!declarer(model, "release")) {
        problems.report(
          retain.span,
          `\`${model.name}\` has \`@retain\` but no \`@release\``,
          "declare the function that drops a reference",
        );
      }
    });
    return "hidden";
  }
  const anchor = annotations.take("anchor");
  if (anchor) {
    const open = openParameters(prototype);
    const fits = open.some(({ name }) => name === "self") &&
      open.every(({ type }) => isPointer(type)) &&
      open.filter(({ type }) => type.kind === "callback").length === 1 &&
      (isNumber(prototype.resultType) || prototype.resultType.kind === "void");
    if (!fits) {
      problems.report(
        anchor.span,
        "this function cannot attach a destroy notifier",
        "an `@anchor` takes `self`, one callback, and otherwise only pointers and literals, and returns a status or nothing",
      );
    } else if (isFirst(scope, model, "anchor", anchor.span)) {
      model.anchor = prototype;
    }
    return "hidden";
  }
  const tag = annotations.take("tag");
  if (tag && (tag.values.length > 0 || !isInteger(prototype.resultType))) {
    problems.report(
      tag.span,
      "a `@tag` function returns an integer or enum",
      "write `@tag` here, and `@tag(constant)` on each subclass",
    );
  } else if (tag && isFirst(scope, model, "tag", tag.span)) {
    model.tag = onSelf("tag", tag.span);
  }
  const status = annotations.take("status");
  const code = status && onSelf("status", status.span);
  if (code) setStatus(scope, model, code, status);
  return status && "status";
}
