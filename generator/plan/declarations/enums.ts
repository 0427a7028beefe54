/** Plans an enum and its functions. */

import type { EnumModel } from "../../model/model.ts";
import type { DeclarationPlan } from "../binding.ts";
import { planFunction } from "./functions.ts";
import type { Module } from "../code/module.ts";

import { jsDoc, withSince } from "../code/text.ts";

/** The declaration of an enum. */
export function planEnum(model: EnumModel, module: Module): DeclarationPlan[] {
  const { names } = module.context;
  const memberNames = names.membersOf(model);
  const members = model.members.map((
    { cName, value, doc, since, span },
    index,
  ) => (
    {
      name: memberNames[index],
      value: Number(value),
      doc: withSince(jsDoc(doc ?? `C's \`${cName}\`.`), since),
      span,
    }
  ));
  const functions = model.functions.flatMap((each) =>
    planFunction(each, model, module)
  );
  const doc = jsDoc(
    model.doc ?? `C's ${model.cName ? `\`${model.cName}\`` : "enum"}.`,
    model.isFlags && "Members combine with `|`.",
  );
  return [{
    kind: "enum",
    name: names.of(model),
    doc: withSince(doc, model.since),
    span: model.span,
    members,
    functions,
    functionsDoc: `The functions of the enum \`${names.of(model)}\`.`,
  }];
}
