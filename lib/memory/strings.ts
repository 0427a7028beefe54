/** Strings to and from NUL-terminated text. It is UTF-8 unless an encoding is given. */

import { wrongPointer } from "../base/errors.ts";
import { allocate, type Region } from "../lifetime/memory.ts";
import type { OrNull } from "../lifetime/objects.ts";
import { allocateExternal } from "../system/libc.ts";
import { type Encoding, type Units, utf8 } from "./encodings.ts";

/** Throws unless `value` is a string that C would see whole, as it does one that `isCounted`. */
export function checkString(
  value: unknown,
  label: string,
  isCounted: boolean = false,
): asserts value is string {
  if (typeof value !== "string") throw wrongPointer(label, "a string", value);
  if (!isCounted && value.includes("\0")) {
    throw new TypeError(
      `${label} must not contain a NUL character, where C would end the string`,
    );
  }
}

/** The code units of a string for C, without a NUL. */
export function stringUnits(
  value: unknown,
  label: string,
  isCounted: boolean = false,
  encoding: Encoding = utf8,
): Units {
  checkString(value, label, isCounted);
  return encoding.encode(value);
}

function bytesOf(units: Units): Uint8Array {
  return units instanceof Uint8Array ? units : new Uint8Array(units.buffer);
}

/** A terminated copy of `units` in collected memory. */
export function terminated(units: Units): Region {
  const { byteLength, BYTES_PER_ELEMENT: size } = units;
  const region = allocate(byteLength + size, size);
  region.$memory.bytes.set(bytesOf(units), region.$offset);
  return region;
}

/** The same on the C heap, where it is never freed. */
export function permanent(units: Units | null): Deno.PointerValue {
  if (units === null) return null;
  const size = units.byteLength + units.BYTES_PER_ELEMENT;
  const pointer = allocateExternal(size);
  new Uint8Array(Deno.UnsafePointerView.getArrayBuffer(pointer, size)).set(
    bytesOf(units),
  );
  return pointer;
}

const literals = new Map<Encoding, Map<string, Deno.PointerValue>>();

/** The one permanent copy of `text`, as C makes of a literal. */
export function literal(
  text: string,
  encoding: Encoding = utf8,
): Deno.PointerValue {
  let copies = literals.get(encoding);
  if (copies === undefined) literals.set(encoding, copies = new Map());
  let copy = copies.get(text);
  if (copy === undefined) {
    copies.set(text, copy = permanent(encoding.encode(text)));
  }
  return copy;
}

/** A copy of the C string at `pointer`. */
export function readString<P extends Deno.PointerValue>(
  pointer: P,
  encoding: Encoding = utf8,
): OrNull<P, string> {
  return (pointer === null ? null : encoding.read(pointer)) as OrNull<
    P,
    string
  >;
}

/** The text in `units`, up to the first NUL. */
export function decodeString(units: Units, encoding: Encoding = utf8): string {
  const end = units.indexOf(0);
  return encoding.decode(end < 0 ? units : units.subarray(0, end));
}
