/** Checks that an object whose destructor takes its parent can be made from one. */

import { lineage } from "../../model/facts.ts";
import { originsOf } from "../../model/formulas.ts";
import type { ClassModel, FunctionModel } from "../../model/model.ts";
import type { Draft } from "../drafts.ts";
import type { Scope } from "../scope.ts";
import { classesGiven } from "./functions.ts";

/** The classes of the objects that what `model` makes is made from. */
function sourcesOf({ independent, parameters }: FunctionModel): ClassModel[] {
  if (independent) return [];
  return parameters.flatMap(({ role }) => {
    const input = "input" in role ? role.input : undefined;
    const each = input?.kind === "pointers" ? input.element : input;
    return each?.kind === "object" ? each.class : [];
  });
}

function areKin(one: ClassModel, other: ClassModel): boolean {
  return lineage(one).includes(other) || lineage(other).includes(one);
}

/** Whether anything that `model` takes is an `origin`, or may come from one. */
function mayReach(
  scope: Scope,
  model: FunctionModel,
  origin: ClassModel,
): boolean {
  const all = [scope, ...scope.used].flatMap(({ functions }) => functions)
    .flatMap(({ model }) => model ?? []);
  const reached = new Set(sourcesOf(model));
  for (const type of reached) {
    if (areKin(type, origin)) return true;
    for (const maker of all) {
      if (!classesGiven(maker).some((each) => areKin(each, type))) continue;
      for (const source of sourcesOf(maker)) reached.add(source);
    }
  }
  return false;
}

/** Refuses an `unowned…` function whose object could never be released. */
export function checkOrigins(scope: Scope, { model, nameSpan }: Draft): void {
  if (!model?.unowned) return;
  for (const type of classesGiven(model)) {
    for (const origin of originsOf(type)) {
      if (mayReach(scope, model, origin)) continue;
      scope.problems.report(
        nameSpan,
        `the \`@release\` of \`${type.name}\` takes a \`${origin.name}\`, but this function does not make it from one`,
        `give it a \`${origin.name}\`, or an object that was made from one, and no \`@independent\`; if the destructor needs none, write \`NULL\` there`,
      );
    }
  }
}
