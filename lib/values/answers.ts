/** The strings, buffers, objects and structs that callbacks return. C can read one until its callback runs again, or ends. */

import { isPointer } from "../base/pointers.ts";
import { keepAnswer } from "../callback/callback.ts";
import { Handle } from "../lifetime/handle.ts";
import { allocate, Block, Memory } from "../lifetime/memory.ts";
import type { Encoding } from "../memory/encodings.ts";
import {
  checkString,
  literal,
  stringUnits,
  terminated,
} from "../memory/strings.ts";
import type { Struct } from "../memory/struct.ts";
import type { CType } from "../memory/types.ts";
import { checkLoans } from "./loans.ts";

/** The pointer for a callback's string. A raw pointer passes as it is. */
export function answerString(
  value: unknown,
  label: string,
  encoding?: Encoding,
): Deno.PointerValue {
  if (value === null || isPointer(value)) return value;
  const copy = terminated(stringUnits(value, label, false, encoding));
  keepAnswer(copy);
  return copy.$address;
}

/** The same for one that is `@permanent`. Equal strings share a copy. */
export function answerForGood(
  value: unknown,
  label: string,
  encoding?: Encoding,
): Deno.PointerValue {
  if (value === null || isPointer(value)) return value;
  checkString(value, label);
  return literal(value, encoding);
}

/** The pointer for a callback's buffer. It is copied, so the program may do as it likes with its own. */
export function answerBuffer(view: ArrayBufferView | null): Deno.PointerValue {
  if (view === null) return null;
  const { buffer, byteOffset, byteLength } = view;
  const copy = allocate(byteLength, 8);
  copy.$memory.bytes.set(
    new Uint8Array(buffer, byteOffset, byteLength),
    copy.$offset,
  );
  keepAnswer(copy);
  return copy.$address;
}

/** Keeps a callback's object from the collector, as another thread may be using it. */
export function answerObject(object: unknown): void {
  if (object instanceof Handle) keepAnswer(object);
}

/** A callback's struct, by value. The copy keeps what its pointers lead to, whatever the program does with its own. */
export function answerStruct<T extends Struct>(struct: T, label: string): T {
  checkLoans(struct, label);
  const copy = struct.clone();
  keepAnswer(copy);
  return copy;
}

/** Writes `value` through a callback's out-parameter, unless C passed NULL for that. */
export function storeAt<T>(
  type: CType<unknown, T>,
  place: Deno.PointerValue,
  value: T,
  label: string,
): void {
  if (place === null) return;
  const buffer = Deno.UnsafePointerView.getArrayBuffer(place, type.size);
  type.write(new Memory(new Block(buffer)), 0, value, label);
}
