/**
 * Describes structs that are passed by value on arm64 and on Windows. Deno can describe
 * neither unions, bit-fields nor packing, but there only the size matters and, on arm64,
 * whether a struct is nothing but a few floats.
 */

import type { StructType } from "./structs.ts";

/** The most floats that travel in floating-point registers on arm64. */
const MOST_FLOATS = 4;

function repeat(type: string, count: number): Deno.NativeStructType {
  return { struct: new Array(count).fill(type) };
}

/** The size of each float, if `type` is nothing but a few of one size. */
function floatSizeOf(type: StructType): number | undefined {
  if (type.size > MOST_FLOATS * 8) return undefined;
  const leaves = type.leaves(0);
  const unit = leaves[0]?.size;
  const count = new Set(leaves.map(({ offset }) => offset)).size;
  return leaves.every(({ kind, size }) => kind === "float" && size === unit) &&
      count * unit === type.size && count <= MOST_FLOATS
    ? unit
    : undefined;
}

/** Whether a function that returns `type` is given an address to put it at. */
export function isReturnedInMemory(type: StructType): boolean {
  return Deno.build.arch === "aarch64"
    ? type.size > 16 && floatSizeOf(type) === undefined
    : ![1, 2, 4, 8].includes(type.size);
}

/** A struct of equal scalars that libffi passes as C does `type`. */
export function standIn(
  type: StructType,
  arch: typeof Deno.build.arch = Deno.build.arch,
): Deno.NativeStructType {
  const { size, alignment } = type;
  if (alignment > 8) {
    throw new TypeError(
      `${type.name} is over-aligned, so it cannot be passed by value on this platform`,
    );
  }
  if (arch === "aarch64") {
    const unit = floatSizeOf(type);
    if (unit !== undefined) return repeat(`f${unit * 8}`, size / unit);
    // It takes whole words, even on Apple's stack, where scalars do not.
    if (size <= 16) return repeat("u64", Math.ceil(size / 8));
  }
  return repeat(`u${alignment * 8}`, size / alignment);
}
