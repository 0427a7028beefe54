/** Structs, by pointer and by value. */

import type { NamedField, TypeOf } from "../../../model/model.ts";
import type { Module } from "../../code/module.ts";
import { fieldName } from "../../code/names.ts";
import { arrayOf, quote } from "../../code/text.ts";
import {
  type InputKind,
  type InputOf,
  NATIVE_POINTER,
  orNull,
  type OutputKind,
  type OutputOf,
  present,
  unlessNull,
} from "../kind.ts";
import { holdsPointers, storedAs } from "../stored.ts";

/** A struct as an argument. */
export const STRUCT_IN: InputKind<InputOf<"struct">> = {
  type: ({ record }, module) => module.typeOf(record),
  nature: () => "struct",
  marshal({ record, byValue }, argument) {
    const { body, value, passing: { holding } } = argument;
    const type = body.module.valueOf(record);
    const lent = holdsPointers(record) ? value : undefined;
    const pass = argument.ofInstance(
      record,
      byValue ? "$live" : "$pointer",
      byValue,
    );
    if (!byValue) {
      return {
        native: NATIVE_POINTER,
        pass,
        memory: [value],
        key: value,
        lent,
      };
    }
    // C has its own copy, so what that points to must not go when a field is set again.
    return {
      native: `() => ${type}`,
      pass,
      memory: [holding.keep ? `${value}.clone()` : value],
      lent,
    };
  },
  returned(input, argument) {
    const { pass, lent } = STRUCT_IN.marshal(input, argument);
    return {
      type: argument.body.module.typeOf(input.record),
      code: lent ? `$.answerStruct(${pass}, ${argument.label})` : pass,
    };
  },
};

/** The TypeScript type of a copy of the array in a counted field. */
function listType({ type }: NamedField, module: Module): string {
  const element = type.kind === "array"
    ? type.element
    : (type as TypeOf<"pointer">).target;
  return element.kind === "void"
    ? "number[]"
    : arrayOf(storedAs(element, module).out());
}

/** A pointer to a struct, from C. */
export const STRUCT_OUT: OutputKind<OutputOf<"struct">> = {
  type: (output, module) =>
    orNull(
      output,
      output.field
        ? listType(output.field, module)
        : module.typeOf(output.record),
    ),
  convert(output, raw, origin) {
    const { module } = origin.body;
    const [type, pointer] = [
      module.valueOf(output.record),
      present(output, raw, origin),
    ];
    if (output.field) {
      const name = quote(fieldName(output.field.name));
      return unlessNull(
        output,
        raw,
        `$.copyField(${type}, ${pointer}, ${name}) as ${
          listType(output.field, module)
        }`,
      );
    }
    return output.copy
      ? `$.copyStruct(${type}, ${pointer})`
      : `$.viewStruct(${type}, ${pointer}, ${origin.lenders("memory")})`;
  },
};

/** A struct by value, from C. The runtime has made its instance already. */
export const STRUCT_VALUE_OUT: OutputKind<OutputOf<"structValue">> = {
  type: ({ record }, module) => module.typeOf(record),
  convert: (_, raw) => raw,
};
