/** C's arithmetic and conversions, on native values, for the functions that are expressions. */

import type { ScalarKey } from "../../../lib/memory/names.ts";
import {
  isFloat,
  isNumber,
  isWide,
  scalarOf,
  SCALARS,
} from "../../model/facts.ts";
import type { Formula, NumberType } from "../../model/model.ts";
import type { Formulas } from "./formulas.ts";

type Node<K extends Formula["kind"]> = Extract<Formula, { kind: K }>;

/** For each type, the code that brings a number of its sort, or a bigint if it is wide, into its range. */
const WRAPS: Record<ScalarKey, (code: string) => string> = {
  char: (code) => `$.toChar(${code})`,
  int8: (code) => `(${code} << 24 >> 24)`,
  uint8: (code) => `(${code} & 0xff)`,
  int16: (code) => `(${code} << 16 >> 16)`,
  uint16: (code) => `(${code} & 0xffff)`,
  int32: (code) => `(${code} | 0)`,
  uint32: (code) => `(${code} >>> 0)`,
  int64: (code) => `BigInt.asIntN(64, ${code})`,
  ssize: (code) => `BigInt.asIntN(64, ${code})`,
  uint64: (code) => `BigInt.asUintN(64, ${code})`,
  size: (code) => `BigInt.asUintN(64, ${code})`,
  long: (code) => `$.toLong(${code})`,
  ulong: (code) => `$.toUlong(${code})`,
  float: (code) => `Math.fround(${code})`,
  double: (code) => code,
  bool: (code) => `(${code} === 0 ? 0 : 1)`,
  intBool: (code) => `(${code} === 0 ? 0 : 1)`,
};

function wrap(code: string, type: NumberType): string {
  return WRAPS[scalarOf(type)](code);
}

/** The native value of a conversion to a number or a pointer, from a number or an address. */
export function conversion(
  { operand, type }: Node<"convert">,
  formulas: Formulas,
): string {
  const from = operand.type;
  const isBig = !isNumber(from) || isWide(from);
  const exact = formulas.exact(operand);
  const code = isNumber(from) ? exact : `Deno.UnsafePointer.value(${exact})`;
  const big = () =>
    isBig
      ? code
      : isFloat(from)
      ? `$.wholePart(${code}, ${formulas.body.label()})`
      : `BigInt(${code})`;
  if (!isNumber(type)) return `$.pointerTo(${big()})`;
  if (isWide(type)) return wrap(big(), type);
  if (!SCALARS[scalarOf(type)].sort.endsWith("signed")) {
    return wrap(`Number(${code})`, type);
  }
  return wrap(isBig ? `Number(BigInt.asIntN(32, ${code}))` : code, type);
}

/** The native value of `+`, `-` or `~`. */
export function unaryInC(
  { operator, operand, type }: Node<"unary">,
  formulas: Formulas,
): string {
  const code = formulas.exact(operand);
  return operator === "+"
    ? code
    : wrap(`(${operator}${code})`, type as NumberType);
}

/** The native value of an infix operator that gives a number, and not a truth. */
export function binaryInC(formula: Node<"binary">, formulas: Formulas): string {
  const { operator, left, right } = formula;
  const type = formula.type as NumberType;
  const [a, b] = [formulas.exact(left), formulas.exact(right)];
  if (isFloat(type)) return wrap(`(${a} ${operator} ${b})`, type);
  switch (operator) {
    case "*":
      return wrap(isWide(type) ? `${a} * ${b}` : `Math.imul(${a}, ${b})`, type);
    case "/":
    case "%": {
      const divisor = right.kind === "constant"
        ? b
        : `$.divisor(${b}, ${formulas.body.label()})`;
      return wrap(`(${a} ${operator} ${divisor})`, type);
    }
    case "<<":
    case ">>": {
      const count = isWide(type)
        ? `(BigInt(${b}) & 63n)`
        : isWide(right.type)
        ? `Number(${b})`
        : b;
      const shift = operator === ">>" && scalarOf(type) === "uint32"
        ? ">>>"
        : operator;
      return wrap(`(${a} ${shift} ${count})`, type);
    }
    default:
      return wrap(`(${a} ${operator} ${b})`, type);
  }
}
