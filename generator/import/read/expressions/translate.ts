/** Writes a C expression as a spec does, and works out its type. */

import type { Expression } from "../../../syntax/tree.ts";
import type { Call, Expansion } from "../../evidence.ts";
import type { CType, Declaration } from "../../header.ts";
import {
  basicName,
  isNumber,
  mentionedIn,
  structOf,
  targetOf,
  VOID_POINTER,
} from "../../infer/types.ts";
import { commonType, integerType } from "./arithmetic.ts";
import { placeholder } from "./expand.ts";
import { basic, giveUp, type Names, pointerTo } from "./names.ts";

/** The operators whose result is a truth value. */
export const COMPARISON = /^([<>]=?|[=!]=|&&|\|\|)$/;

const STRING = pointerTo({ kind: "basic", name: "char", isConst: true });

interface Translation {
  readonly parts: Expansion["parts"];
  readonly type: CType;
  /** Its outermost operator, if it has one; "prefix" for a sign or a cast. */
  readonly operator?: string;
  /** The parameter that it is, or the call, under any casts. */
  readonly parameter?: number;
  readonly call?: Call;
}

/** The index of the parameter that an expression is. */
export function parameterIn(node: Expression): number | undefined {
  const index = node.kind === "name" ? Number(node.name.match(/\d+$/)) : 0;
  return node.kind === "name" && node.name === placeholder(index)
    ? index
    : undefined;
}

/** Translates an expression whose parameters have these types. */
export function translate(
  expression: Expression,
  parameters: readonly CType[],
  names: Names,
): { expansion: Expansion; type: CType } {
  const translator = new Translator(parameters, names);
  const { parts, type, call } = translator.translate(expression);
  const types = parts.filter((part) => typeof part === "object");
  const needs = new Set([...translator.needs, ...types.flatMap(mentionedIn)]);
  const { calls } = translator;
  return { expansion: { parts, needs: [...needs], calls, result: call }, type };
}

class Translator {
  readonly needs: Declaration[] = [];
  readonly calls: Call[] = [];

  constructor(readonly parameters: readonly CType[], readonly names: Names) {}

  translate(node: Expression, wanted?: CType): Translation {
    const isZero = node.kind === "integer" && node.value === 0n;
    if (node.kind === "null" || isZero && wanted && targetOf(wanted)) {
      return { parts: ["NULL"], type: VOID_POINTER };
    }
    switch (node.kind) {
      case "integer":
        return literal(node, integerType(node));
      case "float":
        return literal(
          node,
          basic(/f$/i.test(textOf(node)) ? "float" : "double"),
        );
      case "string":
        return literal(node, node.quote === '"' ? STRING : basic("int"));
      case "boolean":
        return literal(node, basic("int"));
      case "name":
        return this.#name(node);
      case "sizeof": {
        const parts = ["sizeof(", this.names.type(node.type), ")"];
        return { parts, type: basic("size_t") };
      }
      case "cast":
        return this.#cast(node);
      case "call":
        return this.#call(node);
      case "member":
        return this.#member(node);
      case "index": {
        const object = this.translate(node.object);
        const { parts } = this.translate(node.index);
        const type = targetOf(object.type) ?? giveUp();
        return { parts: [...grouped(object), "[", ...parts, "]"], type };
      }
      case "unary": {
        const operand = this.translate(node.operand);
        return {
          parts: [node.operator, ...grouped(operand)],
          type: node.operator === "!" ? basic("int") : commonType(operand.type),
          operator: "prefix",
        };
      }
      case "binary":
        return this.#binary(node);
      case "conditional":
        return this.#conditional(node, wanted);
    }
  }

