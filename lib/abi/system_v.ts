/**
 * Where x86-64 System V puts structs that are passed by value. Deno can describe
 * neither unions, bit-fields nor packing, and passes any struct slowly; as a list of
 * 8-byte words in the right registers, every struct is right and fast.
 */

import { PADDING, type Part, RESULT } from "./parts.ts";
import type { StructType } from "./structs.ts";

/** The kind of register that a word travels in. */
export type Word = "u64" | "f64";

const INTEGER_REGISTERS = 6;
const FLOAT_REGISTERS = 8;
/** A struct above this size is left whole: it lies on the stack in any description. */
const LARGEST_SPLIT = 128;

/** The words of a struct that travels in registers, or `null` if it travels in memory. */
export function classify(
  type: StructType,
): { type: Word; offset: number }[] | null {
  if (type.size > 16) return null;
  const leaves = type.leaves(0);
  if (
    leaves.some(({ kind, offset, size }) =>
      kind !== "bits" && offset % size !== 0
    )
  ) return null;
  return [0, 8].flatMap((offset) => {
    const inside = leaves.filter((leaf) =>
      leaf.offset < offset + 8 && leaf.offset + leaf.size > offset
    );
    if (inside.length === 0) return [];
    return {
      type: inside.every(({ kind }) => kind === "float")
        ? "f64" as const
        : "u64" as const,
      offset,
    };
  });
}

/** Turns C's arguments into scalars that land in the same registers and stack words. */
export function lowerArguments(
  parameters: readonly (Deno.NativeType | StructType)[],
  hiddenResult: boolean,
): Part[] {
  const integers: Part[] = hiddenResult
    ? [{ type: "pointer", source: RESULT }]
    : [];
  const floats: Part[] = [];
  const stack: Part[] = [];
  let stackSize = 0;
  const registersFor = ({ type }: Part) =>
    type === "f32" || type === "f64" ? floats : integers;
  const fit = (parts: Part[]) =>
    integers.length +
          parts.filter((part) => registersFor(part) === integers).length <=
      INTEGER_REGISTERS &&
    floats.length +
          parts.filter((part) => registersFor(part) === floats).length <=
      FLOAT_REGISTERS;

  parameters.forEach((parameter, source) => {
    const struct = typeof parameter === "object"
      ? parameter as StructType
      : undefined;
    const parts: Part[] | undefined = struct
      ? classify(struct)?.map((word) => ({ ...word, source }))
      : [{ type: parameter as Deno.NativeType, source }];
    if (parts !== undefined && fit(parts)) {
      for (const part of parts) registersFor(part).push(part);
    } else if (struct === undefined) {
      stack.push(parts![0]);
      stackSize += 8;
    } else {
      for (; stackSize % struct.alignment !== 0; stackSize += 8) {
        stack.push({ type: "u64", source: PADDING });
      }
      const words = Math.ceil(struct.size / 8);
      if (struct.size > LARGEST_SPLIT) {
        stack.push({ type: { struct: new Array(words).fill("u64") }, source });
      } else {
        for (let word = 0; word < words; word++) {
          stack.push({ type: "u64", source, offset: word * 8 });
        }
      }
      stackSize += words * 8;
    }
  });

  // Words only reach the stack once the registers of their kind are used up.
  if (stack.some(({ type }) => type === "u64")) {
    while (integers.length < INTEGER_REGISTERS) {
      integers.push({ type: "u64", source: PADDING });
    }
  }
  return [...integers, ...floats, ...stack];
}
