/** Raw pointers, which nothing can check. */

import {
  type InputKind,
  type InputOf,
  NATIVE_POINTER,
  type OutputKind,
  type OutputOf,
  present,
} from "../kind.ts";
import { POINTER } from "../native.ts";

/** A pointer to something unknown, as an argument. Any buffer can stand for it. */
export const ADDRESS_IN: InputKind<InputOf<"address">> = {
  type: () => "ffi.Pointer | ffi.AnyBuffer",
  nature: () => "memory",
  marshal: (_, argument) => ({
    native: NATIVE_POINTER,
    pass: argument.unlessNull(
      `$.address(${argument.value}, ${argument.label})`,
    ),
    memory: [argument.value],
    key: argument.value,
  }),
  returned: (_, { value, label }) => ({
    type: POINTER,
    code: `$.rawPointer(${value}, ${label})`,
  }),
};

/** An array for C to store raw pointers in. */
export const ADDRESSES_IN: InputKind<InputOf<"addresses">> = {
  type: () => "ffi.FFIArray<Deno.PointerValue, never>",
  nature: () => "memory",
  size: ({ size }) => size,
  marshal(_, argument) {
    const { value, label } = argument;
    const local = argument.bind("Array", `$.pointerArray(${value}, ${label})`);
    return {
      native: NATIVE_POINTER,
      pass: argument.unlessNull(`${local}.$pointer(${label})`, local),
      length: argument.member(local, "length", "0"),
      memory: [local],
    };
  },
};

/** A raw pointer from C. */
export const POINTER_OUT: OutputKind<OutputOf<"pointer">> = {
  type: ({ nonnull }) => nonnull ? "ffi.Pointer" : POINTER,
  convert: present,
};
