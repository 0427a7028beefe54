/** The types that C gives to literals, and to arithmetic on numbers. */

import type { Expression } from "../../../syntax/tree.ts";
import type { CType } from "../../header.ts";
import { isNumber, resolve } from "../../infer/types.ts";
import { basic, giveUp } from "./names.ts";

const LONG_BITS = Deno.build.os === "windows" ? 32 : 64;

/** The type of an operation on these, as one of them writes it. */
export function commonType(...operands: readonly CType[]): CType {
  const [best] = [basic("int"), ...operands]
    .map((type) => ({ type, rank: rankOf(type) }))
    .sort((a, b) => b.rank - a.rank);
  const resolved = resolve(best.type);
  return resolved.kind === "tag" && resolved.tag.kind === "enum"
    ? basic(resolved.tag.base)
    : { ...best.type, isConst: false };
}

/** The first of the types that a literal's form allows which holds its value. */
export function integerType(
  { value, suffix, decimal }: Expression & { kind: "integer" },
): CType {
  const isUnsigned = suffix.includes("u");
  const type = ["int", "long", "long long"]
    .slice(suffix.replace("u", "").length)
    .flatMap((name) => [
      ...isUnsigned ? [] : [name],
      ...isUnsigned || !decimal ? [`unsigned ${name}`] : [],
    ]).map(basic)
    .find((each) => value < 2n ** BigInt(rankOf(each) - 1));
  return type ?? giveUp();
}

/** An integer's bits, and one more if it is unsigned. Floats rank above all. */
function rankOf(type: CType): number {
  if (!isNumber(type)) giveUp();
  const resolved = resolve(type);
  const name = resolved.kind === "tag" && resolved.tag.kind === "enum"
    ? resolved.tag.base
    : resolved.kind === "basic"
    ? resolved.name
    : giveUp();
  if (name === "float" || name === "double") return 100 + name.length;
  const bits = /char|bool|short|(8|16)_t/.test(name)
    ? 16
    : /int$|32_t/.test(name)
    ? 32
    : /^(unsigned )?long$/.test(name)
    ? LONG_BITS
    : 64;
  return bits + Number(/^(u|size_t)/.test(name));
}