  #name(node: Expression & { kind: "name" }): Translation {
    const parameter = parameterIn(node);
    if (parameter !== undefined) {
      return {
        parts: [parameter],
        type: this.parameters[parameter],
        parameter,
      };
    }
    const source = this.names.values.get(node.name) ?? giveUp();
    this.needs.push(source);
    const value = source.kind === "constant" ? source.value : undefined;
    const type = value?.kind === "text" ? STRING : basic(value?.type ?? "int");
    return { parts: [node.name], type };
  }

  #cast(node: Expression & { kind: "cast" }): Translation {
    const type = this.names.type(node.type);
    const operand = this.translate(node.operand, type);
    const isIdle = basicName(type) === "void" || operand.parts[0] === "NULL" &&
        operand.parts.length === 1 ||
      isSame(type, operand.type);
    if (isIdle) return { ...operand, type };
    const parts = ["(", type, ")", ...grouped(operand)];
    return { ...operand, parts, type, operator: "prefix" };
  }

  #call(node: Expression & { kind: "call" }): Translation {
    const callee = this.names.functions.get(node.callee.text) ?? giveUp();
    if (
      callee.isVariadic || callee.obstacle && !callee.expansion ||
      callee.parameters.length !== node.arguments.length
    ) giveUp();
    const place = this.calls.length;
    const given = node.arguments
      .map((each, index) =>
        this.translate(each, callee.parameters[index].type)
      );
    const call = { callee, arguments: given.map((each) => each.parameter) };
    this.calls.splice(place, 0, call);
    this.needs.push(callee);
    const list = given.flatMap(({ parts }) => [", ", ...parts]).slice(1);
    return {
      parts: [`${callee.name}(`, ...list, ")"],
      type: callee.result,
      call,
    };
  }

  #member(node: Expression & { kind: "member" }): Translation {
    const object = this.translate(node.object);
    const target = targetOf(object.type);
    const { text } = node.member;
    const field = structOf(target ?? object.type)?.body?.fields
      .find(({ name }) => name === text) ?? giveUp();
    const parts = [...grouped(object), `${target ? "->" : "."}${text}`];
    return { parts, type: field.type };
  }

  #binary(node: Expression & { kind: "binary" }): Translation {
    const { operator } = node;
    const left = this.translate(node.left);
    const right = this.translate(node.right, left.type);
    return {
      parts: [
        ...left.operator === operator ? left.parts : under(operator, left),
        ` ${operator} `,
        ...under(operator, right),
      ],
      type: COMPARISON.test(operator)
        ? basic("int")
        : operator === "<<" || operator === ">>"
        ? commonType(left.type)
        : commonType(left.type, right.type),
      operator,
    };
  }

  #conditional(
    node: Expression & { kind: "conditional" },
    wanted?: CType,
  ): Translation {
    const condition = this.translate(node.condition);
    const then = this.translate(node.then, wanted);
    const otherwise = this.translate(node.otherwise, wanted ?? then.type);
    return {
      parts: [
        ...under("?", condition),
        " ? ",
        ...under("?", then),
        " : ",
        ...under("?", otherwise),
      ],
      type: isNumber(then.type) && isNumber(otherwise.type)
        ? commonType(then.type, otherwise.type)
        : [then, otherwise].map(({ type }) => type)
          .find((type) => type !== VOID_POINTER && !isNumber(type)) ?? giveUp(),
      operator: "?",
    };
  }
}

/** Whether a cast between two types does nothing that a spec has to say. */
function isSame(a: CType, b: CType): boolean {
  const [x, y] = [targetOf(a), targetOf(b)];
  if (x && y) return isSame(x, y);
  return basicName(a) !== ""
    ? basicName(a) === basicName(b)
    : structOf(a) !== undefined && structOf(a) === structOf(b);
}

function grouped({ parts, operator }: Translation): Expansion["parts"] {
  return operator ? ["(", ...parts, ")"] : parts;
}

/** An operand of `outer`, in parentheses unless every reader knows that it binds tighter. */
function under(outer: string, operand: Translation): Expansion["parts"] {
  const { operator = "", parts } = operand;
  const isClear = operator === "prefix" ||
    /^[<>=!]=?$/.test(operator) && /^(&&|\|\||\?)$/.test(outer);
  return isClear ? parts : grouped(operand);
}

function literal(node: Expression, type: CType): Translation {
  return { parts: [textOf(node)], type };
}

/** A span includes the parentheses around it. */
function textOf({ span: { source, start, end } }: Expression): string {
  return source.text.slice(start, end).replace(/^[( ]+|[) ]+$/g, "");
}
