/** Turns the expressions of annotations into code. */

import {
  encodingOf,
  isFloat,
  isInteger,
  isLiteral,
  isNumber,
  isPointer,
  isWide,
  scalarOf,
  SCALARS,
} from "../../model/facts.ts";
import { constant } from "../../model/formulas.ts";
import type {
  Formula,
  Parameter,
  Prototype,
  Type,
  TypeOf,
} from "../../model/model.ts";
import type { Body } from "../code/body.ts";
import { withEncoding } from "../values/encodings.ts";
import { NATIVE_BUFFER } from "../values/kind.ts";
import { nativeLiteral, nativeType } from "../values/native.ts";
import { checkNumber, numberDescriptor, numberOut } from "../values/scalars.ts";
import { list, numberLiteral, quote } from "../code/text.ts";
import { storedAs } from "../values/stored.ts";
import { binaryInC, conversion, unaryInC } from "./arithmetic.ts";
import { calleeCode } from "./callees.ts";
import { namedNumber } from "./constants.ts";
import { memberOperand, memberText } from "./members.ts";

const ARITHMETIC = /^([-+*/%&|^]|<<|>>)$/;

/** A value that a formula can use. */
export interface Operand {
  /** Its code: a native value, unless `converted`. */
  readonly code: string;
  /** Whether it is a number as the program sees it, read from memory. */
  readonly converted?: boolean;
  /** For a struct: the instance. */
  readonly instance?: string;
  /** For a pointer into a typed array: that, which Deno passes much faster. */
  readonly buffer?: string;
}

function asNumber({ code, converted }: Operand, type: Type): string {
  if (!isNumber(type)) return code;
  if (converted) return numberOut(type) === "number" ? code : `Number(${code})`;
  if (isWide(type)) return `Number(${code})`;
  return scalarOf(type) === "bool" ? `(${code} & 0xff)` : code;
}

