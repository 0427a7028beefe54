/** Plans the functions by which the runtime manages a class's objects. */

import {
  declarer,
  isNumber,
  isWide,
  lineage,
  scalarOf,
} from "../../model/facts.ts";
import type { ClassModel, Formula, Prototype } from "../../model/model.ts";
import { Body } from "../code/body.ts";
import type { Module } from "../code/module.ts";
import { list, mentions, quote } from "../code/text.ts";
import { memberOf } from "../formulas/constants.ts";
import { clearError, errorSource, failureCheck } from "../formulas/failures.ts";
import { Formulas } from "../formulas/formulas.ts";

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
  const all = parameters.split(", ");
  const used = all.slice(
    0,
    all.findLastIndex((each) => mentions(code, each)) + 1,
  );
  return `${name}(${
    list(used.map((each) => mentions(code, each) ? each : `_${each}`))
  }) {\n${code}\n},`;
}

function planRelease(
  { call, failure }: NonNullable<ClassModel["release"]>,
  body: Body,
  formulas: Formulas,
): void {
  if (failure === undefined || call.kind !== "call") {
    return body.add(formulas.statement(call), "$.settle();");
  }
  const source = errorSource(failure);
  const saveError = source && clearError(source, body);
  const statement = formulas.statement(call);
  const result = formulas.result = body.locals.fresh("result");
  const after = body.aside(() =>
    body.add(
      failureCheck(failure, formulas, quote(call.callee.symbol), saveError?.()),
    )
  );
  const isRead = after.some((each) => mentions(each, result));
  body.add(
    isRead ? `const ${result} = ${statement}` : statement,
    ...after,
    "$.settle();",
  );
}

/** Every pointer but the callback gets the key, an address that nothing else has. */
function planAnchor(anchor: Prototype, body: Body, formulas: Formulas): void {
  const call = formulas.invoke(
    anchor,
    ({ name, type }) =>
      name === "self" ? "self" : type.kind === "callback" ? "notifier" : "key",
  );
  const { resultType } = anchor;
  if (!isNumber(resultType)) return body.add(`${call};`, "return true;");
  const status = isWide(resultType) ? `Number(${call})` : call;
  body.add(
    `return ${status} ${/bool/i.test(scalarOf(resultType)) ? "!==" : "==="} 0;`,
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
  const tag = declarer(model, "tag")?.tag;
  const named = (value: bigint) =>
    (tag?.type.kind === "enum"
      ? memberOf(tag.type.enum, value, body.module)
      : undefined) ?? value;
  for (const subclass of subclasses) {
    const { tags, when } = subclass;
    const name = body.module.valueOf(subclass);
    const condition = when && formulas.condition(when);
    if (tags.length === 0) body.add(`if (${condition}) {\nreturn ${name};\n}`);
    else {
      cases.push(
        ...tags.map((value) => `case ${named(value)}:`),
        `return ${condition ? `${condition} ? ${name} : undefined` : name};`,
      );
    }
  }
  if (tag && cases.length > 0) {
    body.add(`switch (${formulas.number(tag)}) {`, ...cases, "}");
  }
}

/** The hook `name`, which tells apart the spec's own subclasses of `model` that are `wanted`, if there are any. */
function subclassHook(
  name: string,
  model: ClassModel,
  module: Module,
  wanted: (subclass: ClassModel) => boolean = () => true,
): string | undefined {
  const subclasses = module.context.model.types.filter((
    each,
  ): each is ClassModel =>
    each.kind === "class" && each !== model &&
    (each.tags.length > 0 || each.when !== undefined) &&
    lineage(each).includes(model) && wanted(each)
  );
  return subclasses.length === 0 ? undefined : hook(
    name,
    "self",
    module,
    (body, formulas) => planSubclass(model, subclasses, body, formulas),
  );
}

/** What `model`, a class of another binding, needs to know the spec's subclasses of it. */
export function extensionHooks(model: ClassModel, module: Module): string[] {
  return [
    subclassHook("when", model, module, ({ tags }) => tags.length === 0),
    subclassHook("tagged", model, module, ({ tags }) => tags.length > 0),
  ].filter((each) => each !== undefined);
}

function objectsHook(
  name: string,
  objects: readonly Formula[],
  module: Module,
): string {
  return hook(
    name,
    "self",
    module,
    (body, formulas) =>
      body.add(
        `return [${list(objects.map((each) => formulas.subject(each)))}];`,
      ),
  );
}

/** The members of the `$type` of `model`, besides its name. */
export function planHooks(model: ClassModel, module: Module): string[] {
  const { release, retain, footprint, anchor, uses, holds } = model;
  return [
    release?.notifier && "lingers: true,",
    release &&
    hook(
      "release",
      "self, cell",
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
      "self, notifier, key",
      module,
      (body, formulas) => planAnchor(anchor, body, formulas),
    ),
    uses && objectsHook("uses", uses, module),
    holds && objectsHook("holds", holds, module),
    subclassHook("subclass", model, module),
  ].filter((each) => typeof each === "string");
}
