/** How `console.log` and `JSON.stringify` show structs and arrays. */

import { formatPointer, isPointer } from "../base/pointers.ts";
import type { Region } from "../lifetime/memory.ts";
import type { FFIArray } from "./array.ts";
import type { Struct } from "./struct.ts";

/** As many elements as Deno shows of any array. */
const SHOWN = 100;
/** Pointer fields can lead in circles. */
const MAX_NESTING = 4;
let nesting = 0;

function show(region: Region, title: string, contents: () => string): string {
  if (region.$memory.owner?.isLive === false) return `${title} { released }`;
  if (nesting >= MAX_NESTING) return `[${title}]`;
  nesting++;
  try {
    return `${title} ${contents()}`;
  } finally {
    nesting--;
  }
}

/** `Point { x: 1, y: 2 }` */
export function inspectStruct(
  struct: Struct,
  inspect: typeof Deno.inspect,
  options: Deno.InspectOptions,
): string {
  if (struct.$memory === undefined) return `${struct.constructor.name} {}`;
  const { name, layout } = struct.$type;
  return show(struct, name, () => {
    const entries = layout.readable().map((field) => {
      try {
        return [field.name, field.get(struct)];
      } catch (error) {
        return [field.name, String(error)];
      }
    });
    return inspect(Object.fromEntries(entries), options);
  });
}

/** `FFIArray<int32_t>(2) [ 1, 2 ]` */
export function inspectArray(
  array: FFIArray<unknown, never>,
  inspect: typeof Deno.inspect,
  options: Deno.InspectOptions,
): string {
  if (array.$memory === undefined) return `${array.constructor.name} {}`;
  return show(
    array,
    `FFIArray<${array.type.element.name}>(${array.length})`,
    () => {
      const items = Array.from(
        { length: Math.min(array.length, SHOWN) },
        (_, index) => array.at(index),
      );
      items.length = array.length;
      return inspect(items, options);
    },
  );
}

/** A 64-bit integer as a number or, past 2^53, as its digits; a pointer as its address. */
export function jsonOf(value: unknown): unknown {
  if (isPointer(value)) return formatPointer(value);
  // A program that has taught JSON its own way with bigints keeps that.
  if (typeof value !== "bigint" || "toJSON" in BigInt.prototype) return value;
  return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
}
