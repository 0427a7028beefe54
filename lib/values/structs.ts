/** Structs on their way to and from C. */

import { wrongPointer } from "../base/errors.ts";
import { Cell } from "../lifetime/cell.ts";
import type { Handle } from "../lifetime/handle.ts";
import { nativeRegion, type Region } from "../lifetime/memory.ts";
import type { OrNull } from "../lifetime/objects.ts";
import { cellsOf } from "../lifetime/owners.ts";
import { arrayType, FFIArray } from "../memory/array.ts";
import type { Layout } from "../memory/layout.ts";
import { Struct, type StructClass } from "../memory/struct.ts";

import { checkCount } from "./buffers.ts";

/** An argument that must be an array of `type`. If C only reads it, a plain one is copied. */
export function structs<T extends Struct>(
  value: unknown,
  type: StructClass<T>,
  label: string,
  isConst: boolean,
): FFIArray<T, never> {
  if (value instanceof FFIArray && value.type.element === type.$type) {
    value.$memory.owner?.use(label);
    return value;
  }
  if (!isConst || !Array.isArray(value)) {
    throw wrongPointer(
      label,
      `${isConst ? "an array or " : ""}an FFIArray of ${type.$type.name}`,
      value,
    );
  }
  const array = newStructs(type, value.length, label);
  const { $memory: memory, $offset: offset, length } = array;
  const element = type.$type;
  for (let index = 0; index < length; index++) {
    element.initialize(
      memory,
      offset + index * element.size,
      value[index],
      label,
    );
  }
  return array;
}

/** A zeroed array of structs for C to fill. */
export function newStructs<T extends Struct>(
  type: StructClass<T>,
  count: number,
  label: string,
): FFIArray<T, never> {
  return arrayType(type.$type, checkCount(count, label)).create() as FFIArray<
    T,
    never
  >;
}

/** The first `count` structs of an array that C filled. */
export function firstItems<T>(array: FFIArray<T, never>, count: number): T[] {
  return Array.from({ length: count }, (_, index) => array.at(index));
}

/** A live view of the struct at `pointer`, which dies with any of `lenders`. */
export function viewStruct<T extends Struct, P extends Deno.PointerValue>(
  type: StructClass<T>,
  pointer: P,
  lenders: readonly unknown[],
): OrNull<P, T> {
  if (pointer === null) return null as OrNull<P, T>;
  const owner = new Cell({ name: type.$type.name }, pointer, cellsOf(lenders));
  const { $memory } = nativeRegion(pointer, type.$type.size, owner, lenders);
  return type.$type.read($memory, 0) as OrNull<P, T>;
}

/** A copy of the struct at `pointer`. */
export function copyStruct<T extends Struct, P extends Deno.PointerValue>(
  type: StructClass<T>,
  pointer: P,
): OrNull<P, T> {
  if (pointer === null || type.$type.layout.flexible !== undefined) {
    return (viewStruct(type, pointer, [])?.clone() ?? null) as OrNull<P, T>;
  }
  const copy = new type();
  const bytes = copy.$memory.bytes.subarray(
    copy.$offset,
    copy.$offset + type.$type.size,
  );
  Deno.UnsafePointerView.copyInto(pointer, bytes);
  return copy as OrNull<P, T>;
}

/** A plain array with a copy of the elements in a counted field of the struct at `pointer`. */
export function copyField(
  type: StructClass,
  pointer: Deno.PointerObject,
  name: string,
): unknown[] {
  const view = viewStruct(type, pointer, []);
  const items = type.$type.fields[name].get(view) as Iterable<unknown> | null;
  return Array.from(
    items ?? [],
    (item) => item instanceof Struct ? item.clone() : item,
  );
}

const fieldRegions = new WeakMap<Handle, Region>();

/** The struct behind an object whose class lists its fields. */
export function fieldsOf(object: Handle, layout: Layout): Region {
  let region = fieldRegions.get(object);
  // A subclass may list more fields than its parent.
  if (region === undefined || region.$memory.block.bytes.length < layout.size) {
    region = nativeRegion(
      object.$.use(layout.name),
      layout.size,
      object.$,
      object,
    );
    fieldRegions.set(object, region);
  }
  return region;
}
