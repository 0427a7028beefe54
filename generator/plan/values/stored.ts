/** C types as values in memory: in fields, variables and arrays. */

import {
  encodingOf,
  isChar,
  isNumber,
  isPointer,
  isText,
  namedFields,
} from "../../model/facts.ts";
import type {
  CallbackModel,
  ClassModel,
  Field,
  RecordModel,
  Type,
} from "../../model/model.ts";
import type { Module } from "../code/module.ts";
import { textDescriptor } from "./encodings.ts";
import { POINTER } from "./native.ts";
import {
  numberDescriptor,
  numberIn,
  numberOut,
  typedArrayOf,
} from "./scalars.ts";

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
  switch (type.kind) {
    case "scalar":
    case "enum":
      return stored(
        () => numberDescriptor(type),
        () => numberOut(type, module),
        () => numberIn(type, module),
      );
    case "string":
      return storedText(type);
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
    case "callback":
      return storedFunction(type.callback, module, type.callback.callable);
    case "pointer":
      return isText(type) && !counted
        ? storedText(type)
        : storedPointer(type.target, module, counted);
    case "void":
    case "invalid":
      throw new Error(`a ${type.kind} cannot be stored`);
  }
}

/** Describes a field, whose annotations may say more than its type. */
export function storedField(
  { type, count, size, callable }: Field,
  module: Module,
): Stored {
  if (type.kind === "callback" && callable) {
    return storedFunction(type.callback, module, true);
  }
  return storedAs(type, module, (count ?? size) !== undefined);
}

/** Whether reading a struct's fields can follow a pointer. */
export function holdsPointers(record: RecordModel): boolean {
  // Structs may nest to any depth, and hold one another many times over.
  const records = new Set([record]);
  for (const each of records) {
    for (let { type, private: isHidden } of namedFields(each)) {
      if (isHidden) continue;
      while (type.kind === "array") type = type.element;
      if (type.kind === "record") records.add(type.record);
      else if (isPointer(type)) return true;
    }
  }
  return false;
}

/** The TypeScript type of what can be given to C as a function pointer. */
export function functionSource(
  callback: CallbackModel,
  module: Module,
): string {
  return module.typeOf(callback) +
    (module.context.names.hasCallables ? " | ffi.FromC" : "");
}

function storedFunction(
  callback: CallbackModel,
  module: Module,
  isCallable: boolean,
): Stored {
  return stored(
    () =>
      `$.types.${isCallable ? "callablePointer" : "callbackPointer"}(() => ${
        module.valueOf(callback)
      })`,
    () =>
      isCallable
        ? `${module.callableOf(callback)} | null`
        : `${module.typeOf(callback)} | ${POINTER}`,
    () => `${functionSource(callback, module)} | ffi.Pointer | null`,
  );
}

function storedText(type: Type): Stored {
  return stored(() => textDescriptor(encodingOf(type)), () => "string | null");
}

function storedList(element: Stored): Stored {
  return stored(
    () => `$.types.listPointer(() => ${element.descriptor()})`,
    () => `(${element.out()})[] | null`,
    () => `readonly (${element.in()})[] | null`,
  );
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
  if (isPointer(target) && counted) return storedList(storedAs(target, module));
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
      target.record === module.subject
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

/** Code for the layout of a struct, or of a class that lists its fields. */
export function layoutOf(
  owner: RecordModel | ClassModel,
  module: Module,
): string {
  return `${module.valueOf(owner)}.${
    owner.kind === "class" ? "$layout" : "$type.layout"
  }`;
}
