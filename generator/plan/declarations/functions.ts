/** Plans the functions that a C function becomes, each with its doc text. */

import type { FunctionModel, TypeModel } from "../../model/model.ts";
import type { FunctionPlan } from "../binding.ts";
import { planCall } from "../call/call.ts";
import { formsOf } from "../call/forms.ts";
import type { Module } from "../code/module.ts";
import { overridesBuiltIn } from "../code/names.ts";
import { jsDoc } from "../code/text.ts";

/** The JSDoc tags for the errors that the spec gives a function. */
function throwsOf({ failure, requires }: FunctionModel): string[] {
  return [
    ...requires.map(({ message }) =>
      `@throws {RangeError} ${jsDoc(message.replace(/\s+/g, " ")) ?? ""}`
    ),
    ...failure ? ["@throws {NativeError} if C reports a failure"] : [],
  ];
}

/** The functions for `model`, which is in the body of `owner` if there is one. */
export function planFunction(
  model: FunctionModel,
  owner: TypeModel | undefined,
  module: Module,
): FunctionPlan[] {
  const { names, model: spec } = module.context;
  return formsOf(model, owner, spec).map((form) => {
    const { name, isStatic, isAsync } = form;
    const doc = jsDoc(
      model.doc ?? `Calls \`${model.symbol}\`.`,
      form.passesPlaces && "Writes into its arguments.",
      model.unowned &&
        (form.autoReleases
          ? "The garbage collector releases the result, unless you do first."
          : "You own the result: release it, or call `autoRelease()`."),
      isAsync && "Runs off the main thread.",
    );
    const title = owner ? `${names.of(owner)}.${name}` : name;
    return {
      kind: "function",
      name,
      doc: [doc ?? [], throwsOf(model)].flat().join("\n") || undefined,
      span: model.nameSpan,
      isStatic,
      isAsync,
      isOverride: overridesBuiltIn(name, isStatic),
      ...planCall(model, { ...form, title }, module),
    };
  });
}
