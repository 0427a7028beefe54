/** Plans a class: how its objects are managed, its fields, and its methods. */

import { declarer, isNumber, lineage, scalarOf } from "../../model/facts.ts";
import type { ClassModel, Prototype } from "../../model/model.ts";
import type {
  ClassPlan,
  ConstantPlan,
  DeclarationPlan,
  FunctionPlan,
} from "../binding.ts";
import { Body } from "../code/body.ts";
import {
  layoutArguments,
  planAccessor,
  planFieldTable,
  publicFields,
} from "./fields.ts";
import { Formulas } from "../values/formulas.ts";
import { planFunction } from "./functions.ts";
import type { Module } from "../code/module.ts";
import { ASK_FOR_SELECTOR } from "./clashes.ts";
import { brandOf } from "../code/names.ts";
import { jsDoc, mentions, quote } from "../code/text.ts";
import { planIterator } from "./variants.ts";

/** One function of a class's `$type`. */
function hook(
  name: string,
  parameters: string,
  module: Module,
  plan: (body: Body, formulas: Formulas) => void,
): string {
  const body = new Body(module, name);
  for (const parameter of parameters.split(", ")) body.locals.fresh(parameter);
  plan(body, new Formulas(body));
  const code = body.finish().join("\n");
  return `${name}(${mentions(code, "self") ? parameters : ""}) {\n${code}\n},`;
}

function planRelease(
  { call, failure }: NonNullable<ClassModel["release"]>,
  body: Body,
  formulas: Formulas,
): void {
  if (failure === undefined || call.kind !== "call") {
    return body.add(formulas.statement(call), "$.settle();");
  }
  const cell = failure.text === "errno"
    ? body.bind("errnoCell", "$.errnoCell()")
    : undefined;
  const statement = formulas.statement(call);
  const result = formulas.result = body.locals.fresh("result");
  const errno = cell && body.locals.fresh("errno");
  const check = formulas.check(failure, quote(call.callee.symbol), errno);
  body.add(
    mentions(check, result) ? `const ${result} = ${statement}` : statement,
    ...errno ? [`const ${errno} = ${cell}[0];`] : [],
    check,
    "$.settle();",
  );
}

/** Every pointer gets the notifier's own address, which no other key can have. */
function planAnchor(anchor: Prototype, body: Body, formulas: Formulas): void {
  const call = formulas.invoke(
    anchor,
    ({ name }) => name === "self" ? "self" : "notifier",
  );
  const { resultType } = anchor;
  if (!isNumber(resultType)) return body.add(`${call};`, "return true;");
  body.add(
    `return Number(${call}) ${
      /bool/i.test(scalarOf(resultType)) ? "!==" : "==="
    } 0;`,
  );
}

/** A class that has only a condition comes first, as its objects may bear any tag. */
function planSubclass(
  model: ClassModel,
  subclasses: readonly ClassModel[],
  body: Body,
  formulas: Formulas,
): void {
  const cases: string[] = [];
  for (const subclass of subclasses) {
    const { tags, when } = subclass;
    const name = body.module.valueOf(subclass);
    const condition = when && formulas.condition(when);
    if (tags.length === 0) body.add(`if (${condition}) {\nreturn ${name};\n}`);
    else {
      cases.push(
        ...tags.map((value) => `case ${value}:`),
        `return ${condition ? `${condition} ? ${name} : undefined` : name};`,
      );
    }
  }
  const tag = declarer(model, "tag")?.tag;
  if (tag && cases.length > 0) {
    body.add(`switch (${formulas.number(tag)}) {`, ...cases, "}");
  }
}

function planHooks(model: ClassModel, module: Module): string[] {
  const { release, retain, footprint, anchor } = model;
  const subclasses = module.context.model.types.filter((
    each,
  ): each is ClassModel =>
    each.kind === "class" && each !== model && lineage(each).includes(model) &&
    (each.tags.length > 0 || each.when !== undefined)
  );
  return [
    release &&
    hook(
      "release",
      "self",
      module,
      (body, formulas) => planRelease(release, body, formulas),
    ),
    retain &&
    hook(
      "retain",
      "self",
      module,
      (body, formulas) => body.add(formulas.statement(retain)),
    ),
    footprint &&
    hook(
      "footprint",
      "self",
      module,
      (body, formulas) => body.add(`return ${formulas.number(footprint)};`),
    ),
    anchor &&
    hook(
      "anchor",
      "self, notifier",
      module,
      (body, formulas) => planAnchor(anchor, body, formulas),
    ),
    subclasses.length > 0 &&
    hook(
      "subclass",
      "self",
      module,
      (body, formulas) => planSubclass(model, subclasses, body, formulas),
    ),
  ].filter((each) => typeof each === "string");
}

function signatureOf({ parameters, returnType }: FunctionPlan): string {
  return JSON.stringify([
    parameters.map((
      { type, initializer },
    ) => [type, initializer !== undefined]),
    returnType,
  ]);
}

/** The declarations of a class's file. `planned` has the plans of its ancestors, and gains its own. */
export function planClass(
  model: ClassModel,
  module: Module,
  planned: Map<ClassModel, ClassPlan>,
): DeclarationPlan[] {
  const { names, problems } = module.context;
  const name = names.of(model);
  const ancestors = lineage(model).slice(1).map((each) => planned.get(each)!);
  const accessors = publicFields(model).map((field) =>
    planAccessor(field, name, `$.fieldsOf(this, ${name}.$layout)`, module)
  );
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
    doc: jsDoc(
      model.doc ??
        `A pointer to ${
          model.cName ? `C's \`${model.cName}\`` : "a C object"
        }.`,
      model.status &&
        "A call that leaves it with an error status throws a `NativeError`.",
    ),
    span: model.span,
    parent: hidesStatics ? "$Parent" : parent ?? "ffi.Handle",
    brand: brandOf(name),
    statics: [type, ...layout],
  };
  planned.set(model, plan);
  return [
    ...hidesStatics
      ? [
        {
          kind: "constant",
          name: "$Parent",
          isLocal: true,
          type: `ffi.Parent<${parent}>`,
          value: parent!,
        } as const,
      ]
      : [],
    plan,
    ...planFieldTable(accessors, `${name}.$layout`),
  ];
}
