/** C's number types in generated code: the types, check and conversion of each. */

import type { ScalarKey } from "../../../lib/memory/names.ts";
import { isFloat, scalarOf } from "../../model/facts.ts";
import type { NumberType } from "../../model/model.ts";
import type { Module } from "../code/module.ts";

interface Entry {
  /** Its type in a native signature. */
  readonly native: string;
  /** The runtime function that checks it on the way in. */
  readonly check: string;
  /** Its typed array. */
  readonly array: string;
  readonly out: "number" | "bigint" | "boolean";
  /** The runtime function that converts it on the way out, if it needs one. */
  readonly convert?: string;
}

// deno-fmt-ignore
const NUMBERS: Record<ScalarKey, Entry> = {
  char:    { native: "char",  check: "char",   array: "Uint8Array",     out: "number" },
  int8:    { native: "i8",    check: "int8",   array: "Int8Array",      out: "number" },
  uint8:   { native: "u8",    check: "uint8",  array: "Uint8Array",     out: "number" },
  int16:   { native: "i16",   check: "int16",  array: "Int16Array",     out: "number" },
  uint16:  { native: "u16",   check: "uint16", array: "Uint16Array",    out: "number" },
  int32:   { native: "i32",   check: "int32",  array: "Int32Array",     out: "number" },
  uint32:  { native: "u32",   check: "uint32", array: "Uint32Array",    out: "number" },
  int64:   { native: "i64",   check: "int64",  array: "BigInt64Array",  out: "bigint" },
  uint64:  { native: "u64",   check: "uint64", array: "BigUint64Array", out: "bigint" },
  long:    { native: "long",  check: "long",   array: "BigInt64Array | Int32Array",   out: "bigint" },
  ulong:   { native: "ulong", check: "ulong",  array: "BigUint64Array | Uint32Array", out: "bigint" },
  size:    { native: "u64",   check: "uint64", array: "BigUint64Array", out: "number", convert: "fromSize" },
  ssize:   { native: "i64",   check: "int64",  array: "BigInt64Array",  out: "number", convert: "fromSignedSize" },
  float:   { native: "f32",   check: "double", array: "Float32Array",   out: "number" },
  double:  { native: "f64",   check: "double", array: "Float64Array",   out: "number" },
  bool:    { native: "u8",    check: "bool",   array: "Uint8Array",     out: "boolean" },
  intBool: { native: "i32",   check: "bool",   array: "Int32Array",     out: "boolean" },
};

function entryOf(type: NumberType): Entry {
  return NUMBERS[scalarOf(type)];
}

function is32Flags(type: NumberType): boolean {
  return type.kind === "enum" && type.enum.isFlags &&
    type.enum.scalar === "uint32";
}

/** Its type in a native signature. After `...`, C widens small numbers. */
export function nativeNumber(
  type: NumberType,
  variadic: boolean = false,
): string {
  const { native } = entryOf(type);
  return `"${
    !variadic
      ? native
      : native === "f32"
      ? "f64"
      : /^(char|[iu](8|16))$/.test(native)
      ? "i32"
      : native
  }"`;
}

/** The runtime's description of it. */
export function numberDescriptor(type: NumberType): string {
  return `$.types.${is32Flags(type) ? "bits32" : scalarOf(type)}`;
}

/** Whether it is a `long`, whose arrays the runtime adapts on Windows. */
export function isLong(type: NumberType): boolean {
  return ["long", "ulong"].includes(scalarOf(type));
}

/** The typed array that holds many. */
export function typedArrayOf(type: NumberType): string {
  return entryOf(type).array;
}

/** The TypeScript type that it comes out as; an enum's integer if there is no `module`. */
export function numberOut(type: NumberType, module?: Module): string {
  return type.kind === "enum" && module
    ? module.typeOf(type.enum)
    : entryOf(type).out;
}

/** The TypeScript type that it goes in as. */
export function numberIn(type: NumberType, module: Module): string {
  return /64|long/.test(entryOf(type).check)
    ? "number | bigint"
    : numberOut(type, module);
}

/** Code that checks the program's value `code`, and gives the native one. */
export function checkNumber(
  type: NumberType,
  code: string,
  label: string,
  module: Module,
): string {
  const isLimited = type.kind === "scalar" && isStrict(type);
  if (isLimited && isFloat(type)) {
    return `$.${
      type.scalar === "float" ? "finiteFloat" : "finite"
    }(${code}, ${label})`;
  }
  const checked = `$.${
    is32Flags(type) ? "bits32" : entryOf(type).check
  }(${code}, ${label})`;
  if (isLimited) return `$.notNegative(${checked}, ${label})`;
  if (type.kind !== "enum" || !type.enum.strict) return checked;
  if (!type.enum.isFlags) {
    // It takes an `int` unchecked, which most enums are.
    return `$.member(${type.enum.scalar === "int32" ? code : checked}, ${
      module.valueOf(type.enum)
    }, ${label})`;
  }
  const mask = type.enum.members.reduce((bits, { value }) => bits | value, 0n);
  return `$.flags(${checked}, ${mask}, ${label})`;
}

/** Code that gives the program's value for the native one, `code`. */
export function convertNumber(
  type: NumberType,
  code: string,
  label: string,
): string {
  const { convert, out } = entryOf(type);
  if (out === "boolean") {
    return scalarOf(type) === "bool"
      ? `(${code} & 0xff) !== 0`
      : `${code} !== 0`;
  }
  return convert ? `$.${convert}(${code}, ${label})` : code;
}

/** Whether the spec takes fewer values for it than C's type has. */
export function isStrict(type: NumberType): boolean {
  return (type.kind === "enum" ? type.enum.strict : type.strict) ?? false;
}
