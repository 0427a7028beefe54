/** Questions about the model that several stages ask. */

import type { ScalarKey } from "../../lib/memory/names.ts";
import type {
  ClassModel,
  Encoding,
  Field,
  FunctionModel,
  Members,
  Model,
  NamedField,
  NumberType,
  Parameter,
  Type,
  TypeModel,
  UsedSpec,
} from "./model.ts";

/** Each number type's width and sort, with `long` as on 64-bit Unix. */
export const SCALARS: Record<
  ScalarKey,
  { bits: number; sort: "signed" | "unsigned" | "float" | "boolean" }
> = {
  char: { bits: 8, sort: "signed" },
  int8: { bits: 8, sort: "signed" },
  uint8: { bits: 8, sort: "unsigned" },
  int16: { bits: 16, sort: "signed" },
  uint16: { bits: 16, sort: "unsigned" },
  int32: { bits: 32, sort: "signed" },
  uint32: { bits: 32, sort: "unsigned" },
  int64: { bits: 64, sort: "signed" },
  uint64: { bits: 64, sort: "unsigned" },
  long: { bits: 64, sort: "signed" },
  ulong: { bits: 64, sort: "unsigned" },
  size: { bits: 64, sort: "unsigned" },
  ssize: { bits: 64, sort: "signed" },
  float: { bits: 32, sort: "float" },
  double: { bits: 64, sort: "float" },
  bool: { bits: 8, sort: "boolean" },
  intBool: { bits: 32, sort: "boolean" },
};

/** The type of a built-in number. */
export function scalarType(
  scalar: ScalarKey,
  spelling: string = scalar,
): NumberType {
  return { kind: "scalar", scalar, spelling, isConst: false };
}

/** `void` */
export const VOID: Type = { kind: "void", isConst: false };
/** `void *` */
export const ADDRESS: Type = { kind: "pointer", target: VOID, isConst: false };
/** `String` */
export const STRING: Type = { kind: "string", isConst: false };
/** The name of the string type of each encoding. */
export const STRING_NAMES: Readonly<Record<Encoding, string>> = {
  utf8: "String",
  wide: "WideString",
  utf16: "String16",
};
/** The type of something whose error was reported. */
export const INVALID: Type = { kind: "invalid", isConst: false };

/** Whether `type` is a number or an enum. */
export function isNumber(type: Type): type is NumberType {
  return type.kind === "scalar" || type.kind === "enum";
}

/** The number type that stores `type`. */
export function scalarOf(type: NumberType): ScalarKey {
  return type.kind === "enum" ? type.enum.scalar : type.scalar;
}

/** Whether `type` is an integer or an enum. */
export function isInteger(type: Type): type is NumberType {
  return isNumber(type) && SCALARS[scalarOf(type)].sort.endsWith("signed");
}

/** Whether `type` is `float` or `double`. */
export function isFloat(type: Type): boolean {
  return isNumber(type) && SCALARS[scalarOf(type)].sort === "float";
}

/** Whether `type` is an integer of 64 bits on some platform. */
export function isWide(type: Type): boolean {
  return isInteger(type) && SCALARS[scalarOf(type)].bits === 64;
}

/** Whether `type` is any kind of pointer. */
export function isPointer(type: Type): boolean {
  return ["pointer", "string", "object", "callback"].includes(type.kind);
}

/** Whether `type` is a pointer to `void`. */
export function isVoidPointer(type: Type): boolean {
  return type.kind === "pointer" && type.target.kind === "void";
}

/** Whether `type` points to something, other than a pointer, that C may write to. */
export function isWritable(type: Type): boolean {
  return type.kind === "pointer" && !type.target.isConst &&
    !isPointer(type.target);
}

/** Whether `type` is plain `char`. */
export function isChar(type: Type): boolean {
  return type.kind === "scalar" && type.scalar === "char";
}

/** Whether `type` is a string type or a pointer to `char`. */
export function isText(type: Type): boolean {
  return type.kind === "string" ||
    (type.kind === "pointer" && isChar(type.target));
}

/** How a value of the text type `type` is encoded, if that is not UTF-8. */
export function encodingOf(type: Type): Encoding | undefined {
  return type.kind === "string" ? type.encoding : undefined;
}

