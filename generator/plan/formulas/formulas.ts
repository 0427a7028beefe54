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
} from "../../model/facts.ts";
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
import { Conditions, isTruth } from "./conditions.ts";
import { namedNumber } from "./constants.ts";
import { memberOperand, memberText } from "./members.ts";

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

  readonly #conditions: Conditions = new Conditions(this);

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
          : namedNumber(formula, this.body.module) ??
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
        if (isTruth(formula)) {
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

  /** `formula` as a JavaScript boolean. */
  condition(formula: Formula): string {
    return this.#conditions.condition(formula);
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
        return (isNamed ? namedNumber(formula, this.body.module) : undefined) ??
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
        return `if (${this.#conditions.negation(condition)}) {\n${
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
      case "origin": {
        const origin = module.valueOf((formula.type as TypeOf<"object">).class);
        return { code: `$.originOf(cell, ${origin})` };
      }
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
