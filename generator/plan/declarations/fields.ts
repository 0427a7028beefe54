/** Plans the layout of a struct or class, and the properties that reach its fields. */

import { isNumber, namedFields } from "../../model/facts.ts";
import { subformulas } from "../../model/formulas.ts";
import type {
  ClassModel,
  Field,
  Formula,
  Members,
  NamedField,
  RecordModel,
} from "../../model/model.ts";
import type { AccessorPlan } from "../binding.ts";
import { Body } from "../code/body.ts";
import type { Module } from "../code/module.ts";
import { fieldName } from "../code/names.ts";
import { layoutOf, storedAs, storedField } from "../values/stored.ts";
import { checkNumber, isStrict } from "../values/scalars.ts";
import { jsDoc, mentions, objectLiteral, quote } from "../code/text.ts";
import { Formulas } from "../formulas/formulas.ts";

function isFlexible({ type, count }: Field): boolean {
  return type.kind === "array" &&
    (type.length === undefined || (type.length === 0 && count !== undefined));
}

/** Whether the `@size` of another field of `owner` reads `field`. */
function isDimension(field: Field, owner: Members): boolean {
  return isNumber(field.type) &&
    namedFields(owner).some(({ size }) =>
      size !== undefined &&
      subformulas(size).some((each) =>
        each.kind === "field" && each.field === field
      )
    );
}

function describeType(field: Field, whole: Members, module: Module): string {
  const { type } = field;
  if (type.kind === "record" && type.record.anonymous) {
    return `new ffi.Layout(${layoutArguments("", type.record, module, whole)})`;
  }
  if (type.kind === "array" && isFlexible(field)) {
    return storedAs(type.element, module).descriptor();
  }
  // Most C compilers make an enum without negative members unsigned, which shows only in a bit-field.
  if (
    field.bits && type.kind === "enum" && type.enum.scalar === "int32" &&
    type.enum.members.every(({ value }) => value >= 0n)
  ) return "$.types.enumBits";
  return storedField(field, module).descriptor();
}

/** A function that works out a field's `@size` from its struct. */
function sizeOf(size: Formula, module: Module): string {
  const body = new Body(module, "@size");
  const formulas = new Formulas(body);
  const self = body.locals.fresh("self");
  formulas.self = { code: `${self}.$address`, instance: self };
  body.add(`return ${formulas.number(size)};`);
  const code = body.finish().join("\n");
  return `(${mentions(code, self) ? self : ""}) => {\n${code}\n}`;
}

/** The name, members and packing of a layout, as arguments. The members wait until it is used. */
export function layoutArguments(
  name: string,
  owner: Members & { keyword?: string },
  module: Module,
  whole: Members = owner,
): string {
  const members = owner.fields.map((field) =>
    objectLiteral({
      name: field.name && quote(fieldName(field.name)),
      type: describeType(field, whole, module),
      bits: field.bits,
      flexible: isFlexible(field),
      count: field.count && quote(fieldName(field.count.name)),
      size: field.size && sizeOf(field.size, module),
      private: field.private,
      strict: isNumber(field.type) && isStrict(field.type) ||
        isDimension(field, whole),
      aligned: field.aligned,
      packed: field.packed,
    }) + ",\n"
  );
  const { keyword, packed, aligned } = owner;
  const packing = keyword === "union" || packed || aligned
    ? `, ${objectLiteral({ union: keyword === "union", packed, aligned })}`
    : "";
  return `${quote(name)}, () => [\n${members.join("")}]${packing}`;
}

/** The fields that programs can reach. */
export function publicFields(owner: Members): NamedField[] {
  return namedFields(owner).filter((field) => !field.private);
}

/** The property for a field of `owner`. */
export function planAccessor(
  field: NamedField,
  owner: RecordModel | ClassModel,
  module: Module,
): AccessorPlan {
  const name = fieldName(field.name);
  const ownerName = module.context.names.of(owner);
  const region = owner.kind === "class"
    ? `$.fieldsOf(this, ${layoutOf(owner, module)})`
    : "this";
  const fields = `${
    owner.kind === "class" ? layoutOf(owner, module) : `${ownerName}.$type`
  }.fields`;
  const entry = `${fields}.${name}`;
  const isGuarded = isDimension(field, owner);
  const stored = storedField(field, module);
  const type = stored.out();
  // A plain number is read in place, where the JIT sees only its type.
  const isInPlace = isNumber(field.type) && field.bits === undefined &&
    region === "this" &&
    !["offset", "label"].some((each) => module.context.names.isTaken(each));
  const place = "this.$memory, this.$offset + offset";
  const getter = isInPlace
    ? [
      `const { offset } = ${entry};`,
      `return ${stored.descriptor()}.read(${place});`,
    ]
    : [`return ${entry}.get(${region}) as ${type};`];
  const label = isInPlace && !isGuarded
    ? "label"
    : quote(`${ownerName}.${name}`);
  const value = isNumber(field.type) && isStrict(field.type)
    ? checkNumber(field.type, "value", label, module)
    : "value";
  const statements = isGuarded
    ? [`$.setDimension(${entry}, ${fields}, ${region}, ${value});`]
    : isInPlace
    ? [
      `const { offset, label } = ${entry};`,
      `${stored.descriptor()}.write(${place}, ${value}, label);`,
    ]
    : [`${entry}.set(${region}, ${value});`];
  return {
    name,
    type,
    doc: jsDoc(
      field.doc ?? `C's \`${field.cName}\`.`,
      field.isCount && "Read-only: it follows the array that it counts.",
    ),
    span: field.span,
    getter,
    setter: field.isCount ? undefined : { type: stored.in(), statements },
  };
}
