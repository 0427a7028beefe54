/** The C types of stored pointers to strings, objects, structs, functions and arrays. */

import { notInstance, wrongKind } from "../base/errors.ts";
import { isPointer } from "../base/pointers.ts";
import type { CallbackType, Trampoline } from "../callback/callback.ts";
import type { Handle, HandleClass } from "../lifetime/handle.ts";
import { Region } from "../lifetime/memory.ts";
import { borrow } from "../lifetime/objects.ts";
import { addressOf } from "../memory/addresses.ts";
import {
  type BufferType,
  readPointer,
  reference,
  targetAt,
} from "../memory/references.ts";
import * as scalars from "../memory/scalars.ts";
import { encodeString, readString } from "../memory/strings.ts";
import type { Struct, StructClass, StructType } from "../memory/struct.ts";
import type { CType, NumberType } from "../memory/types.ts";
import { anyBuffer, readable } from "./buffers.ts";
import { structs, viewStruct } from "./structs.ts";

/** A pointer to a NUL-terminated string. */
export const string: CType<string | null> = reference(
  "a string",
  (memory, offset) => readString(readPointer(memory, offset)),
  (value, label) => {
    const { region } = encodeString(value, label);
    return { pointer: region.$address, target: region };
  },
);

/** A pointer to an object of a class. */
export function objectPointer<T extends Handle>(
  type: () => HandleClass<T>,
): CType<T | null> {
  return reference(
    "an object",
    (memory, offset) =>
      targetAt(memory, offset) as T | undefined ??
        borrow(type().$type, readPointer(memory, offset), [
          new Region(memory, offset),
        ]),
    (value, label) => {
      if (!(value instanceof type())) throw notInstance(value, type(), label);
      return { pointer: value.$.use(label), target: value };
    },
  );
}

/** A pointer to one struct. */
export function structPointer<T extends Struct>(
  type: () => StructClass<T>,
): CType<T | null> {
  return reference(
    "a struct",
    (memory, offset) =>
      targetAt(memory, offset) as T | undefined ??
        viewStruct(type(), readPointer(memory, offset), [
          new Region(memory, offset),
        ]),
    (value, label) => {
      if (!(value instanceof type())) throw notInstance(value, type(), label);
      return { pointer: value.$pointer(label), target: value };
    },
  );
}

/** A function pointer. */
export function callbackPointer<F>(
  type: () => CallbackType<F>,
): CType<F | Deno.PointerValue, F | null> {
  return reference(
    "a function",
    (memory, offset) =>
      (targetAt(memory, offset) as Trampoline<F> | undefined)?.target ??
        readPointer(memory, offset),
    (value, label) => {
      const trampoline = type().acquire(value, label);
      return { pointer: trampoline.pointer, target: trampoline };
    },
  );
}

/** A pointer to numbers or structs; to any bytes if there is no `element`. */
export function bufferPointer(
  element?: () => NumberType<unknown, never> | StructType,
): BufferType {
  const normalize = (
    value: unknown,
    label: string,
  ): ArrayBufferView | Region & { byteLength: number } => {
    const type = element?.();
    if (type !== undefined && !("array" in type)) {
      return structs(value, type.class, label, true);
    }
    const view = type === undefined
      ? anyBuffer(value, label)
      : readable(value, type, label);
    if (isPointer(value)) throw wrongKind(label, "a buffer", value);
    return value instanceof Region
      ? value as Region & { byteLength: number }
      : view;
  };
  const type = reference<Deno.PointerValue, unknown>(
    "a buffer",
    readPointer,
    (value, label) => {
      if (isPointer(value)) return { pointer: value, target: null };
      const target = normalize(value, label);
      return { pointer: addressOf(target, label), target };
    },
  );
  return {
    ...type,
    normalize,
    element: () => (element?.() ?? scalars.uint8) as CType,
  };
}
