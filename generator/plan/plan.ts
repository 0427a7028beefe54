/** The planning stage: from a checked model to the names and statements of every file. */

import type {
  ClassModel,
  Members,
  Model,
  Type,
  TypeModel,
} from "../model/model.ts";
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
import { ERRORS } from "./declarations/clashes.ts";
import { planClass } from "./declarations/classes.ts";
import { planEnum } from "./declarations/enums.ts";
import { planFunction } from "./declarations/functions.ts";
import {
  planConstant,
  planGlobals,
  planLibrary,
} from "./declarations/library.ts";
import { Module } from "./code/module.ts";
import { TypeNames, unescaped } from "./code/names.ts";
import { planRecord } from "./declarations/records.ts";
import { jsDoc } from "./code/text.ts";
import { planVariants } from "./declarations/variants.ts";

/** What a binding passes on from the runtime besides the errors, unless the spec has a use for the name. */
const EXTRAS = [
  "FFIArray",
  "Finalizers",
  "Handle",
  "Struct",
  "listLeaks",
  "trackLeaks",
];

/** The types that must be defined before `type` is: its parent, and the structs that it holds. */
function prerequisites(type: TypeModel): TypeModel[] {
  const held = ({ fields }: Members): TypeModel[] =>
    fields.flatMap(({ type, tags }) =>
      tags && type.kind === "record" ? held(type.record) : inside(type)
    );
  const inside = (each: Type): TypeModel[] =>
    each.kind === "array"
      ? inside(each.element)
      : each.kind !== "record"
      ? []
      : each.record.anonymous
      ? held(each.record)
      : [each.record];
  return type.kind === "class"
    ? [...type.parent ? [type.parent] : [], ...held(type)]
    : type.kind === "record"
    ? held(type)
    : [];
}

function inDefinitionOrder(types: readonly TypeModel[]): TypeModel[] {
  const ordered = new Set<TypeModel>();
  const visit = (type: TypeModel): void => {
    if (ordered.has(type)) return;
    prerequisites(type).forEach(visit);
    ordered.add(type);
  };
  types.forEach(visit);
  return [...ordered];
}

function planType(
  type: TypeModel,
  module: Module,
  classes: Map<ClassModel, ClassPlan>,
): DeclarationPlan[] {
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
  return names.length > 0 ? [{ from: `./${fileName}`, names }] : [];
}

/** Plans a model that has no errors. The diagnostics are methods that cannot override their parent's. */
export function plan(
  model: Model,
): { binding: Binding; diagnostics: Diagnostic[] } {
  const problems = new Problems();
  const names = new TypeNames(model);
  const context = { model, names, problems };
  const modules: ModulePlan[] = [];
  const exported = new Set<string>();
  const addModule = (
    fileName: string,
    own: TypeModel | undefined,
    declare: (module: Module) => DeclarationPlan[],
  ): void => {
    const module = new Module(context, fileName, own);
    const declarations = declare(module);
    if (declarations.length > 0) modules.push(module.finish(declarations));
    for (const { name } of declarations) exported.add(name);
  };

  addModule("library.ts", undefined, () => [planLibrary(model.library)]);
  const classes = new Map<ClassModel, ClassPlan>();
  for (const type of inDefinitionOrder(model.types)) {
    addModule(
      names.fileOf(type),
      type,
      (module) => planType(type, module, classes),
    );
  }
  addModule(
    "constants.ts",
    undefined,
    (module) => model.constants.map((each) => planConstant(each, module)),
  );
  addModule(
    "globals.ts",
    undefined,
    (module) =>
      model.globals.length > 0 ? planGlobals(model.globals, module) : [],
  );
  addModule(
    "functions.ts",
    undefined,
    (module) =>
      model.functions.flatMap((each) => planFunction(each, undefined, module)),
  );

  const passedOn = [...ERRORS, ...EXTRAS.filter((name) => !exported.has(name))]
    .map((name) => ({ name, isType: false }));
  const index: ModulePlan = {
    fileName: "mod.ts",
    doc: `${
      jsDoc(model.library.doc ?? `Bindings for ${model.library.name}.`) ?? ""
    }\n\n@module`,
    imports: [],
    exports: [
      { from: RUNTIME, names: passedOn },
      ...modules.map(({ fileName }) => ({ from: `./${fileName}` })),
      ...modules.flatMap(aliasesOf),
    ],
    declarations: [],
  };
  return {
    binding: { modules: [index, ...modules] },
    diagnostics: problems.diagnostics,
  };
}
