/** Strings to and from NUL-terminated UTF-8. */

import { wrongKind } from "../base/errors.ts";
import { allocate, type Region } from "../lifetime/memory.ts";
import type { OrNull } from "../lifetime/objects.ts";
import { allocateExternal } from "../system/libc.ts";

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** Throws unless `value` is a string that C would see whole. */
export function checkString(
  value: unknown,
  label: string,
): asserts value is string {
  if (typeof value !== "string") throw wrongKind(label, "a string", value);
  if (value.includes("\0")) {
    throw new TypeError(
      `${label} must not contain a NUL character, where C would end the string`,
    );
  }
}

/** The UTF-8 bytes of a string for C, without a NUL. */
export function stringBytes(value: unknown, label: string): Uint8Array {
  checkString(value, label);
  return encoder.encode(value);
}

/** A terminated copy in collected memory, and its length without the NUL. */
export function encodeString(
  value: unknown,
  label: string,
): { region: Region; length: number } {
  const bytes = stringBytes(value, label);
  const region = allocate(bytes.length + 1, 1);
  region.$memory.bytes.set(bytes, region.$offset);
  return { region, length: bytes.length };
}

/** A copy on the C heap that is never freed, of bytes from `stringBytes`. */
export function permanent(bytes: Uint8Array | null): Deno.PointerValue {
  if (bytes === null) return null;
  const pointer = allocateExternal(bytes.length + 1);
  new Uint8Array(
    Deno.UnsafePointerView.getArrayBuffer(pointer, bytes.length + 1),
  ).set(bytes);
  return pointer;
}

/** A copy of the C string at `pointer`. */
export function readString<P extends Deno.PointerValue>(
  pointer: P,
): OrNull<P, string> {
  return (pointer === null
    ? null
    : Deno.UnsafePointerView.getCString(pointer)) as OrNull<P, string>;
}

/** All of `bytes` as text. */
export function decodeBytes(bytes: Uint8Array): string {
  return decoder.decode(bytes);
}

/** The text in `bytes`, up to the first NUL. */
export function decodeString(bytes: Uint8Array): string {
  const end = bytes.indexOf(0);
  return decodeBytes(end < 0 ? bytes : bytes.subarray(0, end));
}
