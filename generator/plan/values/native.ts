/** C types and constants as they cross the boundary. */

import { isNumber, isPointer, isWide } from "../../model/facts.ts";
import type { Constant, Type } from "../../model/model.ts";
import type { Module } from "../code/module.ts";
import { nativeNumber } from "./scalars.ts";
import { numberLiteral } from "../code/text.ts";

/** A type in a native signature. */
export function nativeType(
  type: Type,
  module: Module,
  variadic: boolean = false,
): string {
  if (isNumber(type)) return nativeNumber(type, variadic);
  if (type.kind === "record") return `() => ${module.valueOf(type.record)}`;
  return isPointer(type) ? '"pointer"' : '"void"';
}

/** A constant other than a text, as a native value of `type`. */
export function nativeLiteral(
  value: Exclude<Constant, string>,
  type: Type,
): string {
  if (value === null) return "null";
  if (isPointer(type)) return `$.pointerTo(${value}n)`;
  return numberLiteral(value) + (isWide(type) ? "n" : "");
}

/** The TypeScript type of a raw pointer. */
export const POINTER = "Deno.PointerValue";

/** The TypeScript type of a native value. */
export function nativeValueType(type: Type, module: Module): string {
  if (isNumber(type)) return isWide(type) ? "bigint" : "number";
  if (type.kind === "record") return module.typeOf(type.record);
  return isPointer(type) ? POINTER : "void";
}
