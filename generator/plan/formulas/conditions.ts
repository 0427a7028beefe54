/** Formulas as JavaScript's booleans, in a form that TypeScript and the linter accept. */

import {
  isInteger,
  isNumber,
  isPointer,
  isWide,
  scalarOf,
  SCALARS,
} from "../../model/facts.ts";
import { constant } from "../../model/formulas.ts";
import type { Formula } from "../../model/model.ts";
import { numberOut } from "../values/scalars.ts";
import { namedNumber } from "./constants.ts";
import type { Formulas } from "./formulas.ts";

const ARITHMETIC = /^([-+*/%&|^]|<<|>>)$/;

/** Whether `formula` is an operator that gives 1 or 0. */
export function isTruth(formula: Formula): boolean {
  return formula.kind === "unary"
    ? formula.operator === "!"
    : formula.kind === "binary" && !ARITHMETIC.test(formula.operator);
}

/** Whether TypeScript can list the values of a formula's code. */
function hasLiteralType(formula: Formula): boolean {
  return formula.kind === "conditional" || isTruth(formula) ||
    (formula.kind === "convert" && isNumber(formula.type) &&
      numberOut(formula.type) === "boolean");
}

/** Plans the tests within one function. */
export class Conditions {
  /** The variables that have been compared with something by `===`. */
  readonly #narrowed = new Set<string>();

  /** `formulas` gives the values that are compared. */
  constructor(private readonly formulas: Formulas) {}

  /** `formula` as a JavaScript boolean. */
  condition(formula: Formula): string {
    if (formula.kind === "unary" && formula.operator === "!") {
      return this.negation(formula.operand);
    }
    if (formula.kind === "binary") {
      const { operator, left, right } = formula;
      if (operator === "&&" || operator === "||") {
        return `(${this.condition(left)} ${operator} ${this.condition(right)})`;
      }
      if (/^[<>=!]=?$/.test(operator)) {
        const strict = operator.replace(/^[=!]=$/, "$&=");
        return formula.wraps && isNumber(left.type)
          ? this.#exactComparison(left, strict, right)
          : this.#comparison(left, strict, right);
      }
    }
    if (formula.kind === "constant") {
      return `$.holds(${
        formula.value !== null && formula.value !== 0n && formula.value !== 0
      })`;
    }
    return isPointer(formula.type)
      ? `${this.formulas.native(formula, formula.type)} !== null`
      : this.#comparison(formula, "!==", constant(0n));
  }

  /** The opposite of `formula`, as a JavaScript boolean. */
  negation(formula: Formula): string {
    if (formula.kind === "unary" && formula.operator === "!") {
      return this.condition(formula.operand);
    }
    const isTest = formula.kind === "binary" || formula.kind === "constant" ||
      !isNumber(formula.type);
    return isTest
      ? `!(${this.condition(formula)})`
      : this.#comparison(formula, "===", constant(0n));
  }

  /**
   * `code` where it is compared with `other`. TypeScript learns from `===` which values are
   * left, and refuses later code that expects others. A conversion hides the value from it.
   */
  #compared(
    code: string,
    formula: Formula,
    other: Formula,
    conversion: "Number" | "BigInt" = "Number",
  ): string {
    const { type } = formula;
    const { value, name } = other.kind === "constant"
      ? other
      : { value: undefined, name: undefined };
    const isForeign = type.kind === "enum"
      ? !type.enum.members.some((member) =>
        member.value === value &&
        [undefined, member.cName].includes(name)
      )
      : isNumber(type) && numberOut(type) === "boolean" && value !== 0n;
    const isHidden = isForeign || formula.kind === "constant" ||
      hasLiteralType(formula) ||
      this.#narrowed.has(code);
    if (!code.endsWith(")")) this.#narrowed.add(code);
    return isHidden ? `${conversion}(${code})` : code;
  }

  /** Both sides have one type already. */
  #exactComparison(left: Formula, operator: string, right: Formula): string {
    const side = (formula: Formula, other: Formula): string => {
      const code = this.formulas.exact(formula).replace(/^\(-0\)$/, "0");
      return operator.endsWith("==") &&
          (formula.kind !== "constant" || other.kind === "constant")
        ? this.#compared(
          code,
          formula,
          other,
          isWide(formula.type) ? "BigInt" : "Number",
        )
        : code;
    };
    return `${side(left, right)} ${operator} ${side(right, left)}`;
  }

  #comparison(left: Formula, operator: string, right: Formula): string {
    if (isPointer(left.type)) {
      const [a, b] = [left, right].map((each) =>
        this.formulas.native(each, each.type)
      );
      if (a === "null" || b === "null") return `${a} ${operator} ${b}`;
      return `${
        operator === "!==" ? "!" : ""
      }Deno.UnsafePointer.equals(${a}, ${b})`;
    }
    // A value from C is compared exactly, and `== -1` means what it does in C.
    const { type } = left;
    const isEquality = operator.endsWith("==");
    if (
      ["result", "call", "parameter"].includes(left.kind) && isInteger(type) &&
      right.kind === "constant" && typeof right.value === "bigint"
    ) {
      const { code, converted } = this.formulas.operand(left);
      const { bits, sort } = SCALARS[scalarOf(type)];
      const value = sort === "unsigned" && bits >= 32 && right.value < 0n
        ? BigInt.asUintN(bits, right.value)
        : right.value;
      const isBig = converted ? numberOut(type) === "bigint" : isWide(type);
      const compared = isEquality
        ? this.#compared(code, left, right, isBig ? "BigInt" : "Number")
        : code;
      const named = isBig || value !== right.value
        ? undefined
        : namedNumber(right, this.formulas.body.module);
      return `${compared} ${operator} ${
        named ?? `${value}${isBig ? "n" : ""}`
      }`;
    }
    const side = (formula: Formula, other: Formula): string => {
      // `deno lint` refuses a comparison with -0, which is the same as with 0.
      const code = this.formulas.number(formula).replace(/^\(-0\)$/, "0");
      return isEquality && formula.kind !== "constant"
        ? this.#compared(code, formula, other)
        : code;
    };
    return `${side(left, right)} ${operator} ${side(right, left)}`;
  }
}
