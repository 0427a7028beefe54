/** Plans a class: how its objects are managed, its fields, and its methods. */

import { lineage } from "../../model/facts.ts";
import type { ClassModel } from "../../model/model.ts";
import type {
  ClassPlan,
  ConstantPlan,
  DeclarationPlan,
  FunctionPlan,
} from "../binding.ts";

import { layoutArguments, planAccessor, publicFields } from "./fields.ts";
import { extensionHooks, planHooks } from "./hooks.ts";
import { planFunction } from "./functions.ts";
import { Module } from "../code/module.ts";
import { ASK_FOR_FIELD_SELECTOR, ASK_FOR_SELECTOR } from "./clashes.ts";
import { brandOf } from "../code/names.ts";
import { jsDoc, quote, withSince } from "../code/text.ts";
import { planIterator } from "./variants.ts";

function signatureOf({ parameters, returnType }: FunctionPlan): string {
  return JSON.stringify([
    parameters.map((
      { type, initializer },
    ) => [type, initializer !== undefined]),
    returnType,
  ]);
}

/** The declarations of a class. `planned` has the plans of its ancestors, and gains its own. */
export function planClass(
  model: ClassModel,
  module: Module,
  planned: Map<ClassModel, ClassPlan>,
): DeclarationPlan[] {
  const { names, problems } = module.context;
  const name = names.of(model);
  const ancestors = lineage(model).slice(1).map((each) => {
    // Only the signatures of another binding's class are wanted, so its file is thrown away.
    if (!planned.has(each)) {
      planClass(each, new Module(module.context, ""), planned);
    }
    return planned.get(each)!;
  });
  const accessors = publicFields(model).map((field) =>
    planAccessor(field, model, module)
  ).map((accessor) => {
    const repeated = ancestors.flatMap((each) => each.accessors).find((
      { name },
    ) => name === accessor.name);
    if (repeated && repeated.type !== accessor.type) {
      problems.clash(
        accessor.span!,
        accessor.name,
        repeated.span!,
        ASK_FOR_FIELD_SELECTOR,
      );
    }
    return { ...accessor, isOverride: repeated !== undefined };
  });
  const own = model.functions.flatMap((each) =>
    planFunction(each, model, module)
  ).concat(planIterator(model, module));

  // TypeScript wants a subclass's statics to fit its parent's; C's constructors rarely do.
  const inherited = new Map(
    ancestors.toReversed().flatMap(({ methods }) =>
      methods.map((each) => [`${each.isStatic} ${each.name}`, each] as const)
    ),
  );
  const hidesStatics =
    own.some((each) => each.isStatic && inherited.has(`true ${each.name}`)) ||
    (model.fields.length > 0 &&
      ancestors.some(({ statics }) => statics.length > 1));
  const methods = own.map((method) => {
    const overridden = method.isStatic
      ? undefined
      : inherited.get(`false ${method.name}`);
    if (overridden && signatureOf(overridden) !== signatureOf(method)) {
      problems.clash(
        method.span!,
        method.name,
        overridden.span!,
        ASK_FOR_SELECTOR,
      );
    }
    return overridden ? { ...method, isOverride: true } : method;
  });
  for (const { name, span } of accessors) {
    const method = inherited.get(`false ${name}`);
    if (method) problems.clash(span!, name, method.span!, ASK_FOR_SELECTOR);
  }

  const parent = model.parent && module.valueOf(model.parent);
  const base = hidesStatics ? module.privateName(`${name}Parent`) : undefined;
  const type: ConstantPlan = {
    kind: "constant",
    name: "$type",
    doc: "@ignore",
    type: `ffi.ClassType<${name}>`,
    isOverride: true,
    value: `$.objectType({\nname: ${
      quote(name)
    },\nwrap: (cell, held) => new ${name}(cell, held),\n${
      planHooks(model, module).join("\n")
    }\n}${parent ? `, ${parent}.$type` : ""})`,
  };
  const layout: ConstantPlan[] = model.fields.length === 0 ? [] : [{
    kind: "constant",
    name: "$layout",
    doc: "@ignore",
    type: "ffi.Layout",
    value: `new ffi.Layout(${layoutArguments(name, model, module)})`,
  }];
  const plan: ClassPlan = {
    kind: "class",
    name,
    accessors,
    methods,
    doc: withSince(
      jsDoc(
        model.doc ??
          `A pointer to ${
            model.cName ? `C's \`${model.cName}\`` : "a C object"
          }.`,
        model.status &&
          "A call that leaves it with an error status throws a `NativeError`.",
      ),
      model.since,
    ),
    span: model.span,
    parent: base ?? parent ?? "ffi.Handle",
    brand: brandOf(name) +
      "_".repeat(
        lineage(model).slice(1).filter((each) => each.name === model.name)
          .length,
      ),
    statics: [type, ...layout],
  };
  planned.set(model, plan);
  return [
    ...base
      ? [
        {
          kind: "constant",
          name: base,
          isLocal: true,
          type: `ffi.Parent<${parent}>`,
          value: parent!,
        } as const,
      ]
      : [],
    plan,
    ...planExtensions(model, module),
  ];
}

/** Has the classes of other bindings know their subclasses here, once the last of those is defined. */
function planExtensions(model: ClassModel, module: Module): DeclarationPlan[] {
  const { names, model: { types } } = module.context;
  return lineage(model).filter((each) => names.isForeign(each)).flatMap(
    (ancestor) => {
      const isLast = model ===
        types.findLast((each) =>
          each.kind === "class" && lineage(each).includes(ancestor)
        );
      const hooks = isLast ? extensionHooks(ancestor, module) : [];
      return hooks.length > 0
        ? {
          kind: "statement",
          name: "",
          code: `$.extend(${module.valueOf(ancestor)}.$type, {\n${
            hooks.join("\n")
          }\n});`,
        }
        : [];
    },
  );
}
