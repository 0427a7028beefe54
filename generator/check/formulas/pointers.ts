/** Brings two pointers to one type, to compare them or choose between them. */

import { ADDRESS, isPointer, isText, lineage } from "../../model/facts.ts";
import type { Formula, Type } from "../../model/model.ts";
import type { Expression } from "../../syntax/tree.ts";
import { isAssignable } from "./calls.ts";

/** Whether `formula` is a text in quotes. */
export function isTextConstant(formula: Formula): boolean {
  return formula.kind === "constant" && typeof formula.value === "string";
}

/** As in C, an integer is an address if it is zero, or a cast says so. */
function asPointer(formula: Formula, written: Expression): Formula {
  if (formula.kind !== "constant" || typeof formula.value !== "bigint") {
    return formula;
  }
  const value = formula.value === 0n ? null : formula.value;
  return value === null || written.kind === "cast"
    ? { kind: "constant", value, type: ADDRESS }
    : formula;
}

function commonType(a: Type, b: Type): Type {
  if (a.kind === "object" && b.kind === "object") {
    const shared = lineage(a.class).find((each) =>
      lineage(b.class).includes(each)
    );
    return { ...a, class: shared! };
  }
  return a.kind === b.kind || (isText(a) && isText(b)) ? a : ADDRESS;
}

/** Two formulas as pointers, and the type that they share; nothing if they share none. */
export function pairPointers(
  formulas: readonly Formula[],
  written: readonly Expression[],
): { sides: Formula[]; type: Type } | undefined {
  const sides = formulas.map((each, index) => asPointer(each, written[index]));
  const failed = sides.find(({ type }) => type.kind === "invalid");
  if (failed) return { sides, type: failed.type };
  const text = sides.find((each) => isText(each.type) && !isTextConstant(each));
  const quoted = sides.findIndex(isTextConstant);
  if (text && quoted >= 0) {
    sides[quoted] = { ...sides[quoted], type: text.type };
  }
  const [a, b] = sides.map(({ type }) => type);
  if (!isPointer(a) || !isPointer(b) || !isAssignable(a, b)) return undefined;
  const typed = sides.filter((each) =>
    each.kind !== "constant" || isTextConstant(each)
  );
  return { sides, type: typed.length === 1 ? typed[0].type : commonType(a, b) };
}
