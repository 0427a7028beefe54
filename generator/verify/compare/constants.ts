/** Compares a spec's constants and enums with C's. */

import { isNumber, scalarOf } from "../../model/facts.ts";
import type {
  Constant,
  ConstantModel,
  EnumModel,
  Type,
} from "../../model/model.ts";
import { isInteger } from "../header/ctype.ts";
import type { CValue } from "../header/header.ts";
import { declare, quote } from "../header/spelling.ts";
import type { Context } from "./context.ts";
import type { Layout } from "./layout.ts";
import type { Dated } from "./versions.ts";

/** Compares one constant's value. `dated` is its declaration. */
export function compareConstant(
  { header, findings, versions, layout }: Context,
  constant: ConstantModel,
  dated: Dated = constant,
): void {
  const { name, type, value, span } = constant;
  const declared = header.constants.get(name);
  const actual = header.values.get(name);
  const macro = header.macros.get(name);
  const definition = macro === undefined
    ? declared && declare(declared, name)
    : `#define ${name}${macro}`;
  if (definition === undefined) {
    if (versions.excuses(dated, name)) return;
    findings.undeclared(span, "constant", name, header);
  } else if (actual === undefined) {
    findings.mismatch(
      span,
      `\`${name}\` is not a constant number or text in the header`,
      `the header has \`${definition}\``,
    );
  } else if (!isEqual(layout, value, actual, type)) {
    findings.mismatch(
      span,
      `\`${name}\` is ${show(actual)} in the header, not ${show(value)}`,
      macro === undefined
        ? `write \`${name} = ${show(actual)}\``
        : `the header has \`${definition}\``,
    );
  }
}

/** Compares an enum's size and its members. */
export function compareEnum(context: Context, model: EnumModel): void {
  const type = { kind: "enum", enum: model, isConst: false } as const;
  const actual = context.counterparts.of(model);
  const { size } = context.layout.number(type);
  if (actual && !(isInteger(actual) && actual.size === size)) {
    context.findings.mismatch(
      model.span,
      `\`${model.cName}\` is ${quote(actual)} in the header, ` +
        `not an integer of ${size * 8} bits`,
      isInteger(actual) && actual.size <= 4
        ? `write \`: uint${actual.size * 8}_t\` after the enum's name`
        : "an enum stands for an integer of at most 32 bits",
    );
  }
  for (const member of model.members) {
    compareConstant(context, { ...member, name: member.cName, type }, member);
  }
}

function isEqual(
  layout: Layout,
  value: Constant,
  actual: CValue,
  type: Type,
): boolean {
  if (typeof value === "string" || typeof actual === "string") {
    return value === actual;
  }
  if (typeof value === "number" || typeof actual === "number") {
    const isFloat = isNumber(type) && scalarOf(type) === "float";
    const round = isFloat ? Math.fround : Number;
    return Object.is(round(Number(value)), round(Number(actual)));
  }
  if (type.kind === "scalar") return value === actual;
  // C writes the highest flag, or the last address, as a negative number just as well.
  const bits = isNumber(type) ? layout.number(type).size * 8 : 64;
  return [BigInt.asIntN, BigInt.asUintN]
    .some((wrap) => wrap(bits, value ?? 0n) === actual);
}

function show(value: Constant): string {
  if (value === null) return "NULL";
  return typeof value === "string" ? JSON.stringify(value) : String(value);
}
