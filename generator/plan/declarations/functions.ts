/** Plans the functions that a C function becomes, each with its doc text. */

import { withoutPrefix } from "../../model/casing.ts";
import type { FunctionModel, TypeModel } from "../../model/model.ts";
import type { FunctionPlan } from "../binding.ts";
import { type CallPlan, planCall } from "../call/call.ts";
import { type Form, formsOf } from "../call/forms.ts";
import type { Module } from "../code/module.ts";
import { overridesBuiltIn } from "../code/names.ts";
import { jsDoc, list, quote, withSince } from "../code/text.ts";
import type { Owned } from "../call/results.ts";

/** The JSDoc tags for the errors that the spec gives a function. */
function throwsOf({ failure, requires }: FunctionModel): string[] {
  return [
    ...requires.map(({ message }) =>
      `@throws {RangeError} ${jsDoc(message.replace(/\s+/g, " ")) ?? ""}`
    ),
    ...failure ? ["@throws {NativeError} if C reports a failure"] : [],
  ];
}

function docOf(model: FunctionModel, form: Form): string | undefined {
  const doc = jsDoc(
    model.doc ?? `Calls \`${model.symbol}\`.`,
    form.passesPlaces && "Writes into its arguments.",
    model.unowned &&
      (form.autoReleases
        ? "The garbage collector releases the result, unless you do first."
        : "You own the result: release it, or call `autoRelease()`."),
    form.isAsync && "Runs off the main thread.",
  );
  return withSince(
    [doc ?? [], throwsOf(model)].flat().join("\n") || undefined,
    model.since,
  );
}

/** Declares the body that an `unowned…` function and its twin share, and gives its name. */
function share(
  model: FunctionModel,
  plan: CallPlan,
  isAsync: boolean,
  owner: TypeModel | undefined,
  module: Module,
): string {
  const name = module.privateName(
    withoutPrefix(
      model.symbol,
      module.context.model.library.settings.prefix ?? [],
    ) + (isAsync ? "_async" : ""),
  );
  const { receiver, title } = plan.context;
  module.helpers.set(name, {
    kind: "function",
    name,
    isLocal: true,
    isAsync,
    parameters: [
      ...receiver ? [{ name: receiver, type: module.typeOf(owner!) }] : [],
      ...plan.parameters.map(({ name, type }) => ({ name, type })),
      ...title ? [{ name: title, type: "string" }] : [],
    ],
    returnType: plan.returnType,
    statements: plan.statements,
  });
  return name;
}

/** The statements that return what the code `call` gives, with its objects handed to the collector. */
function autoReleasing(call: string, owned: readonly Owned[]): string[] {
  const [{ key, nonnull }] = owned;
  if (key === undefined) {
    return [
      `return ${call}${
        nonnull ? ".autoRelease()" : "?.autoRelease() ?? null"
      };`,
    ];
  }
  return [
    `const $values = ${call};`,
    ...owned.map(({ key, nonnull }) =>
      `$values.${key}${nonnull ? "" : "?"}.autoRelease();`
    ),
    "return $values;",
  ];
}

/** The functions for `model`, which is in the body of `owner` if there is one. */
export function planFunction(
  model: FunctionModel,
  owner: TypeModel | undefined,
  module: Module,
): FunctionPlan[] {
  const { names, model: spec } = module.context;
  const shared = new Map<string, { plan: CallPlan; name: string }>();
  return formsOf(model, owner, spec).map((form) => {
    const { name, isStatic, isAsync, passesPlaces } = form;
    const title = owner ? `${names.of(owner)}.${name}` : name;
    const shape = { title, passesPlaces, isAsync, isShared: model.unowned };
    const head = {
      kind: "function",
      name,
      doc: docOf(model, form),
      span: model.nameSpan,
      isStatic,
      isOverride: overridesBuiltIn(name, isStatic),
    } as const;
    if (!shape.isShared) {
      const { parameters, returnType, statements } = planCall(
        model,
        shape,
        module,
      );
      return { ...head, isAsync, parameters, returnType, statements };
    }
    const twins = `${passesPlaces} ${isAsync}`;
    if (!shared.has(twins)) {
      const plan = planCall(model, shape, module);
      shared.set(twins, {
        plan,
        name: share(model, plan, isAsync, owner, module),
      });
    }
    const { plan: { parameters, returnType, context, owned }, name: callee } =
      shared.get(twins)!;
    const values = [
      ...context.receiver ? ["this"] : [],
      ...parameters.map(({ name }) => name),
      ...context.title ? [quote(title)] : [],
    ];
    const call = `${callee}(${list(values)})`;
    const statements = form.autoReleases && owned.length > 0
      ? autoReleasing(isAsync ? `(await ${call})` : call, owned)
      : [`return ${call};`];
    return {
      ...head,
      isAsync: isAsync && form.autoReleases && owned.length > 0,
      parameters,
      returnType,
      statements,
    };
  });
}
