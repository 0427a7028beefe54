/** Turns the expressions of annotations into code. */

import {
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
  Failure,
  Formula,
  Parameter,
  Prototype,
  Requirement,
  Type,
} from "../../model/model.ts";
import type { Body } from "../code/body.ts";
import { fieldName } from "../code/names.ts";
import { nativeLiteral, nativeType, storedAs } from "./native.ts";
import { checkNumber, numberOut } from "./numbers.ts";
import { list, numberLiteral, quote } from "../code/text.ts";

const ARITHMETIC = /^([-+*/%&|^]|<<|>>)$/;

/** A value that a formula can use. */
export interface Operand {
  /** Its code: a native value, unless `converted`. */
  readonly code: string;
  /** Whether it is a number as the program sees it, read from memory. */
  readonly converted?: boolean;
  /** For a struct: the instance. */
  readonly instance?: string;
}

function asNumber({ code, converted }: Operand, type: Type): string {
  if (!isNumber(type)) return code;
  if (converted) return numberOut(type) === "number" ? code : `Number(${code})`;
  if (isWide(type)) return `Number(${code})`;
  return scalarOf(type) === "bool" ? `(${code} & 0xff)` : code;
}

/** Whether TypeScript can list the values of a formula's code. */
function hasLiteralType(formula: Formula): boolean {
  switch (formula.kind) {
    case "conditional":
      return true;
    case "unary":
      return formula.operator === "!";
    case "binary":
      return !ARITHMETIC.test(formula.operator);
    default:
      return false;
  }
}

/** Plans formulas within one function. */
export class Formulas {
  /** The values of the parameters that formulas use. */
  readonly parameters: Map<Parameter, Operand> = new Map();
  /** The native value of the call's result. */
  result = "result";
  /** The object's pointer, in a class's own annotations. */
  self = "self";

  /** The variables that have been compared with something by `===`. */
  readonly #narrowed = new Set<string>();

  /** Formulas may add statements to `body`. */
  constructor(private readonly body: Body) {}

  /** `formula` as a JavaScript number. */
  number(formula: Formula): string {
    switch (formula.kind) {
      case "constant":
        return formula.value === null || typeof formula.value === "string"
          ? "0"
          : numberLiteral(Number(formula.value)).replace(/^-.*|.* .*/, "($&)");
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
        return asNumber(this.#operand(formula), formula.type);
    }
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
        return this.#comparison(
          left,
          operator.replace(/^[=!]=$/, "$&="),
          right,
        );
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
    return formula.kind === "unary" && formula.operator === "!"
      ? this.condition(formula.operand)
      : `!(${this.condition(formula)})`;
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
      ? !type.enum.members.some((member) => member.value === value)
      : isNumber(type) && numberOut(type) === "boolean" && value !== 0n;
    const isHidden = isForeign || hasLiteralType(formula) ||
      this.#narrowed.has(code);
    if (!code.endsWith(")")) this.#narrowed.add(code);
    return isHidden ? `${conversion}(${code})` : code;
  }

