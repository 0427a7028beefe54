/** The C types of stored pointers to strings, objects, structs, functions and arrays. */

import { notInstance, wrongKind } from "../base/errors.ts";
import { isPointer } from "../base/pointers.ts";
import type { CallableType } from "../callback/callables.ts";
import { type CallbackType, type Held, thunkAt } from "../callback/callback.ts";
import { codeOf, type FromC } from "../callback/code.ts";
import type { Handle, HandleClass } from "../lifetime/handle.ts";
import { type Memory, Region } from "../lifetime/memory.ts";
import { borrow } from "../lifetime/objects.ts";
import { addressOf } from "../memory/addresses.ts";
import { arrayType, FFIArray } from "../memory/array.ts";
import { type Encoding, utf16, utf8, wide } from "../memory/encodings.ts";
import {
  type BufferType,
  giveRawPointer,
  lendersAt,
  loanAt,
  readPointer,
  reference,
  takeRawPointer,
  targetAt,
} from "../memory/references.ts";
import * as scalars from "../memory/scalars.ts";
import { readString, stringUnits, terminated } from "../memory/strings.ts";
import { Struct, type StructClass, type StructType } from "../memory/struct.ts";
import type { CType, NumberType } from "../memory/types.ts";
import { anyBuffer, checkArray, readable, snapshot } from "./buffers.ts";
import { structs, viewStruct } from "./structs.ts";

function textIn(encoding: Encoding): CType<string | null> {
  const type = reference<string | null, string>(
    "a string",
    (memory, offset) =>
      loanAt(memory, offset)?.text as string | undefined ??
        readString(readPointer(memory, offset), encoding),
    (value, label) => {
      const region = terminated(stringUnits(value, label, false, encoding));
      return { pointer: region.$address, target: region };
    },
  );
  return { ...type, isText: true };
}

/** A pointer to a `String`. */
export const string: CType<string | null> = textIn(utf8);

/** A pointer to a `WideString`. */
export const wideString: CType<string | null> = textIn(wide);

/** A pointer to a `String16`. */
export const string16: CType<string | null> = textIn(utf16);

/** The program's own value behind the pointer at `offset`, if that is of this class. */
function ownAt<T>(
  memory: Memory,
  offset: number,
  type: new (...values: never[]) => T,
): T | undefined {
  const target = targetAt(memory, offset);
  return target instanceof type ? target : undefined;
}

/** A pointer to an object of a class. */
export function objectPointer<T extends Handle>(
  type: () => HandleClass<T>,
): CType<T | null> {
  return reference(
    "an object",
    (memory, offset) =>
      ownAt(memory, offset, type()) ??
        borrow(
          type().$type,
          readPointer(memory, offset),
          lendersAt(memory, offset),
        ),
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
      ownAt(memory, offset, type()) ??
        viewStruct(
          type(),
          readPointer(memory, offset),
          lendersAt(memory, offset),
        ),
    (value, label) => {
      if (!(value instanceof type())) throw notInstance(value, type(), label);
      return { pointer: value.$pointer(label), target: value };
    },
  );
}

/** The function that the pointer at `offset` was set from. */
function functionAt(memory: Memory, offset: number): unknown {
  return (targetAt(memory, offset) as Held | undefined)?.target;
}

/** A function pointer. It reads as the program's function, or else as a raw pointer. */
export function callbackPointer<F>(
  type: () => CallbackType<F>,
): CType<F | Deno.PointerValue, unknown> {
  const stored = reference<F | Deno.PointerValue, unknown>(
    "a function",
    (memory, offset) =>
      functionAt(memory, offset) as F | undefined ??
        readPointer(memory, offset),
    (value, label) => {
      // The pointer may be a copy that C made of one of the program's callbacks.
      const held = isPointer(value)
        ? thunkAt(value)?.hold()
        : Object.assign(type().acquire(value, label), { target: value });
      return {
        pointer: held?.pointer ?? value as Deno.PointerObject,
        target: held ?? null,
      };
    },
  );
  // Code stays where it is, whoever lent the pointer.
  return { ...stored, pointers: () => [] };
}

/** A function pointer that reads as a function which calls it. */
export function callablePointer<F, C extends FromC>(
  type: () => CallableType<F, C>,
): CType<C | null, unknown> {
  return reference(
    "a function",
    (memory, offset) => {
      const target = functionAt(memory, offset);
      return codeOf(target)?.described === type().definition
        ? target as C
        : type().$wrap(
          readPointer(memory, offset),
          [...lendersAt(memory, offset), codeOf(target)],
        );
    },
    callbackPointer(type).point!,
  );
}

/** A pointer to strings, objects or other pointers, which reads as a plain array. */
export function listPointer(element: () => CType<unknown, never>): BufferType {
  // What `allocate` rounds a size up by leaves a NULL after the last.
  const normalize = (
    value: unknown,
    label: string,
  ): FFIArray<unknown, never> => {
    if (
      value instanceof FFIArray && value.type.element.name === element().name
    ) return value;
    checkArray(value, label);
    const items = snapshot(value, label);
    const array = arrayType(element(), items.length).create();
    array.type.write(array.$memory, array.$offset, items as never[], label);
    return array;
  };
  const type = reference<Deno.PointerValue, unknown>(
    "a list",
    giveRawPointer,
    (value, label) => {
      const target = normalize(value, label);
      return { pointer: target.$pointer(label), target };
    },
  );
  return { ...type, isList: true, normalize, element: element as () => CType };
}

/** The `size` bytes of `struct`, as an array that lives and dies with it. */
function bytesOfStruct({ $memory, $offset }: Struct, size: number): FFIArray {
  return arrayType(scalars.uint8, size).read($memory, $offset);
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
    if (value instanceof Struct) return bytesOfStruct(value, view.byteLength);
    return value instanceof Region
      ? value as Region & { byteLength: number }
      : view;
  };
  const type = reference<Deno.PointerValue, unknown>(
    "a buffer",
    giveRawPointer,
    (value, label) => {
      if (isPointer(value)) return takeRawPointer(value, label);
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
