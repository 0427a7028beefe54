/** Works out the types of a macro's parameters from the places where it puts them. */

import type { Expression } from "../../../syntax/tree.ts";
import type { CType } from "../../header.ts";
import {
  basicName,
  isNumber,
  resolve,
  structOf,
  targetOf,
} from "../../infer/types.ts";
import { basic, giveUp, type Names, pointerTo } from "./names.ts";
import { COMPARISON, parameterIn } from "./translate.ts";

/** The type of each of `count` parameters of the macro `name`. */
export function settleParameters(
  expression: Expression,
  count: number,
  name: string,
  names: Names,
): CType[] {
  const types: CType[] = [];
  /** For a parameter that only `->` uses: its first field. */
  const fields: string[] = [];

  const visit = (node: Expression, wanted?: CType): void => {
    const number = isNumber(wanted) ? wanted : undefined;
    switch (node.kind) {
      case "name": {
        const index = parameterIn(node);
        if (index === undefined || !wanted) return;
        types[index] = reconcile(types[index], { ...wanted, isConst: false });
        return;
      }
      case "call": {
        const { parameters } = names.functions.get(node.callee.text) ??
          giveUp();
        return node.arguments.forEach((each, index) =>
          visit(each, parameters[index]?.type)
        );
      }
      case "cast": {
        const type = names.type(node.type);
        // `(char *)x` is how C passes any pointer, so it says nothing of `x`.
        const isTelling = isNumber(type) ? !!number : structOf(targetOf(type));
        return visit(node.operand, isTelling ? type : undefined);
      }
      case "unary":
        return visit(node.operand, node.operator === "!" ? undefined : number);
      case "binary": {
        const passed = COMPARISON.test(node.operator) ? undefined : number;
        const isShift = node.operator === "<<" || node.operator === ">>";
        visit(node.left, passed);
        return visit(node.right, isShift ? basic("int") : passed);
      }
      case "conditional":
        visit(node.condition);
        visit(node.then, wanted);
        return visit(node.otherwise, wanted);
      case "member": {
        const index = parameterIn(node.object);
        if (index !== undefined) fields[index] ??= node.member.text;
        return visit(node.object);
      }
      case "index":
        visit(node.object);
        return visit(node.index, basic("size_t"));
    }
  };
  visit(expression);
  return Array.from({ length: count }, (_, index) => {
    if (types[index]) return types[index];
    const tag = names.structWith(fields[index] ?? giveUp(), name);
    return pointerTo({ kind: "tag", tag, isConst: true });
  });
}

/** A parameter that goes to two places has to suit both. */
function reconcile(known: CType | undefined, wanted: CType): CType {
  if (!known) return wanted;
  const [a, b] = [targetOf(known), targetOf(wanted)];
  if (!a || !b) {
    return !a && !b && basicName(known) === basicName(wanted)
      ? known
      : giveUp();
  }
  if (basicName(a) === "void") return wanted;
  if (basicName(b) === "void") return known;
  if (structOf(a) !== structOf(b) || basicName(a) !== basicName(b)) giveUp();
  return resolve(a).isConst ? wanted : known;
}
