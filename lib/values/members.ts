/** The fields of a struct that only a pointer leads to, for the expressions of a spec. */

import { Block, Memory, nativeRegion, Region } from "../lifetime/memory.ts";
import type { FFIArray } from "../memory/array.ts";
import { Field } from "../memory/fields.ts";
import type { Layout } from "../memory/layout.ts";
import { readPointer } from "../memory/references.ts";
import { nonNull } from "../system/failures.ts";

/** A struct, or a pointer to one. */
type Whole = Region | Deno.PointerValue;

/** Copying a word to here is much quicker than making a view of it. */
const word = new Memory(new Block(new ArrayBuffer(8)));
const starts = Array.from(
  { length: 9 },
  (_, size) => word.bytes.subarray(0, size),
);

function regionOf(struct: Whole, layout: Layout): Region {
  return struct instanceof Region
    ? struct
    : nativeRegion(nonNull(struct, layout.name), layout.size, null);
}

function copyWord(
  struct: Deno.PointerValue,
  layout: Layout,
  { type, offset }: Field,
): Memory {
  Deno.UnsafePointerView.copyInto(
    nonNull(struct, layout.name),
    starts[type.size],
    offset,
  );
  return word;
}

/** The value of a field. */
export function fieldAt(struct: Whole, layout: Layout, name: string): unknown {
  const field = layout.fields[name];
  return struct instanceof Region || field.constructor !== Field ||
      !("array" in field.type)
    ? field.get(regionOf(struct, layout))
    : field.type.read(copyWord(struct, layout, field), 0);
}

/** The raw pointer in a field. */
export function pointerIn(
  struct: Whole,
  layout: Layout,
  name: string,
): Deno.PointerValue {
  const field = layout.fields[name];
  return struct instanceof Region
    ? readPointer(struct.$memory, struct.$offset + field.offset)
    : readPointer(copyWord(struct, layout, field), 0);
}

/** The text in an array of `char`. A NULL struct has none. */
export function charsIn(
  struct: Whole,
  layout: Layout,
  name: string,
): string | null {
  return struct && (fieldAt(struct, layout, name) as FFIArray).readString();
}

/** The pointer in a field that words an error. A NULL struct has none. */
export function textIn(
  struct: Whole,
  layout: Layout,
  name: string,
): Deno.PointerValue {
  return struct && pointerIn(struct, layout, name);
}
