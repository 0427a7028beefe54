/** Prints syntax trees on one line, so that tests can state them. Types read left to right. */

import assert from "node:assert/strict";
import { position, SpecError } from "../../../generator/source/report.ts";
import { parseSpec } from "../../../generator/syntax/parse.ts";
import type * as Tree from "../../../generator/syntax/tree.ts";

/** Parses a text as the file `test.ffi`. */
export function parse(text: string) {
  return parseSpec({ path: "test.ffi", text });
}

/** The declarations of a text that must have no errors. */
export function declarationsOf(text: string): readonly Tree.Declaration[] {
  const { file, diagnostics } = parse(text);
  if (diagnostics.length > 0) assert.fail(new SpecError(diagnostics).message);
  return file.declarations;
}

/** Each error of a text, as `line:column message | hint`. */
export function errorsOf(text: string): string[] {
  return parse(text).diagnostics.map(({ span, message, hint }) => {
    const { line, column } = position(span);
    return `${line}:${column} ${message} | ${hint}`;
  });
}

/** The sketch of a whole text. */
export function sketch(text: string): string {
  return declarationsOf(text).map(item).join("; ");
}

type Word = string | false | undefined;

const words = (...list: Word[]) => list.filter(Boolean).join(" ");
const expressions = (list: readonly Tree.Expression[]) =>
  list.map(expression).join(", ");

function notes({ annotations }: { annotations: readonly Tree.Annotation[] }) {
  return annotations.map(({ name, arguments: list }) =>
    `@${name.text}${list.length > 0 ? `(${expressions(list)})` : ""}`
  ).join(" ");
}

/** An expression, with every operation in parentheses. */
export function expression(node: Tree.Expression): string {
  switch (node.kind) {
    case "integer":
      return `${node.value}${node.suffix}`;
    case "float":
    case "boolean":
      return String(node.value);
    case "string":
      return `«${node.value}»`;
    case "null":
      return "nil";
    case "name":
      return node.name;
    case "unary":
      return `(${node.operator}${expression(node.operand)})`;
    case "binary":
      return `(${expression(node.left)} ${node.operator} ${
        expression(node.right)
      })`;
    case "conditional":
      return `if(${expressions([node.condition, node.then, node.otherwise])})`;
    case "cast":
      return `(${expression(node.operand)} as ${type(node.type)})`;
    case "sizeof":
      return `sizeof(${type(node.type)})`;
    case "call":
      return `${node.callee.text}(${expressions(node.arguments)})`;
    case "member":
      return `${expression(node.object)}.${node.member.text}`;
    case "index":
      return `${expression(node.object)}[${expression(node.index)}]`;
  }
}

function type(node: Tree.TypeNode): string {
  return (node.isConst ? "const " : "") + unqualified(node);
}

function unqualified(node: Tree.TypeNode): string {
  switch (node.kind) {
    case "named":
      return node.name;
    case "tagged":
      return `${node.keyword} ${node.tag.text}`;
    case "inline":
      return item(node.definition);
    case "pointer":
      return `*${type(node.target)}`;
    case "array":
      return `[${node.length ? expression(node.length) : ""}]${
        type(node.element)
      }`;
    case "function":
      return `(${node.parameters.map(parameter).join(", ")}) ${
        type(node.result)
      }`;
  }
}

function parameter(node: Tree.ParameterNode): string {
  return words(
    notes(node),
    node.kind === "ellipsis" && "...",
    node.kind === "self" && "SELF",
    node.kind === "value" && node.name && `${node.name.text}:`,
    "type" in node && node.type && type(node.type),
    node.kind === "literal" && `=${expression(node.value)}`,
  );
}

/** A signature, as `name(parameters) result`. */
export function signature(node: Tree.Signature): string {
  const list = node.parameters.map(parameter).join(", ");
  return words(notes(node), `${node.name}(${list})`, type(node.result));
}

/** A declaration or a member. */
export function item(node: Tree.Declaration | Tree.Setting): string {
  switch (node.kind) {
    case "setting":
      return `${node.name.text}=${node.values.join(",")}`;
    case "library":
      return `library ${node.name.text} {${
        node.settings.map(item).join("; ")
      }}`;
    case "include":
      return `include ${node.path}`;
    case "omit":
      return `omit ${node.names.map(({ text }) => text)} «${node.reason}»`;
    case "forward":
      return `forward ${node.keyword} ${node.name.text}`;
    case "function":
      return words(
        node.selector && `#${node.selector.text}`,
        signature(node.signature),
      );
    case "variable":
      return words(
        node.selector && `#${node.selector.text}`,
        notes(node),
        node.name && `${node.name.text}:`,
        type(node.type),
        node.bits && `bits ${expression(node.bits)}`,
      );
    case "constant":
      return words(
        `${node.name.text}:`,
        type(node.type),
        "=",
        expression(node.value),
      );
    case "typedef":
      return words(notes(node), "type", node.name.text, "=", type(node.type));
    default:
      return definition(node);
  }
}

function definition(
  node: Tree.ClassDeclaration | Tree.RecordDeclaration | Tree.EnumDeclaration,
): string {
  const enumerators = node.kind === "enum" ? node.enumerators : [];
  const body = [
    ...enumerators.map(({ name, value }) =>
      name.text + (value ? `=${expression(value)}` : "")
    ),
    ...node.members.map(item),
  ];
  return words(
    notes(node),
    node.kind === "class" ? "class" : node.keyword,
    node.name?.text,
    node.cName && words("=", node.cName.keyword, node.cName.name.text),
    node.kind === "class" && node.parent && `< ${node.parent.text}`,
    node.kind === "enum" && node.base && `: ${type(node.base)}`,
    `{${body.join("; ")}}`,
  );
}
