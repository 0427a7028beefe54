/** Decides which TypeScript functions a C function becomes: its twins, and their async forms. */

import { isPassedPlace } from "../check/facts.ts";
import type { FunctionModel, TypeModel } from "../check/model.ts";
import type { FunctionPlan } from "./binding.ts";
import { planCall } from "./call.ts";
import type { Module } from "./module.ts";
import { baseName, memberName, variableName, withoutUnowned } from "./names.ts";
import { jsDoc } from "./text.ts";

/** Whether the values of an `…Into` can be returned: every buffer must have a size. */
function hasReturningTwin({ parameters }: FunctionModel): boolean {
  const places = parameters.filter(isPassedPlace).map(({ role }) =>
    role.kind === "out" ? role.place : undefined
  );
  return places.length > 0 &&
    places.every((place) =>
      place?.kind !== "buffer" || place.buffer.size !== undefined
    );
}

/** The functions for `model`, which is in the body of `owner` if there is one. */
export function planFunction(
  model: FunctionModel,
  owner: TypeModel | undefined,
  module: Module,
): FunctionPlan[] {
  if (model.hidden) return [];
  const { names } = module.context;
  const base = baseName(model, owner, module.context.model);
  const isMember = owner !== undefined && owner.kind !== "enum";
  const isStatic = isMember &&
    !model.parameters.some(({ role }) => role.kind === "self");

  const placings = !model.into
    ? [false]
    : hasReturningTwin(model)
    ? [true, false]
    : [true];
  const plans: FunctionPlan[] = [];
  for (const passesPlaces of placings) {
    for (const autoReleases of model.unowned ? [false, true] : [false]) {
      for (const isAsync of model.async ? [false, true] : [false]) {
        const stem = model.into && !passesPlaces
          ? base.slice(0, -"Into".length)
          : base;
        const word = (autoReleases ? withoutUnowned(stem) : stem) +
          (isAsync ? "Async" : "");
        const name = isMember ? memberName(word) : variableName(word);
        const title = owner ? `${names.of(owner)}.${name}` : name;
        const doc = jsDoc(
          model.doc ?? `Calls \`${model.symbol}\`.`,
          passesPlaces && "Writes into its arguments.",
          model.unowned &&
            (autoReleases
              ? "The garbage collector releases the result, unless you do first."
              : "You own the result: release it, or call `autoRelease()`."),
          isAsync && "Runs off the main thread.",
        );
        plans.push({
          kind: "function",
          name,
          doc,
          span: model.nameSpan,
          isStatic,
          isAsync,
          ...planCall(
            model,
            { title, passesPlaces, autoReleases, isAsync },
            module,
          ),
        });
      }
    }
  }
  return plans;
}
