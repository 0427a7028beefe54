/** Plans an enum and its functions. */

import type { EnumModel } from "../../model/model.ts";
import type { DeclarationPlan } from "../binding.ts";
import { planFunction } from "./functions.ts";
import type { Module } from "../code/module.ts";
import { enumeratorNames } from "../code/names.ts";
import { jsDoc } from "../code/text.ts";

/** The declarations of an enum's file. */
export function planEnum(model: EnumModel, module: Module): DeclarationPlan[] {
  const { names, model: { library } } = module.context;
  const memberNames = enumeratorNames(model, library.settings.prefix ?? []);
  const members = model.members.map(({ cName, value, doc, span }, index) => (
    {
      name: memberNames[index],
      value: Number(value),
      doc: jsDoc(doc ?? `C's \`${cName}\`.`),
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
    doc,
    span: model.span,
    members,
    functions,
    functionsDoc: `The functions of the enum \`${names.of(model)}\`.`,
  }];
}