  #comparison(left: Formula, operator: string, right: Formula): string {
    if (isPointer(left.type)) {
      return `${this.native(left, left.type)} ${operator} ${
        this.native(right, right.type)
      }`;
    }
    // A value from C is compared exactly, and `== -1` means what it does in C.
    const { type } = left;
    const isEquality = operator.endsWith("==");
    if (
      ["result", "call", "parameter"].includes(left.kind) && isInteger(type) &&
      right.kind === "constant" && typeof right.value === "bigint"
    ) {
      const { code, converted } = this.#operand(left);
      const { bits, sort } = SCALARS[scalarOf(type)];
      const value = sort === "unsigned" && bits >= 32 && right.value < 0n
        ? BigInt.asUintN(bits, right.value)
        : right.value;
      const isBig = converted ? numberOut(type) === "bigint" : isWide(type);
      const compared = isEquality
        ? this.#compared(code, left, right, isBig ? "BigInt" : "Number")
        : code;
      return `${compared} ${operator} ${value}${isBig ? "n" : ""}`;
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

  /** `formula` as a native value of `type`. */
  native(formula: Formula, type: Type): string {
    const { body } = this;
    if (formula.kind === "constant") {
      if (typeof formula.value !== "string") {
        return nativeLiteral(formula.value, type);
      }
      return `${body.frame}.string(${quote(formula.value)}, ${body.label()})`;
    }
    if (!isNumber(type)) return this.#operand(formula).code;
    if (numberOut(type) === "boolean") {
      return `(${this.condition(formula)} ? 1 : 0)`;
    }
    let code: string | undefined;
    if (
      ["result", "call", "parameter"].includes(formula.kind) &&
      isInteger(formula.type)
    ) {
      const operand = this.#operand(formula);
      if (!operand.converted && scalarOf(formula.type) === scalarOf(type)) {
        return operand.code;
      }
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

  /** `formula` as a statement, for its effect. */
  statement(formula: Formula): string {
    return `${this.#operand(formula).code};`;
  }

  /** A call of `callee`, with the native values that `open` gives for all but its literals. */
  invoke(
    callee: Prototype,
    open: (parameter: Parameter, index: number) => string,
  ): string {
    const { module } = this.body;
    const types = callee.parameters.map(({ type }, index) =>
      nativeType(type, module, index >= (callee.variadicFrom ?? Infinity))
    );
    const values = callee.parameters.map((parameter, index) =>
      isLiteral(parameter) && parameter.role.kind === "fixed"
        ? this.native(parameter.role.value, parameter.type)
        : open(parameter, index)
    );
    return `${
      module.symbol(callee, types, nativeType(callee.resultType, module))
    }(${list(values)})`;
  }

  /** The statement that refuses the call unless a `@requires` holds. */
  refusal({ condition, message }: Requirement): string {
    const action = `$.refuse(${this.body.label()}, ${quote(message)})`;
    return `if (${this.negation(condition)}) {\n${action};\n}`;
  }

  /** The statement that throws if `failure` holds. `errno` names the saved `errno`. */
  check({ when, code, text }: Failure, symbol: string, errno?: string): string {
    const number = code ? [this.#operand(code).code] : [];
    const action = text === "errno"
      ? `$.failWithErrno(${list([symbol, errno!, ...number])})`
      : `$.fail(${
        list([symbol, text ? this.#text(text) : this.#nameOf(code), ...number])
      })`;
    // TypeScript would learn that a pointer is null from here on, and refuse its conversion.
    const condition = this.condition(when)
      .replace(/^.*(!== null|!\(.*null|null !==).*$/, "$.holds($&)");
    return `if (${condition}) {\n${action};\n}`;
  }

  /** With no better words, a code that is an enum's member goes by its name. */
  #nameOf(code: Formula | undefined): string {
    if (code?.type.kind !== "enum" || isWide(code.type)) return "null";
    const members = this.body.module.valueOf(code.type.enum);
    return `${members}[${this.#operand(code).code}] ?? null`;
  }

  #text(formula: Formula): string {
    return formula.kind === "constant"
      ? quote(String(formula.value))
      : `$.readString(${this.native(formula, formula.type)})`;
  }

  #operand(formula: Formula): Operand {
    const { module } = this.body;
    switch (formula.kind) {
      case "self":
        return { code: this.self };
      case "selfAddress":
        return { code: `${this.body.frame}.slotAt(${this.self}).pointer` };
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
          ({ type }, index) => this.native(formula.arguments[index], type),
        );
        return {
          code,
          instance: formula.type.kind === "record" ? code : undefined,
        };
      }
      case "field": {
        const { owner, field, type } = formula;
        const { code, instance } = this.#operand(formula.object);
        const layout = () =>
          `${module.valueOf(owner)}.${
            owner.kind === "class" ? "$layout" : "$type.layout"
          }`;
        const name = fieldName(field.name);
        const out = () =>
          isNumber(type) ? numberOut(type) : storedAs(type, module).out();
        const read = instance === undefined
          ? `($.fieldAt(${code}, ${layout()}, ${quote(name)}) as ${out()})`
          : field.private
          ? `(${layout()}.fields.${name}.get(${instance}) as ${out()})`
          : `${instance}.${name}`;
        return {
          code: type.kind === "enum" ? `Number(${read})` : read,
          converted: true,
          instance: read,
        };
      }
      default:
        return { code: this.number(formula), converted: true };
    }
  }
}
