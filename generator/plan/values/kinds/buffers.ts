/** Arrays of numbers, structs or bytes that C sees in place. */

import { isNumber, scalarOf } from "../../../model/facts.ts";
import type { BufferInput, Encoding } from "../../../model/model.ts";
import { arrayOf } from "../../code/text.ts";
import { type Argument, type InputKind, NATIVE_BUFFER } from "../kind.ts";
import { isLong, numberDescriptor, numberIn } from "../scalars.ts";
import { bufferType, holdsPointers, structSource } from "../stored.ts";

/** A buffer, which may be one for C to write a wide text to. */
export type TextBuffer = BufferInput & { readonly encoding?: Encoding };

/** With no length to check, a pointer that C gave out is as good as a buffer. */
function takesPointer({ element, counted, size }: BufferInput): boolean {
  return isNumber(element) && !counted && size === undefined;
}

function check(input: TextBuffer, argument: Argument): string {
  const { body, value, label, passing } = argument;
  const { element } = input;
  if (input.encoding === "wide") {
    return `$.writable(${value}, $.wide.unit, ${label})`;
  }
  if (element.kind === "void") return `$.anyBuffer(${value}, ${label})`;
  if (element.kind === "record") {
    return `$.structs(${value}, ${
      body.module.valueOf(element.record)
    }, ${label}, ${element.isConst})`;
  }
  const descriptor = numberDescriptor(element);
  let source = takesPointer(input)
    ? `$.unsized(${value}, ${descriptor})`
    : value;
  // A copy cannot stand in for an array that C keeps.
  if (isLong(element) && passing.holding.keep === undefined) {
    const frame = element.isConst ? "" : `, ${body.frame}`;
    source = `$.narrowed(${source}, ${descriptor}, ${label}${frame})`;
  }
  if (["char", "uint8"].includes(scalarOf(element))) {
    return `$.${element.isConst ? "constBytes" : "bytes"}(${source}, ${label})`;
  }
  return `$.${
    element.isConst ? "readable" : "writable"
  }(${source}, ${descriptor}, ${label})`;
}

/** A buffer as an argument. If C only reads it, a plain array is copied. */
export const BUFFER_IN: InputKind<TextBuffer> = {
  type(input, module) {
    if (input.encoding === "wide") {
      return "ffi.Buffer<Int32Array | Uint16Array>";
    }
    const { element } = input;
    const types = [bufferType(element, module)];
    if (element.isConst && element.kind !== "void") {
      const item = isNumber(element)
        ? numberIn(element, module)
        : structSource(module.typeOf(element.record));
      types.push(`readonly ${arrayOf(item)}`);
    }
    if (takesPointer(input)) types.push("ffi.Pointer");
    return types.join(" | ");
  },
  nature: ({ element }) =>
    !element.isConst || element.kind === "void"
      ? "memory"
      : isNumber(element)
      ? "numbers"
      : "list",
  size: ({ size }) => size,
  marshal(input, argument) {
    const { value, label } = argument;
    const { kind } = input.element;
    const local = argument.bind("Buffer", check(input, argument));
    const view = kind === "record" ? "structBytes" : "notNull";
    return {
      native: NATIVE_BUFFER,
      pass: argument.unlessNull(`$.${view}(${local}, ${label})`, local),
      length: argument.member(
        local,
        kind === "void" ? "byteLength" : "length",
        "0",
      ),
      memory: [value, local],
      lent:
        input.element.kind === "record" && holdsPointers(input.element.record)
          ? local
          : undefined,
      operand: () => ({
        code: `(${
          argument.unlessNull(`$.addressOf(${local}, ${label})`, local)
        })`,
      }),
    };
  },
};
