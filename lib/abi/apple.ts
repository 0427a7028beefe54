/**
 * Where Apple's arm64 puts variadic arguments: on the stack, in words of 8 bytes. Deno
 * knows only ordinary calls, in which they land there once no register is left.
 */

import { PADDING, type Part } from "./parts.ts";
import { standIn } from "./stand_in.ts";
import type { StructType } from "./structs.ts";

/** How many registers there are for integers, and for floats. */
const REGISTERS = 8;

type Kind = "u64" | "f64";

/** The kind and number of the registers that an argument asks for; none for a struct in memory. */
function needsOf(type: Deno.NativeType): [Kind, number] | undefined {
  const members = typeof type === "object" ? type.struct : [type];
  if (members[0] === "f32" || members[0] === "f64") {
    return ["f64", members.length];
  }
  const isSmall = typeof type !== "object" ||
    members[0] === "u64" && members.length <= 2;
  return isSmall ? ["u64", members.length] : undefined;
}

function variadicParts(
  type: Deno.NativeType | StructType,
  source: number,
): Part[] {
  if (type === "i32" || type === "u32") {
    return [{ type: "i64", source, isWidened: true }];
  }
  if (typeof type !== "object") return [{ type, source }];
  const whole = standIn(type as StructType);
  // Of a large struct, the stack gets the address of a copy.
  if (needsOf(whole) === undefined) return [{ type: whole, source }];
  return Array.from(
    { length: Math.ceil((type as StructType).size / 8) },
    (_, word) => ({ type: "u64", source, offset: word * 8 }),
  );
}

/** Lowers the arguments of a function whose first `named` come before the `...`. */
export function lowerAppleVariadic(
  parameters: readonly (Deno.NativeType | StructType)[],
  named: number,
): Part[] {
  const free = { u64: REGISTERS, f64: REGISTERS };
  const first = parameters.slice(0, named).map((each, source): Part => {
    const type = typeof each === "object" ? standIn(each as StructType) : each;
    const [kind, count] = needsOf(type) ?? ["u64", 1];
    // A struct that does not fit closes the registers that are left.
    free[kind] = Math.max(free[kind] - count, 0);
    return { type, source };
  });
  const padding = (["u64", "f64"] as const).flatMap((type) =>
    new Array<Part>(free[type]).fill({ type, source: PADDING })
  );
  const rest = parameters.slice(named)
    .flatMap((type, index) => variadicParts(type, named + index));
  return [...first, ...padding, ...rest];
}
