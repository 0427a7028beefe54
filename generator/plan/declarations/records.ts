/** Plans the class of a struct or union. */

import type { RecordModel } from "../../model/model.ts";
import type { DeclarationPlan } from "../binding.ts";
import { layoutArguments, planAccessor, publicFields } from "./fields.ts";
import { planFunction } from "./functions.ts";
import type { Module } from "../code/module.ts";
import { brandOf } from "../code/names.ts";
import { jsDoc, withSince } from "../code/text.ts";

/** The declaration of a struct. */
export function planRecord(
  model: RecordModel,
  module: Module,
): DeclarationPlan[] {
  const { names } = module.context;
  const name = names.of(model);
  const accessors = publicFields(model).map((field) =>
    planAccessor(field, model, module)
  );
  const methods = model.functions.flatMap((each) =>
    planFunction(each, model, module)
  );

  const settable = accessors.flatMap(({ name, setter }) =>
    setter ? `${name}?: ${setter.type};` : []
  );
  return [
    {
      kind: "class",
      name,
      accessors,
      methods,
      doc: withSince(
        jsDoc(
          model.doc ??
            `C's ${model.cName ? `\`${model.cName}\`` : model.keyword}.`,
        ),
        model.since,
      ),
      span: model.span,
      parent: "ffi.Struct",
      brand: brandOf(name),
      declared:
        [...accessors, ...methods].some(({ name }) => name === "unsafePointer")
          ? []
          : [{
            name: "unsafePointer",
            type: "ffi.Pointer",
            doc: "The raw pointer. It does not keep this struct alive.",
          }],
      statics: [{
        kind: "constant",
        name: "$type",
        doc: "@ignore",
        type: "ffi.StructType",
        isOverride: true,
        value: `new ffi.StructType(this, ${
          layoutArguments(name, model, module)
        })`,
      }],
      initializer: {
        doc: `Makes a zeroed ${model.keyword}, and sets these fields.`,
        parameters: [{
          name: "value",
          type: settable.length > 0
            ? `{\n${settable.join("\n")}\n}`
            : "{ [field: string]: never }",
          optional: true,
        }],
        statements: [`super(${name}.$type, value);`],
      },
    },
  ];
}
