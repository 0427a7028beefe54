/** Parses a parameter list, with Pharo's `self` and literal arguments. */

import { parseAnnotations } from "./annotations.ts";
import type { Cursor } from "./cursor.ts";
import { parseDeclarator } from "./declarators.ts";
import {
  isBinaryOperator,
  isUnaryOperator,
  parseExpression,
} from "./expressions.ts";
import { isIdentifier } from "./keywords.ts";
import { parseSpecifiers } from "./specifiers.ts";
import type { Expression, ParameterNode } from "./tree.ts";

const LITERAL_WORDS = new Set(["nil", "NULL", "true", "false", "sizeof"]);

/** Parses what follows the opening parenthesis, up to and including the closing one. */
export function parseParameters(cursor: Cursor): ParameterNode[] {
  const parameters: ParameterNode[] = [];
  if (cursor.at("void") && cursor.at(")", 1)) cursor.next();
  if (cursor.accept(")")) return parameters;
  do {
    parameters.push(cursor.nested(() => parseParameter(cursor)));
  } while (cursor.accept(","));
  if (!cursor.accept(")")) {
    cursor.expected(
      "`,` or `)`",
      "a parameter is a type and a name; separate parameters with `,`",
    );
  }
  return parameters;
}

/** Whether a fixed argument starts here, where a type or a name could. */
export function atLiteral(cursor: Cursor): boolean {
  const token = cursor.peek();
  const { kind, text } = token;
  if (kind === "number" || kind === "string") return true;
  if (isUnaryOperator(text) || LITERAL_WORDS.has(text)) return true;
  if (text === "(") return cursor.peek(1).kind === "number";
  if (!isIdentifier(token)) return false;
  const after = cursor.peek(1).text;
  return after !== "*" && isBinaryOperator(after);
}

function parseParameter(cursor: Cursor): ParameterNode {
  const first = cursor.peek();
  const leading = parseAnnotations(cursor);
  const bare = () => ({ annotations: leading, span: cursor.spanFrom(first) });
  if (cursor.accept("...")) return { kind: "ellipsis", ...bare() };
  if (atLiteral(cursor) || cursor.at("(")) {
    return { kind: "literal", value: parseLiteral(cursor), ...bare() };
  }

  const specifiers = parseSpecifiers(cursor, "type");
  const declarator = parseDeclarator(cursor, specifiers, "optional");
  const { type, name } = declarator;
  const value = !name && atLiteral(cursor) ? parseLiteral(cursor) : undefined;
  const common = {
    annotations: [...leading, ...declarator.annotations],
    span: cursor.spanFrom(first),
  };
  if (value) return { kind: "literal", type, value, ...common };
  if (name?.text === "self") return { kind: "self", type, ...common };
  if (!name && type.kind === "named" && type.name === "self") {
    return { kind: "self", ...common };
  }
  return { kind: "value", type, name, ...common };
}

function parseLiteral(cursor: Cursor): Expression {
  cursor.skipComments();
  return parseExpression(cursor);
}