/** A class and its ancestors, nearest first. */
export function lineage(model: ClassModel): ClassModel[] {
  const classes = [];
  for (let each: ClassModel | undefined = model; each; each = each.parent) {
    classes.push(each);
  }
  return classes;
}

/** The class at the top of a class's family. */
export function rootOf(model: ClassModel): ClassModel {
  return lineage(model).at(-1)!;
}

/** The nearest of a class and its ancestors that declares `key`. */
export function declarer(
  model: ClassModel,
  key: "release" | "retain" | "status" | "tag" | "anchor",
): ClassModel | undefined {
  return lineage(model).find((each) => each[key] !== undefined);
}

/** Whether `field` has a name. */
export function isNamed(field: Field): field is NamedField {
  return field.name !== undefined;
}

/** The fields that have names, with those of anonymous members. */
export function namedFields({ fields }: Members): NamedField[] {
  return fields.flatMap((field) =>
    isNamed(field)
      ? [field]
      : field.type.kind === "record" && field.type.record.anonymous
      ? namedFields(field.type.record)
      : []
  );
}

/** Whether `parameter` is written as a literal, and so has only a made-up name. */
export function isLiteral({ name }: Parameter): boolean {
  return name.startsWith("#");
}

/** Whether the caller of an `…Into` function passes the place for `parameter`. */
export function isPassedPlace({ role }: Parameter): boolean {
  if (role.kind !== "out" || role.kept) return false;
  if (role.passesAddresses) return true;
  const { place } = role;
  if (place.kind === "pointers" || place.kind === "object") return false;
  return place.kind !== "slot" ||
    (isNumber(place.type) && !Array.isArray(place.initial) && !role.usedUp);
}

/** Every function of a spec. */
export function allFunctions(model: Model): FunctionModel[] {
  return [
    ...model.functions,
    ...model.types.flatMap((type) =>
      type.kind === "callback" ? [] : type.functions
    ),
  ];
}

/** The C names of a spec's constants and enum members. */
export function constantsOf({ types, constants }: Model): string[] {
  const members = types.flatMap((type) =>
    type.kind === "enum" ? type.members : []
  );
  return [
    ...members.map(({ cName }) => cName),
    ...constants.map(({ name }) => name),
  ];
}

/** The C names of the functions, variables and constants that a spec binds or omits. */
export function settledNames(model: Model): string[] {
  return [
    ...[...allFunctions(model), ...model.omitted].map(({ symbol }) => symbol),
    ...model.globals.map(({ cName }) => cName),
    ...constantsOf(model),
  ];
}

/** The types of a spec, and then those of the specs that it uses. */
export function visibleTypes({ types, uses }: Model): TypeModel[] {
  return [...types, ...uses.flatMap(({ model }) => model.types)];
}

/** A C name without `struct`, `union` or `enum`. */
export function bareName(cName: string): string {
  return cName.replace(/^\w+ /, "");
}

/** Whether the spec writes `Name = c_name`. Any other C name may be the spec's own invention. */
export function namesItsType({ name, cName, span }: TypeModel): boolean {
  const written = span.source.text.slice(span.start, span.end);
  return cName !== undefined && written === name &&
    written !== bareName(cName);
}

/** The used spec that `type` comes from, unless it is `model`'s own. */
export function ownerOf(type: TypeModel, model: Model): UsedSpec | undefined {
  return model.uses.find((use) => use.model.types.includes(type));
}

/** A type as a spec would write it, for messages. */
export function spell(type: Type): string {
  switch (type.kind) {
    case "void":
    case "invalid":
      return type.kind;
    case "scalar":
      return type.spelling;
    case "string":
      return STRING_NAMES[type.encoding ?? "utf8"];
    case "enum":
      return type.enum.name;
    case "object":
      return type.class.name;
    case "callback":
      return type.callback.name;
    case "record":
      return type.record.name;
    case "pointer":
      return `${type.target.isConst ? "const " : ""}${spell(type.target)} *`
        .replace("* *", "**");
    case "array":
      return spell(type.element).replace(/\[|$/, `[${type.length ?? ""}]$&`);
  }
}
