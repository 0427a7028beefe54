/** Asks for the numbers that constant expressions give: each becomes marked data in an object file. */

import { Buffer } from "node:buffer";
import type { Compiler } from "../cc/compiler.ts";
import { bare, type CType } from "./ctype.ts";

/** How a number is stored. */
export type Storage = "signed" | "unsigned" | "float";

/** The length of a mark: a multiple of 8, so that no padding follows it. */
const MARK_SIZE = 32;
const MARK = /<fficall value (\d+)>/g;

/** How to store a constant of this type, if it is a number or an address. */
export function storageOf(type: CType): Storage | undefined {
  const plain = bare(type);
  if (plain.kind === "pointer") return "signed";
  if (plain.kind !== "number" && plain.kind !== "enum") return undefined;
  return plain.sort === "boolean" ? "unsigned" : plain.sort;
}

/** The value of each of the expressions that is a constant. `defines` come before the headers, and `undefine` after. */
export async function askNumbers(
  compiler: Compiler,
  expressions: ReadonlyMap<string, Storage>,
  { defines = [], undefine = [] }: {
    defines?: readonly string[];
    undefine?: readonly string[];
  } = {},
): Promise<Map<string, bigint | number>> {
  if (expressions.size === 0) return new Map();
  const questions = [...expressions];
  const lines = questions.map(([expression, storage], index) => {
    // With `~`, an address that only the linker knows is refused, rather than read as 0.
    const [type, value] = storage === "float"
      ? ["double", `(${expression})`]
      : ["long long", `~(long long)(${expression})`];
    return `const struct { char fficall_mark[${MARK_SIZE}]; ${type} fficall_value; } ` +
      `fficall_${index} = { "<fficall value ${index}>", ${value} };`;
  });
  const object = Buffer.from(
    await compiler.compile([
      ...undefine.map((name) => `#undef ${name}`),
      ...lines,
    ], ["-c", ...defines.map((each) => `-D${each}`)]),
  );
  return new Map(
    object.toString("latin1").matchAll(MARK).map((mark) => {
      const [expression, storage] = questions[Number(mark[1])];
      return [expression, decode(storage, object, mark.index + MARK_SIZE)];
    }),
  );
}

function decode(storage: Storage, object: Buffer, at: number): bigint | number {
  if (storage === "float") return object.readDoubleLE(at);
  const value = ~object.readBigInt64LE(at);
  return storage === "signed" ? value : BigInt.asUintN(64, value);
}
