/** Plans a tagged record: a union of plain objects, and the iterator that reads them. */

import { namedFields } from "../../model/facts.ts";
import type { ClassModel, Field, RecordModel } from "../../model/model.ts";
import type { DeclarationPlan, FunctionPlan } from "../binding.ts";
import { layoutArguments, publicFields } from "./fields.ts";
import type { Module } from "../code/module.ts";
import { Namespace } from "./clashes.ts";
import { fieldName } from "../code/names.ts";
import { storedAs } from "../values/stored.ts";
import { jsDoc, objectLiteral, quote } from "../code/text.ts";

/** `field` with each case dissolved into it, so that one layout has `moveTo.x` and `lineTo.x`. */
function flatten(field: Field, prefix: string): Field {
  const { type, name, tags } = field;
  if (type.kind !== "record" || !(tags || type.record.anonymous)) {
    return { ...field, name: name && prefix + name };
  }
  const inner = tags ? `${name}.` : prefix;
  const fields = type.record.fields.map((each) => flatten(each, inner));
  const record = { ...type.record, fields, anonymous: true };
  return { ...field, name: undefined, type: { ...type, record } };
}

/** The declarations of a tagged record: a type and a value of one name. */
export function planVariants(
  model: RecordModel,
  module: Module,
): DeclarationPlan[] {
  const name = module.context.names.of(model);
  const tag = model.tag!;
  const shared = publicFields(model).filter((field) =>
    field !== tag && field !== model.extent && field.tags === undefined
  );
  const cases = namedFields(model).flatMap(({ name, tags, type }) =>
    tags && type.kind === "record"
      ? { name, tags, fields: [...shared, ...publicFields(type.record)] }
      : []
  );
  const types = cases.map(({ name, fields }) => {
    const keys = new Namespace(module.context.problems, [], "every record");
    for (const field of [tag, ...fields]) {
      keys.claim(field.name, field.span, "give the field a selector");
    }
    const members = fields.map(({ name, type }) =>
      `${fieldName(name)}: ${storedAs(type, module).out()}`
    );
    return `{ ${
      [`${fieldName(tag.name)}: ${quote(name)}`, ...members].join("; ")
    } }`;
  });
  const fields = model.fields.map((field) => flatten(field, ""));
  const options = objectLiteral({
    tag: quote(fieldName(tag.name)),
    span: model.extent && quote(fieldName(model.extent.name)),
    cases: `{\n${
      cases.flatMap(({ name, tags }) =>
        tags.map((value) => `${quote(String(value))}: ${quote(name)},\n`)
      ).join("")
    }}`,
  });
  return [{
    kind: "alias",
    name,
    type: types.map((type) => `\n| ${type}`).join(""),
    doc: jsDoc(model.doc ?? "One of several kinds of record."),
    span: model.span,
  }, {
    kind: "constant",
    name,
    doc: "@ignore",
    type: `ffi.Variants<${name}>`,
    value: `new ffi.Variants(new ffi.Layout(${
      layoutArguments(name, { ...model, fields }, module)
    }), ${options})`,
  }];
}

/** The method that makes a class with a `@records` field iterable. */
export function planIterator(
  model: ClassModel,
  module: Module,
): FunctionPlan[] {
  if (model.records === undefined) return [];
  const { names } = module.context;
  const { field, type } = model.records;
  const name = module.valueOf(type);
  const layout = `${module.valueOf(model)}.$layout`;
  return [{
    kind: "function",
    name: `[${names.global("Symbol")}.iterator]`,
    doc: `Gives a copy of each {@link ${name}} in turn.`,
    span: field.span,
    parameters: [],
    returnType: `${names.global("IteratorObject")}<${name}, undefined>`,
    statements: [
      `return ${name}.read(${layout}.fields.${
        fieldName(field.name)
      }.get($.fieldsOf(this, ${layout})));`,
    ],
  }];
}
