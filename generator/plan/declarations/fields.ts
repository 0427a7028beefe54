/** Plans the layout of a struct or class, and the properties that reach its fields. */

import { isNumber, namedFields } from "../../model/facts.ts";
import type { Field, Members, NamedField } from "../../model/model.ts";
import type { AccessorPlan, ConstantPlan } from "../binding.ts";
import type { Module } from "../code/module.ts";
import { fieldName } from "../code/names.ts";
import { storedAs } from "../values/native.ts";
import { checkNumber } from "../values/numbers.ts";
import { jsDoc, objectLiteral, quote } from "../code/text.ts";

function isFlexible({ type, count }: Field): boolean {
  return type.kind === "array" &&
    (type.length === undefined || (type.length === 0 && count !== undefined));
}

function describeType(field: Field, module: Module): string {
  const { type } = field;
  if (type.kind === "record" && type.record.anonymous) {
    return `new ffi.Layout(${layoutArguments("", type.record, module)})`;
  }
  if (type.kind === "array" && isFlexible(field)) {
    return storedAs(type.element, module).descriptor();
  }
  // C compilers make an enum without negative members unsigned, which shows only in a bit-field.
  if (
    field.bits && type.kind === "enum" && type.enum.scalar === "int32" &&
    type.enum.members.every(({ value }) => value >= 0n)
  ) return "$.types.uint32";
  return storedAs(type, module, field.count !== undefined).descriptor();
}

/** The name, members and packing of a layout, as arguments. */
export function layoutArguments(
  name: string,
  owner: Members & { keyword?: string },
  module: Module,
): string {
  const members = owner.fields.map((field) =>
    objectLiteral({
      name: field.name && quote(fieldName(field.name)),
      type: describeType(field, module),
      bits: field.bits,
      flexible: isFlexible(field),
      count: field.count && quote(fieldName(field.count.name)),
      private: field.private,
      aligned: field.aligned,
      packed: field.packed,
    }) + ",\n"
  );
  const { keyword, packed, aligned } = owner;
  const packing = keyword === "union" || packed || aligned
    ? `, ${objectLiteral({ union: keyword === "union", packed, aligned })}`
    : "";
  return `${quote(name)}, [\n${members.join("")}]${packing}`;
}

/** The fields that programs can reach. */
export function publicFields(owner: Members): NamedField[] {
  return namedFields(owner).filter((field) => !field.private);
}

/** The property for a field of the struct that the code `region` gives. */
export function planAccessor(
  field: NamedField,
  ownerName: string,
  region: string,
  module: Module,
): AccessorPlan {
  const name = fieldName(field.name);
  const stored = storedAs(
    field.type,
    module,
    field.count !== undefined && !isFlexible(field),
  );
  const type = stored.out();
  // A plain number is read in place, where the JIT sees only its type.
  const place =
    isNumber(field.type) && field.bits === undefined && region === "this"
      ? `this.$memory, this.$offset + fields.${name}.offset`
      : undefined;
  const get = place
    ? `${stored.descriptor()}.read(${place})`
    : `fields.${name}.get(${region}) as ${type}`;
  const label = quote(`${ownerName}.${name}`);
  const value = field.type.kind === "enum" && field.type.enum.strict
    ? checkNumber(field.type, "value", label, module)
    : "value";
  const set = place
    ? `${stored.descriptor()}.write(${place}, ${value}, ${label})`
    : `fields.${name}.set(${region}, ${value})`;
  return {
    name,
    type,
    doc: jsDoc(
      field.doc ?? `C's \`${field.cName}\`.`,
      field.isCount && "Read-only: it follows the array that it counts.",
    ),
    span: field.span,
    getter: [`return ${get};`],
    setter: field.isCount
      ? undefined
      : { type: stored.in(), statements: [`${set};`] },
  };
}

/** The constant that `accessors` find their fields in, from the code of their layout. */
export function planFieldTable(
  accessors: readonly AccessorPlan[],
  layout: string,
): ConstantPlan[] {
  if (accessors.length === 0) return [];
  const value = `${layout}.fields`;
  return [{ kind: "constant", name: "fields", isLocal: true, value }];
}