/** Whether `formula` is an operator that gives 1 or 0. */
function isTruth(formula: Formula): boolean {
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

/** Plans formulas within one function. */
export class Formulas {
  /** The values of the parameters that formulas use. */
  readonly parameters: Map<Parameter, Operand> = new Map();
  /** The native value of the call's result. */
  result = "result";
  /** The object or struct, in a type's own annotations. */
  self: Operand = { code: "self" };
  /** The call that runs on another thread. */
  awaited: Formula | undefined;

  /** The variables that have been compared with something by `===`. */
  readonly #narrowed = new Set<string>();

  /** Formulas may add statements to `body`. In one that `standsIn` for a C function, texts last as C's literals do. */
  constructor(
    readonly body: Body,
    private readonly standsIn: boolean = false,
  ) {}

  /** The formulas of another `body`. */
  within(body: Body): Formulas {
    return new Formulas(body);
  }

  /** The formulas of `body`, which stands in for a C function. */
  apart(body: Body): Formulas {
    return new Formulas(body, true);
  }

  /** `formula` as a JavaScript number. */
  number(formula: Formula): string {
    if (formula.wraps) return asNumber(this.operand(formula), formula.type);
    switch (formula.kind) {
      case "constant":
        return formula.value === null || typeof formula.value === "string"
          ? "0"
          : this.#named(formula) ??
            numberLiteral(Number(formula.value)).replace(/^-.*|.* .*/, "($&)");
      case "sizeof":
        return formula.of.kind === "void"
          ? "$.types.uint8.size"
          : `${storedAs(formula.of, this.body.module).descriptor()}.size`;
      case "unary":
        return formula.operator === "!"
          ? `(${this.condition(formula)} ? 1 : 0)`
          : `(${formula.operator}${this.number(formula.operand)})`;
      case "binary": {
        if (!ARITHMETIC.test(formula.operator)) {
          return `(${this.condition(formula)} ? 1 : 0)`;
        }
        const code = `(${this.number(formula.left)} ${formula.operator} ${
          this.number(formula.right)
        })`;
        return formula.operator === "/" && isInteger(formula.type)
          ? `Math.trunc${code}`
          : code;
      }
      case "conditional":
        return `(${this.condition(formula.condition)} ? ${
          this.number(formula.then)
        } : ${this.number(formula.otherwise)})`;
      default:
        return asNumber(this.operand(formula), formula.type);
    }
  }

  #named(formula: Formula): string | undefined {
    return formula.kind === "constant"
      ? namedNumber(
        formula.name,
        formula.value,
        this.body.module,
      )
      : undefined;
  }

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
      ? `${this.native(formula, formula.type)} !== null`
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
    const value = other.kind === "constant" ? other.value : undefined;
    const isForeign = type.kind === "enum"
      ? !type.enum.members.some((member) =>
        member.value === value &&
        [undefined, member.cName].includes((other as { name?: string }).name)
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
      const code = this.exact(formula).replace(/^\(-0\)$/, "0");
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
      const [a, b] = [left, right].map((each) => this.native(each, each.type));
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
      const { code, converted } = this.operand(left);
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
        : this.#named(right);
      return `${compared} ${operator} ${
        named ?? `${value}${isBig ? "n" : ""}`
      }`;
    }
    const side = (formula: Formula, other: Formula): string => {
      // `deno lint` refuses a comparison with -0, which is the same as with 0.
      const code = this.number(formula).replace(/^\(-0\)$/, "0");
      return isEquality && formula.kind !== "constant"
        ? this.#compared(code, formula, other)
        : code;
    };
    return `${side(left, right)} ${operator} ${side(right, left)}`;
  }

  /** `formula` as a native value of its own type, with nothing rounded. */
  exact(formula: Formula): string {
    const { type } = formula;
    if (formula.kind === "constant") {
      return this.native(formula, type).replace(/^-.*|.* \/ 0$/, "($&)");
    }
    const operand = this.operand(formula);
    if (!isWide(type)) return asNumber(operand, type);
    return operand.converted ? `BigInt(${operand.code})` : operand.code;
  }

  /** `formula` as a native value of `type`. */
  native(formula: Formula, type: Type): string {
    const { body } = this;
    if (formula.kind === "constant") {
      if (typeof formula.value !== "string") {
        const isNamed = isNumber(type) && !isWide(type);
        return (isNamed ? this.#named(formula) : undefined) ??
          nativeLiteral(formula.value, type);
      }
      return this.#text(formula.value, type);
    }
    if (!isNumber(type)) return this.operand(formula).code;
    if (numberOut(type) === "boolean") {
      return `(${this.condition(formula)} ? 1 : 0)`;
    }
    const isTyped = this.standsIn || formula.wraps ||
      formula.kind === "convert";
    if (
      isTyped && isNumber(formula.type) &&
      scalarOf(formula.type) === scalarOf(type)
    ) {
      return this.exact(formula);
    }
    // Every number is a `double`.
    if (scalarOf(type) === "double" && isFloat(formula.type)) {
      return this.number(formula);
    }
    let code: string | undefined;
    if (
      ["result", "call", "parameter"].includes(formula.kind) &&
      isInteger(formula.type)
    ) {
      const operand = this.operand(formula);
      if (!operand.converted && scalarOf(formula.type) === scalarOf(type)) {
        return operand.code;
      }
      if (isFloat(type)) return asNumber(operand, formula.type);
      code = isWide(type) ? operand.code : asNumber(operand, formula.type);
    }
    const plain = {
      ...type,
      kind: "scalar" as const,
      scalar: scalarOf(type),
      spelling: "",
    };
    return checkNumber(
      plain,
      code ?? this.number(formula),
      body.label("a computed argument"),
      body.module,
    );
  }

  #text(value: string, type: Type): string {
    const { body } = this;
    const encoding = encodingOf(type);
    if (this.standsIn) {
      return `$.literal(${withEncoding(quote(value), encoding)})`;
    }
    const values = `${quote(value)}, ${body.label()}`;
    return encoding
      ? `${body.frame}.wideString(${
        withEncoding(`${values}, false`, encoding)
      })`
      : `${body.frame}.string(${values})`;
  }

  /** `formula` as a statement, for its effect. */
  statement(formula: Formula): string {
    if (formula.kind === "conditional" && formula.type.kind === "void") {
      const { condition, then, otherwise } = formula;
      if (then.kind === "constant") {
        return `if (${this.negation(condition)}) {\n${
          this.statement(otherwise)
        }\n}`;
      }
      return `if (${this.condition(condition)}) {\n${this.statement(then)}\n}${
        otherwise.kind === "constant"
          ? ""
          : ` else {\n${this.statement(otherwise)}\n}`
      }`;
    }
    const { code } = this.operand(formula);
    return formula.kind === "call" ? `${code};` : `void (${code});`;
  }

  /** `formula`, which is of a class, as a C object that can be claimed. */
  subject(formula: Formula): string {
    const type = this.body.module.valueOf(
      (formula.type as TypeOf<"object">).class,
    );
    return `$.at(${type}, ${this.native(formula, formula.type)})`;
  }

  /** A call of `callee`, with the native values that `open` gives for all but its literals. */
  invoke(
    callee: Prototype,
    open: (parameter: Parameter, index: number) => string | { buffer: string },
    async: boolean = false,
  ): string {
    const values = callee.parameters.map((parameter, index) =>
      isLiteral(parameter) && parameter.role.kind === "fixed"
        ? this.native(parameter.role.value, parameter.type)
        : open(parameter, index)
    );
    const types = callee.parameters.map(({ type }, index) =>
      typeof values[index] === "string"
        ? nativeType(
          type,
          this.body.module,
          index >= (callee.variadicFrom ?? Infinity),
        )
        : NATIVE_BUFFER
    );
    const code = `${calleeCode(callee, types, this, async)}(${
      list(values.map((each) => typeof each === "string" ? each : each.buffer))
    })`;
    return async ? `(await ${code})` : code;
  }

  /** `formula` as an argument of `type`. */
  #argument(formula: Formula, type: Type): string | { buffer: string } {
    if (
      formula.kind === "convert" && isPointer(formula.type) &&
      isPointer(formula.operand.type)
    ) {
      return this.#argument(formula.operand, type);
    }
    const { buffer } = formula.kind === "parameter"
      ? this.operand(formula)
      : {} as Operand;
    return buffer === undefined ? this.native(formula, type) : { buffer };
  }

  /** `formula`, which is a C string, as a JavaScript one. */
  text(formula: Formula): string {
    if (formula.kind === "constant") return quote(String(formula.value));
    if (formula.kind === "field") return memberText(formula, this);
    return `$.readString(${
      withEncoding(this.exact(formula), encodingOf(formula.type))
    })`;
  }

  /** The code of `formula`, in whichever form is nearest. */
  operand(formula: Formula): Operand {
    const { module } = this.body;
    switch (formula.kind) {
      case "self":
        return this.self;
      case "selfAddress":
        return { code: `${this.body.frame}.slotAt(${this.self.code}).pointer` };
      case "notifier":
        return { code: "$.linger(cell)" };
      case "convert":
        return isPointer(formula.type) && isPointer(formula.operand.type)
          ? { code: this.exact(formula.operand) }
          : { code: conversion(formula, this) };
      case "result":
        return {
          code: this.result,
          instance: formula.type.kind === "record" ? this.result : undefined,
        };
      case "scratch":
        return { code: `new ${module.valueOf(formula.record)}().$address` };
      case "parameter":
        return this.parameters.get(formula.parameter)!;
      case "call": {
        const code = this.invoke(
          formula.callee,
          ({ type }, index) => this.#argument(formula.arguments[index], type),
          formula === this.awaited,
        );
        return {
          code,
          instance: formula.type.kind === "record" ? code : undefined,
        };
      }
      case "stored": {
        const { callee, parameter, type } = formula;
        const place = this.body.locals.fresh("place");
        const call = this.invoke(
          callee,
          (each, index) =>
            each === parameter
              ? place
              : this.native(formula.arguments[index], each.type),
        );
        const descriptor = isNumber(type)
          ? numberDescriptor(type)
          : "$.types.pointer";
        return {
          code: `$.storedBy(${descriptor}, (${place}) => ${call})`,
          converted: true,
        };
      }
      case "state":
        return {
          code: `$.recall(${this.subject(formula.object)}, ${
            quote(formula.name)
          })`,
          converted: true,
        };
      case "conditional":
        if (isNumber(formula.type) && !formula.wraps) {
          return { code: this.number(formula), converted: true };
        }
        return {
          code: `(${this.condition(formula.condition)} ? ${
            this.native(formula.then, formula.type)
          } : ${this.native(formula.otherwise, formula.type)})`,
        };
      case "field":
        return memberOperand(formula, this);
      case "unary":
      case "binary":
        if (!formula.wraps) {
          return { code: this.number(formula), converted: true };
        }
        if (isTruth(formula)) {
          return { code: `(${this.condition(formula)} ? 1 : 0)` };
        }
        return {
          code: formula.kind === "unary"
            ? unaryInC(formula, this)
            : binaryInC(formula, this),
        };
      case "constant":
      case "sizeof":
        return { code: this.number(formula), converted: true };
    }
  }
}
