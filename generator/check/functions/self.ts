/** Decides what `self` is, in the functions of a type. */

import {
  INVALID,
  isVoidPointer,
  lineage,
  rootOf,
  spell,
} from "../../model/facts.ts";
import type { BodyModel, ClassModel, Place, Type } from "../../model/model.ts";
import type { Span } from "../../source/source.ts";
import type { Member } from "../../syntax/tree.ts";
import type { Scope } from "../scope.ts";
import { typeOfModel } from "../types/lookup.ts";

/** The type of a `self` that is written as `type`, or alone. */
export function typeOfSelf(
  scope: Scope,
  type: Type | undefined,
  span: Span,
  owner?: BodyModel,
): Type {
  if (owner === undefined) {
    return scope.problems.report(
      span,
      "`self` outside a type",
      "move this function into a class, struct or enum, or give the parameter a type and a name",
    ) ?? INVALID;
  }
  const own = typeOfModel(owner);
  if (type === undefined) {
    return own.kind === "record"
      ? { kind: "pointer", target: own, isConst: false }
      : own;
  }
  const base = type.kind === "pointer" && type.target.kind === "record"
    ? type.target
    : type;
  // Any object or struct goes where C takes `void *`.
  if (isVoidPointer(type) && owner.kind !== "enum") {
    return typeOfSelf(scope, undefined, span, owner);
  }
  if (
    owner.kind === "class" && type.kind === "pointer" &&
    type.target.kind === "object" && lineage(owner).includes(type.target.class)
  ) return type;
  const matches = owner.kind === "class"
    ? base.kind === "object" && lineage(owner).includes(base.class)
    : base.kind === "record"
    ? base.record === owner
    : base.kind === "enum" && base.enum === owner;
  if (matches || type.kind === "invalid") {
    return matches && owner.kind === "class" ? own : type;
  }
  return scope.problems.report(
    span,
    `\`self\` is a \`${owner.name}\` here, not \`${spell(type)}\``,
    "write `self` alone",
  ) ?? INVALID;
}

/** Notes the family of a class that has an `@out self`. Only there does `@out Class *` mean the object's own memory. */
export function declareAllocated(
  scope: Scope,
  [owner, members]: [BodyModel, readonly Member[]],
): void {
  const isAllocated = members.some((member) =>
    member.kind === "function" &&
    member.signature.parameters.some(({ kind, annotations }) =>
      kind === "self" && annotations.some(({ name }) => name.text === "out")
    )
  );
  if (isAllocated && owner.kind === "class") scope.allocated.add(rootOf(owner));
}

/** The place of an object that C makes in the caller's memory. */
export function placeObject(
  scope: Scope,
  model: ClassModel,
  span: Span,
  unowned: boolean,
): Place {
  if (model.fields.length === 0) {
    scope.problems.report(
      span,
      `the size of a \`${model.name}\` is not known, so it cannot be allocated`,
      `list all its fields in the class, with \`@private\` to hide them; if C allocates it, write \`@out ${model.name} **\``,
    );
  } else if (!unowned) {
    scope.problems.report(
      span,
      `this makes a \`${model.name}\`, which the caller must release`,
      "start the selector with `unowned`, as in `unownedNew:`; if C writes to an object that exists, remove `@out`",
    );
  }
  return { kind: "object", class: model };
}
