/** Everything that generated code says about each kind of argument. */

import { isNumber, scalarOf } from "../../model/facts.ts";
import type { BufferInput, Holding, Input } from "../../model/model.ts";
import type { Body } from "../code/body.ts";
import type { Operand } from "./formulas.ts";
import type { Module } from "../code/module.ts";
import { bufferType, storedAs, structSource } from "./native.ts";
import {
  checkNumber,
  nativeNumber,
  numberDescriptor,
  numberIn,
} from "./numbers.ts";
import { arrayOf } from "../code/text.ts";

/** An argument to plan. */
export interface Argument {
  /** The code of the program's value. */
  readonly value: string;
  /** The name that messages and local variables go by. */
  readonly name: string;
  readonly holding: Holding;
  readonly nullable: boolean;
  /** Whether a `@length` counts it. */
  readonly counted: boolean;
  readonly variadic: boolean;
}

/** An argument on its way to C. */
export interface Marshalled {
  /** Its type in the native signature. */
  readonly native: string;
  /** Code for the native value. It may check, and so throw. */
  readonly pass: string;
  /** Whether `pass` cannot be undone, so that it has to come after every check. */
  readonly isFinal?: boolean;
  /** Code for its number of elements. */
  readonly length?: string;
  /** Code for a lifetime that keeps it; without one, `memory` is pinned. */
  readonly lifetime?: string;
  /** The values whose memory C sees. */
  readonly memory: readonly string[];
  /** How a formula sees it, if not as `pass`. */
  readonly operand?: () => Operand;
}

/** The TypeScript type of an argument. */
export function inputType(input: Input, module: Module): string {
  switch (input.kind) {
    case "number":
      return numberIn(input.type, module);
    case "string":
      return "string";
    case "address":
      return "ffi.Pointer | ffi.AnyBuffer";
    case "addresses":
      return "ffi.FFIArray<Deno.PointerValue, never>";
    case "object":
      return module.typeOf(input.class);
    case "struct":
      return module.typeOf(input.record);
    case "callback":
      return module.typeOf(input.callback);
    case "pointers":
      return `readonly ${
        arrayOf(storedAs(input.element, module).in().replace(/ \| null$/, ""))
      }`;
    case "buffer": {
      const { element } = input;
      const types = [bufferType(element, module)];
      if (element.isConst && element.kind !== "void") {
        types.push(
          `readonly ${
            arrayOf(
              isNumber(element)
                ? numberIn(element, module)
                : structSource(module.typeOf(element.record)),
            )
          }`,
        );
      }
      if (takesPointer(input)) types.push("ffi.Pointer");
      return types.join(" | ");
    }
  }
}

/** With no length to check, a pointer that C gave out is as good as a buffer. */
function takesPointer({ element, counted, size }: BufferInput): boolean {
  return isNumber(element) && !counted && size === undefined;
}

const POINTER = '"pointer"';

