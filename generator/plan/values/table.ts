/** The table of the kinds of value. A kind that the model gains is a type error until it is here. */

import type { Input, Output } from "../../model/model.ts";
import { ARRAY_OUT, POINTERS_IN } from "./kinds/arrays.ts";
import { BUFFER_IN } from "./kinds/buffers.ts";
import { CALLABLE_OUT, CALLBACK_IN } from "./kinds/callbacks.ts";
import { NUMBER_IN, NUMBER_OUT, VOID_OUT } from "./kinds/numbers.ts";
import { OBJECT_IN, OBJECT_OUT } from "./kinds/objects.ts";
import { ADDRESS_IN, ADDRESSES_IN, POINTER_OUT } from "./kinds/pointers.ts";
import { STRING_IN, STRING_OUT } from "./kinds/strings.ts";
import { STRUCT_IN, STRUCT_OUT, STRUCT_VALUE_OUT } from "./kinds/structs.ts";
import type { InputKind, InputOf, OutputKind, OutputOf } from "./kind.ts";

const INPUTS: { [K in Input["kind"]]: InputKind<InputOf<K>> } = {
  number: NUMBER_IN,
  string: STRING_IN,
  buffer: BUFFER_IN,
  address: ADDRESS_IN,
  addresses: ADDRESSES_IN,
  object: OBJECT_IN,
  struct: STRUCT_IN,
  pointers: POINTERS_IN,
  callback: CALLBACK_IN,
};

const OUTPUTS: { [K in Output["kind"]]: OutputKind<OutputOf<K>> } = {
  void: VOID_OUT,
  number: NUMBER_OUT,
  string: STRING_OUT,
  pointer: POINTER_OUT,
  object: OBJECT_OUT,
  struct: STRUCT_OUT,
  structValue: STRUCT_VALUE_OUT,
  array: ARRAY_OUT,
  callable: CALLABLE_OUT,
};

/** The description of the kind of `input`. */
export function inputKind(input: Input): InputKind<Input> {
  return INPUTS[input.kind];
}

/** The description of the kind of `output`. */
export function outputKind(output: Output): OutputKind<Output> {
  return OUTPUTS[output.kind];
}
