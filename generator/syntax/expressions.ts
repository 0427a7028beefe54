/** Parses C's constant expressions. */

import type { Cursor } from "./cursor.ts";
import { parseTypeName } from "./declarators.ts";
import { isIdentifier, isQualifier, isTypeKeyword } from "./keywords.ts";
import { numberLiteral } from "./numbers.ts";
import { describe } from "./tokens.ts";
import type { BinaryOperator, Expression, UnaryOperator } from "./tree.ts";

const PRECEDENCE: ReadonlyMap<string, number> = new Map(
  ["||", "&&", "|", "^", "&", "== !=", "< <= > >=", "<< >>", "+ -", "* / %"]
    .flatMap((row, level) => row.split(" ").map((mark) => [mark, level])),
);

const CLOSE_HINT = "close the parenthesis";

/** Whether a mark is one of C's infix operators. */
export function isBinaryOperator(text: string): text is BinaryOperator {
  return PRECEDENCE.has(text);
}

/** Whether a mark is one of C's prefix operators on numbers. */
export function isUnaryOperator(text: string): text is UnaryOperator {
  return text === "+" || text === "-" || text === "~" || text === "!";
}

/** Parses an expression, up to a comma. */
export function parseExpression(cursor: Cursor): Expression {
  return cursor.measured(() => {
    const condition = parseBinary(cursor, 0);
    if (!cursor.accept("?")) return condition;
    cursor.deepen();
    const then = parseChild(cursor);
    cursor.expect(":", "a conditional is `condition ? a : b`");
    const otherwise = parseChild(cursor);
    const span = cursor.spanFrom(condition);
    return { kind: "conditional", condition, then, otherwise, span };
  });
}

