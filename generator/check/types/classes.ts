/** Declares a class, and finds its parent. */

import { lineage } from "../../model/facts.ts";
import type { ClassModel } from "../../model/model.ts";
import type { ClassDeclaration } from "../../syntax/tree.ts";
import { Lazy, type Scope } from "../scope.ts";
import { addBody } from "./definitions.ts";
import { checkFields } from "./fields.ts";
import { defineNames, newClass } from "./names.ts";
import { resolveType } from "./types.ts";

const MAX_ANCESTORS = 200;

/** Declares a class, whose body is checked later. */
export function declareClass(
  scope: Scope,
  declaration: ClassDeclaration,
): void {
  const { name, cName, doc, members } = declaration;
  const model = scope.add(newClass(name.text, name.span, doc));
  const isInherited = declaration.parent !== undefined &&
    scope.find(({ cNames }) => cNames.get(cName?.name.text ?? "")) !==
      undefined;
  defineNames(scope, model, name, isInherited ? undefined : cName);
  addBody(scope, model, members);
  const annotations = scope.annotations(declaration.annotations);
  model.since = annotations.since();
  scope.classes.set(model, annotations);
  const fill = () => {
    checkParent(scope, model, declaration);
    checkFields(scope, model, members, [annotations]);
  };
  scope.bodies.set(
    model,
    new Lazy(scope, name.text, name.span, fill, undefined),
  );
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
