/** Everything that generated code says about each kind of value that comes from C. */

import { isNumber, isText } from "../../model/facts.ts";
import type { NamedField, Output, TypeOf } from "../../model/model.ts";
import type { Body } from "../code/body.ts";
import type { Formulas } from "./formulas.ts";
import type { Module } from "../code/module.ts";
import { fieldName } from "../code/names.ts";
import { POINTER, storedAs, structSource } from "./native.ts";
import {
  convertNumber,
  numberDescriptor,
  numberOut,
  typedArrayOf,
} from "./numbers.ts";
import { arrayOf, quote } from "../code/text.ts";

/** Where a value comes from. */
export interface Origin {
  readonly body: Body;
  readonly formulas: Formulas;
  /** The literal that names the C function in errors. */
  readonly symbol: string;
  /** Code for the array of values that a borrowed thing dies with. */
  lenders(kind: "object" | "memory"): string;
}

type ArrayOutput = Extract<Output, { kind: "array" }>;

/** What an array from C holds. */
export type Items =
  & Pick<ArrayOutput, "element" | "as">
  & Partial<Pick<ArrayOutput, "length" | "full">>;

/** Whether a string or object in the array may be NULL. */
function hasGaps({ length, full }: Items): boolean {
  return length !== "terminated" && !full;
}

/** The TypeScript type of a value from C. */
export function outputType(output: Output, module: Module): string {
  const orNull = (type: string) =>
    "nonnull" in output && output.nonnull ? type : `${type} | null`;
  switch (output.kind) {
    case "void":
      return "void";
    case "number":
      return numberOut(output.type, module);
    case "structValue":
      return module.typeOf(output.record);
    case "pointer":
      return output.nonnull ? "ffi.Pointer" : POINTER;
    case "string":
      return orNull("string");
    case "object":
      return orNull(module.typeOf(output.class));
    case "struct":
      return orNull(
        output.field
          ? listType(output.field, module)
          : module.typeOf(output.record),
      );
    case "array":
      return orNull(arrayType(output, module));
  }
}

/** The TypeScript type of a copy of the array in a counted field. */
function listType({ type }: NamedField, module: Module): string {
  const element = type.kind === "array"
    ? type.element
    : (type as TypeOf<"pointer">).target;
  return element.kind === "void"
    ? "number[]"
    : arrayOf(storedAs(element, module).out());
}

/** The TypeScript type of an array from C. */
export function arrayType(items: Items, module: Module): string {
  const { element, as } = items;
  if (isNumber(element)) {
    return as === "plain"
      ? arrayOf(numberOut(element, module))
      : typedArrayOf(element);
  }
  if (element.kind === "record") {
    const name = module.typeOf(element.record);
    return as === "plain"
      ? `${name}[]`
      : `ffi.FFIArray<${name}, ${structSource(name)}>`;
  }
  const orNull = hasGaps(items) ? " | null" : "";
  return arrayOf(
    isText(element)
      ? `string${orNull}`
      : element.kind === "object"
      ? module.typeOf(element.class) + orNull
      : POINTER,
  );
}

/** Code for the program's value, from the native value in the variable `raw`. */
export function convert(output: Output, raw: string, origin: Origin): string {
  const { body: { module }, formulas, symbol } = origin;
  if (output.kind === "number") {
    return convertNumber(
      output.type,
      raw,
      origin.body.label("the value from C"),
    );
  }
  if (output.kind === "void" || output.kind === "structValue") return raw;

  const pointer = output.nonnull ? `$.nonNull(${raw}, ${symbol})` : raw;
  const unlessNull = (code: string) =>
    output.nonnull ? code : `${raw} === null ? null : ${code}`;
  switch (output.kind) {
    case "pointer":
      return pointer;
    case "string":
      if (output.length === undefined) return `$.readString(${pointer})`;
      return unlessNull(
        `$.decodeBytes($.copyNumbers($.types.uint8, ${raw}, ${
          formulas.number(output.length)
        }, ${symbol}))`,
      );
    case "object":
      return `$.borrow(${module.valueOf(output.class)}.$type, ${pointer}, ${
        origin.lenders("object")
      })`;
    case "struct": {
      const type = module.valueOf(output.record);
      if (output.field) {
        const name = quote(fieldName(output.field.name));
        return unlessNull(
          `$.copyField(${type}, ${pointer}, ${name}) as ${
            listType(output.field, module)
          }`,
        );
      }
      return output.copy
        ? `$.copyStruct(${type}, ${pointer})`
        : `$.viewStruct(${type}, ${pointer}, ${origin.lenders("memory")})`;
    }
    case "array": {
      const length = output.length === "terminated"
        ? `$.countToNull(${pointer})`
        : formulas.number(output.length);
      return unlessNull(convertArray(output, raw, length, origin));
    }
  }
}

/** Code for the program's array, from the `length` elements at the pointer `raw`. */
export function convertArray(
  items: Items,
  raw: string,
  length: string,
  origin: Origin,
): string {
  const { element, as } = items;
  const { module } = origin.body;
  const span = `${raw}, ${length}, ${origin.symbol}`;
  if (element.kind === "record") {
    const type = module.valueOf(element.record);
    return as === "view"
      ? `$.viewStructs(${type}, ${span}, ${origin.lenders("memory")})`
      : `$.copyStructs(${type}, ${span})`;
  }
  if (!isNumber(element)) {
    return convertPointers(
      items,
      `$.copyItems($.types.pointer, ${span})`,
      origin,
    );
  }
  const type = numberDescriptor(element);
  if (as === "view") {
    return `$.viewNumbers(${type}, ${span}, ${origin.lenders("memory")})`;
  }
  return `$.${as === "copy" ? "copyNumbers" : "copyItems"}(${type}, ${span})`;
}

function convertPointers(
  items: Items,
  pointers: string,
  origin: Origin,
): string {
  const { element } = items;
  const { body, symbol } = origin;
  if (!isText(element) && element.kind !== "object") return pointers;
  const item = body.locals.fresh("item");
  const present = hasGaps(items) ? item : `$.nonNull(${item}, ${symbol})`;
  const value = element.kind === "object"
    ? `$.borrow(${body.module.valueOf(element.class)}.$type, ${present}, ${
      origin.lenders("object")
    })`
    : `$.readString(${present})`;
  return `${pointers}.map((${item}) => ${value})`;
}
