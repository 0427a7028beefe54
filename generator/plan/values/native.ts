/** C types as the runtime knows them: in native signatures, and as values in memory. */

import {
  isChar,
  isNumber,
  isPointer,
  isText,
  isWide,
} from "../../model/facts.ts";
import type { Constant, Type } from "../../model/model.ts";
import type { Module } from "../code/module.ts";
import {
  nativeNumber,
  numberDescriptor,
  numberIn,
  numberOut,
  typedArrayOf,
} from "./numbers.ts";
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

/** How a value of some type lies in a field, a variable or an array. */
export interface Stored {
  /** Code for the runtime's description of the type. */
  descriptor(): string;
  /** The TypeScript type that it reads as. */
  out(): string;
  /** The TypeScript type that it can be set to. */
  in(): string;
}

function stored(
  descriptor: () => string,
  out: () => string,
  input: () => string = out,
): Stored {
  return { descriptor, out, in: input };
}

/** The TypeScript type of a buffer argument, besides plain arrays. */
export function bufferType(element: Type, module: Module): string {
  if (isNumber(element)) {
    const out = numberOut(element);
    return `ffi.Buffer<${typedArrayOf(element)}${
      out === "number" ? "" : `, ${out}`
    }>`;
  }
  return element.kind === "record"
    ? `ffi.FFIArray<${module.typeOf(element.record)}, never>`
    : "ffi.AnyBuffer";
}

/** The TypeScript type of a struct, or of an object of its fields. */
export function structSource(name: string): string {
  return `${name} | ffi.FieldsOf<typeof ${name}>`;
}

/** Describes `type` in memory. A `counted` pointer has its length in another field. */
export function storedAs(
  type: Type,
  module: Module,
  counted: boolean = false,
): Stored {
  if (isNumber(type)) {
    return stored(
      () => numberDescriptor(type),
      () => numberOut(type, module),
      () => numberIn(type, module),
    );
  }
  if (isText(type) && !counted) {
    return stored(() => "$.types.string", () => "string | null");
  }
  switch (type.kind) {
    case "record":
      return stored(
        () => `${module.valueOf(type.record)}.$type`,
        () => module.typeOf(type.record),
        () => structSource(module.typeOf(type.record)),
      );
    case "array": {
      const element = storedAs(type.element, module);
      const isBytes = isChar(type.element) ||
        (type.element.kind === "scalar" && type.element.scalar === "uint8");
      return stored(
        () => `$.types.array(${element.descriptor()}, ${type.length ?? 0})`,
        () => arrayView(element),
        () => `ffi.ArraySource<${element.in()}>${isBytes ? " | string" : ""}`,
      );
    }
    case "object":
      return stored(
        () => `$.types.objectPointer(() => ${module.valueOf(type.class)})`,
        () => `${module.typeOf(type.class)} | null`,
      );
    case "callback": {
      const either = () => `${module.typeOf(type.callback)} | ${POINTER}`;
      return stored(
        () => `$.types.callbackPointer(() => ${module.valueOf(type.callback)})`,
        either,
        () => `${module.typeOf(type.callback)} | null`,
      );
    }
    case "pointer":
      return storedPointer(type.target, module, counted);
    default:
      throw new Error(`a ${type.kind} cannot be stored`);
  }
}

function arrayView(element: Stored): string {
  const [out, input] = [element.out(), element.in()];
  return `ffi.FFIArray<${out === input ? out : `${out}, ${input}`}>`;
}

function storedPointer(target: Type, module: Module, counted: boolean): Stored {
  if (target.kind === "record" && !counted) {
    return stored(
      () => `$.types.structPointer(() => ${module.valueOf(target.record)})`,
      () => `${module.typeOf(target.record)} | null`,
    );
  }
  if (!isNumber(target) && !counted) {
    return stored(
      () => "$.types.pointer",
      () => POINTER,
      () => `${POINTER} | ffi.AnyBuffer`,
    );
  }
  const element = target.kind === "void" ? undefined : storedAs(target, module);
  const list = (element: Stored): string =>
    target.kind === "record" &&
      module.context.names.fileOf(target.record) === module.fileName
      ? `ffi.StructList<${element.out()}, typeof ${element.out()}>`
      : `readonly (${element.in()})[]`;
  const source = () =>
    bufferType(target, module) + (element ? ` | ${list(element)}` : "");
  return stored(
    () =>
      `$.types.bufferPointer(${
        element ? `() => ${element.descriptor()}` : ""
      })`,
    () =>
      counted
        ? `${element ? arrayView(element) : "ffi.FFIArray"} | null`
        : POINTER,
    () => `${source()} | ${counted ? "null" : POINTER}`,
  );
}