/** Plans one argument, adding to `body` whatever has to be a variable. */
export function marshal(
  input: Input,
  argument: Argument,
  body: Body,
): Marshalled {
  const { module } = body;
  const { value, name, holding, nullable, counted } = argument;
  const label = body.label(name);
  const unlessNull = (
    subject: string,
    code: string,
    otherwise: string = "null",
  ) => nullable ? `${subject} === null ? ${otherwise} : ${code}` : code;
  const bind = (suffix: string, code: string) =>
    body.bind(name + suffix, unlessNull(value, code));
  const member = (subject: string, key: string, otherwise: string) =>
    nullable ? `(${subject}?.${key} ?? ${otherwise})` : `${subject}.${key}`;
  const temporary = (local: string): Marshalled => ({
    native: POINTER,
    pass: member(local, "pointer", "null"),
    lifetime: local,
    memory: [],
  });
  // In a helper that all classes share, `instanceof` would cost more than the C call.
  const checkInstance = (type: string) =>
    body.add(
      `if (${
        nullable ? `${value} !== null && ` : ""
      }!(${value} instanceof ${type})) {`,
      `throw $.notInstance(${value}, ${type}, ${label});`,
      "}",
    );

  switch (input.kind) {
    case "number":
      return {
        native: nativeNumber(input.type, argument.variadic),
        pass: checkNumber(input.type, value, label, module),
        memory: [],
      };
    case "address":
      return {
        native: POINTER,
        pass: unlessNull(value, `$.address(${value}, ${label})`),
        memory: [value],
      };
    case "addresses": {
      const local = bind("Array", `$.pointerArray(${value}, ${label})`);
      return {
        native: POINTER,
        pass: unlessNull(local, `${local}.$pointer(${label})`),
        length: member(local, "length", "0"),
        memory: [local],
      };
    }
    case "object": {
      checkInstance(module.valueOf(input.class));
      const use = holding.consumes ? "checkConsumable" : "use";
      return {
        native: POINTER,
        pass: unlessNull(value, `${value}.$.${use}(${label})`),
        memory: [value],
      };
    }
    case "struct": {
      const type = module.valueOf(input.record);
      checkInstance(type);
      const pass = unlessNull(
        value,
        `${value}.${input.byValue ? "$live" : "$pointer"}(${label})`,
      );
      if (!input.byValue) return { native: POINTER, pass, memory: [value] };
      // C has its own copy, so what that points to must not go when a field is set again.
      return {
        native: `() => ${type}`,
        pass,
        memory: [holding.keep ? `${value}.clone()` : value],
      };
    }
    case "callback": {
      const values = `${module.valueOf(input.callback)}, ${value}, ${label}`;
      if (holding.keep) {
        return temporary(
          bind("Callback", `${body.frame}.keptCallback(${values})`),
        );
      }
      const pass = bind("Pointer", `${body.frame}.callback(${values})`);
      return { native: POINTER, pass, memory: [] };
    }
    case "pointers": {
      const local = bind(
        "Array",
        `${body.frame}.pointers(${
          storedAs(input.element, module).descriptor()
        }, ${value}, ${label})`,
      );
      return { ...temporary(local), length: member(local, "length", "0") };
    }
    case "string": {
      if (holding.keep === "permanent") {
        const bytes = bind("Bytes", `$.stringBytes(${value}, ${label})`);
        const operand = () => ({
          code: unlessNull(value, `${body.frame}.string(${value}, ${label})`),
        });
        return {
          native: POINTER,
          pass: `$.permanent(${bytes})`,
          isFinal: true,
          length: member(bytes, "length", "0"),
          memory: [],
          operand,
        };
      }
      const copy = `${body.frame}.${
        holding.keep ? "keptString" : "string"
      }(${value}, ${label})`;
      if (!holding.keep && !counted) {
        return { native: POINTER, pass: unlessNull(value, copy), memory: [] };
      }
      const local = bind("Copy", copy);
      const length = counted
        ? body.bind(
          `${name}Length`,
          unlessNull(value, `${body.frame}.stringLength`, "0"),
        )
        : undefined;
      return holding.keep
        ? { ...temporary(local), length }
        : { native: POINTER, pass: local, length, memory: [] };
    }
    case "buffer": {
      const local = bind("Buffer", checkBuffer(input, value, label, module));
      const bytes = input.element.kind === "record"
        ? `$.anyBuffer(${local}, ${label})`
        : local;
      return {
        native: '"buffer"',
        pass: unlessNull(local, `$.notNull(${bytes}, ${label})`),
        length: member(
          local,
          input.element.kind === "void" ? "byteLength" : "length",
          "0",
        ),
        memory: [value, local],
        operand: () => ({
          code: `(${unlessNull(local, `$.addressOf(${local}, ${label})`)})`,
        }),
      };
    }
  }
}

function checkBuffer(
  input: BufferInput,
  value: string,
  label: string,
  module: Module,
): string {
  const { element } = input;
  if (element.kind === "void") return `$.anyBuffer(${value}, ${label})`;
  if (element.kind === "record") {
    return `$.structs(${value}, ${
      module.valueOf(element.record)
    }, ${label}, ${element.isConst})`;
  }
  const descriptor = numberDescriptor(element);
  const source = takesPointer(input)
    ? `$.unsized(${value}, ${descriptor})`
    : value;
  if (["char", "uint8"].includes(scalarOf(element))) {
    return `$.${element.isConst ? "constBytes" : "bytes"}(${source}, ${label})`;
  }
  return `$.${
    element.isConst ? "readable" : "writable"
  }(${source}, ${descriptor}, ${label})`;
}
