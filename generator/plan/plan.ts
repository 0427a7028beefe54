/** The planning stage: from a checked model to the names and statements of every file. */

import type { ClassModel, Model, TypeModel } from "../model/model.ts";
import { Problems } from "../source/problems.ts";
import type { Diagnostic } from "../source/source.ts";
import {
  type Binding,
  type ClassPlan,
  type DeclarationPlan,
  type LinkPlan,
  type ModulePlan,
  RUNTIME,
} from "./binding.ts";
import { planCallback } from "./declarations/callbacks.ts";

import { planClass } from "./declarations/classes.ts";
import { planEnum } from "./declarations/enums.ts";
import { planFunction } from "./declarations/functions.ts";
import {
  planConstant,
  planGlobals,
  planLibrary,
} from "./declarations/library.ts";
import { Module } from "./code/module.ts";
import { RUNTIME_EXPORTS, unescaped } from "./code/names.ts";
import { TypeNames } from "./code/type_names.ts";
import { planRecord } from "./declarations/records.ts";
import { jsDoc } from "./code/text.ts";
import { planVariants } from "./declarations/variants.ts";
import { filesOf, type Unit } from "./files.ts";

function planType(
  type: TypeModel,
  module: Module,
  classes: Map<ClassModel, ClassPlan>,
): DeclarationPlan[] {
  module.subject = type;
  switch (type.kind) {
    case "class":
      return planClass(type, module, classes);
    case "record":
      return (type.tag ? planVariants : planRecord)(type, module);
    case "enum":
      return planEnum(type, module);
    case "callback":
      return planCallback(type, module);
  }
}

function planUnit(
  unit: Unit,
  module: Module,
  classes: Map<ClassModel, ClassPlan>,
): DeclarationPlan[] {
  module.subject = undefined;
  switch (unit.kind) {
    case "type":
      return planType(unit.type, module, classes);
    case "constant":
      return [planConstant(unit.constant, module)];
    case "globals":
      return planGlobals(module.context.model.globals, module);
    case "function":
      return planFunction(unit.function, undefined, module);
  }
}

/** Exports `Number_` as `Number` too: only inside the binding is that name in use. */
function aliasesOf({ fileName, declarations }: ModulePlan): LinkPlan[] {
  const names = [...new Set(declarations.map(({ name }) => name))]
    .filter(unescaped)
    .map((name) => ({
      name: `${name} as ${unescaped(name)}`,
      isType: declarations.every((each) =>
        each.name !== name || each.kind === "alias"
      ),
    }));
  const from = fileName === "mod.ts" ? undefined : `./${fileName}`;
  return names.length > 0 ? [{ from, names }] : [];
}

/** Plans a model that has no errors. The diagnostics are methods that cannot override their parent's. */
export function plan(
  model: Model,
): { binding: Binding; diagnostics: Diagnostic[] } {
  const problems = new Problems();
  const names = new TypeNames(model);
  const context = { model, names, problems };
  const classes = new Map<ClassModel, ClassPlan>();
  const library = planLibrary(model.library);
  const files = filesOf(model);
  const modules = [...files].map(([fileName, units]) => {
    const module = new Module(context, fileName);
    return module.finish([
      ...fileName === "mod.ts" ? [library] : [],
      ...units.flatMap((unit) => planUnit(unit, module, classes)),
    ]);
  });
  const aliases = modules.flatMap(aliasesOf);
  const exported = new Set(
    modules.flatMap(({ declarations }) => declarations.map(({ name }) => name)),
  );
  const [entry, others] = files.has("mod.ts") ? [modules[0], []] : [
    new Module(context, "mod.ts").finish([]),
    [new Module(context, "library.ts").finish([library]), ...modules],
  ];
  const passedOn = RUNTIME_EXPORTS.filter((name) => !exported.has(name))
    .map((name) => ({ name, isType: false }));
  const index: ModulePlan = {
    ...entry,
    doc: `${
      jsDoc(model.library.doc ?? `Bindings for ${model.library.name}.`) ?? ""
    }\n\n@module`,
    exports: [
      { from: RUNTIME, names: passedOn },
      ...others.map(({ fileName }) => ({ from: `./${fileName}` })),
      ...aliases,
    ],
  };
  return {
    binding: { modules: [index, ...others] },
    diagnostics: problems.diagnostics,
  };
}