/** Parses what follows a prototype's `=`, where a macro's statements are apt to be pasted. */
export function parseFunctionValue(cursor: Cursor): Expression {
  const hint =
    "a function is one expression, without statements, assignments or `,`; `@before(…)` makes other calls first";
  if (!cursor.quoteAfter() && /^(\{|do|return)$/.test(cursor.peek().text)) {
    cursor.expected("an expression", hint);
  }
  const value = parseExpression(cursor);
  if (cursor.at(",") || cursor.at("=")) cursor.expected("`;`", hint);
  return value;
}

/** Parses `(a, b, …)`. */
export function parseArguments(cursor: Cursor): Expression[] {
  cursor.expect("(", "put the arguments in parentheses");
  const list: Expression[] = [];
  if (cursor.quoteAfter() || !cursor.at(")")) {
    do list.push(parseChild(cursor)); while (cursor.accept(","));
  }
  cursor.expect(")", "separate arguments with `,` and end them with `)`");
  return list;
}

function parseChild(cursor: Cursor): Expression {
  return cursor.nested(() => parseExpression(cursor));
}

function parseBinary(cursor: Cursor, lowest: number): Expression {
  let left = parseUnary(cursor);
  for (;;) {
    const operator = cursor.peek().text;
    if (!isBinaryOperator(operator)) return left;
    const level = PRECEDENCE.get(operator)!;
    if (level < lowest) return left;
    cursor.next();
    cursor.deepen();
    const right = cursor.nested(() => parseBinary(cursor, level + 1));
    const span = cursor.spanFrom(left);
    left = { kind: "binary", operator, left, right, span };
  }
}

function parseUnary(cursor: Cursor): Expression {
  const quote = cursor.quoteAfter();
  if (quote) return parseString(cursor, quote);

  const first = cursor.peek();
  const parseOperand = (): Expression =>
    cursor.nested(() => parseUnary(cursor));
  if (isUnaryOperator(first.text)) {
    cursor.next();
    const operand = parseOperand();
    const span = cursor.spanFrom(first);
    return { kind: "unary", operator: first.text, operand, span };
  }
  if (cursor.accept("sizeof")) {
    cursor.expect("(", "write `sizeof(type)`");
    const type = parseTypeName(cursor);
    cursor.expect(")", "`sizeof` takes a type, as in `sizeof(int)`");
    return { kind: "sizeof", type, span: cursor.spanFrom(first) };
  }
  if (atCast(cursor)) {
    cursor.next();
    const type = parseTypeName(cursor);
    cursor.expect(")", CLOSE_HINT);
    const operand = parseOperand();
    return { kind: "cast", type, operand, span: cursor.spanFrom(first) };
  }
  return parsePostfix(cursor, parsePrimary(cursor));
}

/** Which names are types is not known yet, so the shape has to tell. */
function atCast(cursor: Cursor): boolean {
  if (!cursor.at("(") || cursor.quoteAfter(1)) return false;
  const first = cursor.peek(1);
  if (isTypeKeyword(first.text)) return true;
  if (!isIdentifier(first)) return false;
  if (isQualifier(cursor.peek(2).text)) return true;
  if (cursor.at("*", 2)) {
    if (cursor.quoteAfter(3)) return false;
    const { text } = cursor.peek(3);
    return text === ")" || text === "*" || isQualifier(text);
  }
  if (!cursor.at(")", 2)) return false;
  if (cursor.quoteAfter(3)) return true;
  const { kind, text } = cursor.peek(3);
  if (text === "+" || text === "-") return first.text.endsWith("_t");
  return kind === "word" || kind === "number" || text === "(" ||
    isUnaryOperator(text);
}

function parsePostfix(cursor: Cursor, primary: Expression): Expression {
  for (let object = primary;; cursor.deepen()) {
    if (cursor.accept(".") || cursor.accept("->")) {
      const member = cursor.name("a field name", "write `value.field`");
      const span = cursor.spanFrom(object);
      object = { kind: "member", object, member, span };
    } else if (cursor.accept("[")) {
      const index = parseChild(cursor);
      cursor.expect("]", "close the bracket");
      object = { kind: "index", object, index, span: cursor.spanFrom(object) };
    } else return object;
  }
}

function parsePrimary(cursor: Cursor): Expression {
  const token = cursor.peek();
  const { text, span } = token;
  if (cursor.accept("(")) {
    const inner = parseChild(cursor);
    cursor.expect(")", CLOSE_HINT);
    return { ...inner, span: cursor.spanFrom(token) };
  }
  if (token.kind === "number") {
    return numberLiteral(cursor.next()) ?? cursor.fail(
      span,
      `${describe(token)} is not a number`,
      "numbers look like 42, 0x2A, 052 (octal), 0b101, 42UL, 1.5e3 or 16r2A",
    );
  }
  if (!isIdentifier(token)) cursor.expected("a value", adviceOnValue(cursor));
  if (/^(L|u8?|U)$/.test(text) && /['"]/.test(span.source.text[span.end])) {
    cursor.fail(
      span,
      `a text takes no \`${text}\` before it`,
      "remove it; the type that receives the text says how wide it is",
    );
  }
  cursor.next();
  if (text === "nil" || text === "NULL") return { kind: "null", span };
  if (text === "true" || text === "false") {
    return { kind: "boolean", value: text === "true", span };
  }
  if (!cursor.at("(")) return { kind: "name", name: text, span };
  return {
    kind: "call",
    callee: { text, span },
    arguments: parseArguments(cursor),
    span: cursor.spanFrom(token),
  };
}

/** What to write where C has a form that a spec lacks. */
function adviceOnValue(cursor: Cursor): string {
  const { offset, source } = cursor;
  if (cursor.at("*")) {
    return "an out-parameter's name, without `*`, stands for what C wrote there";
  }
  if (cursor.at("&")) {
    return "an expression takes no address; declare the parameter as a pointer, and pass it on";
  }
  const before = source.text.slice(Math.max(0, offset - 2), offset);
  return before === "++" || before === "--" || cursor.at("=")
    ? "an expression cannot change a variable; write `n + 1`"
    : "write a number, a text or a constant's name";
}

function parseString(cursor: Cursor, quote: "'" | '"'): Expression {
  const read = () => cursor.string("escaped", "put the text in quotes");
  const first = read();
  let { value } = first;
  while (cursor.quoteAfter() === quote) value += read().value;
  return { kind: "string", value, quote, span: cursor.spanFrom(first) };
}
