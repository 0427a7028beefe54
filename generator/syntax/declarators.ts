/** Parses C's declarators, such as `*argv[]` or `(*compare)(int, int)`, and turns them inside out. */

import type { Span } from "../source/source.ts";
import { atBrackets, parseAttributes } from "./annotations.ts";
import type { Cursor } from "./cursor.ts";
import { parseExpression } from "./expressions.ts";
import {
  CONST_WORDS,
  IGNORED_WORDS,
  isIdentifier,
  isQualifier,
} from "./keywords.ts";
import { atLiteral, parseParameters } from "./parameters.ts";
import { parseSpecifiers, type Specifiers } from "./specifiers.ts";
import type {
  Annotation,
  Expression,
  Name,
  ParameterNode,
  TypeNode,
} from "./tree.ts";

/** A name and its whole type. */
export interface Declarator {
  readonly name?: Name;
  readonly type: TypeNode;
  /** Those of the specifiers, then its own attributes. */
  readonly annotations: readonly Annotation[];
  /** If the type is a function: its parameters, with `Type self` as the receiver. */
  readonly parameters?: readonly ParameterNode[];
}

/** A declaration must have a name, a parameter may, and a cast has none. */
export type Naming = "required" | "optional" | "none";

/** One step from a type to a type made of it. */
type Step =
  & { readonly span: Span }
  & (
    | { readonly kind: "pointer"; readonly isConst: boolean }
    | { readonly kind: "array"; readonly length?: Expression }
    | { readonly kind: "function"; readonly parameters: ParameterNode[] }
  );

/** Parses a type with no name in it, as in a cast. */
export function parseTypeName(cursor: Cursor): TypeNode {
  return cursor.nested(() =>
    parseDeclarator(cursor, parseSpecifiers(cursor, "type"), "none").type
  );
}

/** Parses one declarator and applies it to the specifiers' type. */
export function parseDeclarator(
  cursor: Cursor,
  specifiers: Specifiers,
  naming: Naming,
): Declarator {
  const attributes: Annotation[] = [];
  const { name, steps } = cursor.measured(
    () => parseSteps(cursor, naming, attributes),
    specifiers.depth,
  );
  const last = steps.at(-1);
  return {
    name,
    type: steps.reduce(applyStep, specifiers.type),
    annotations: attributes.length > 0
      ? [...specifiers.annotations, ...attributes]
      : specifiers.annotations,
    parameters: last?.kind === "function" ? last.parameters : undefined,
  };
}

/** Gives the steps in the order that they apply: stars, suffixes from the right, then the group. */
function parseSteps(
  cursor: Cursor,
  naming: Naming,
  attributes: Annotation[],
): { name?: Name; steps: Step[] } {
  const pointers: Step[] = [];
  parseQualifiers(cursor, attributes);
  while (cursor.at("*")) {
    const star = cursor.next();
    cursor.deepen();
    const isConst = parseQualifiers(cursor, attributes);
    pointers.push({ kind: "pointer", isConst, span: cursor.spanFrom(star) });
  }
  if (naming === "optional" && atLiteral(cursor)) return { steps: pointers };

  let inner: { name?: Name; steps: Step[] } = { steps: [] };
  if (atGroup(cursor, naming)) {
    cursor.next();
    inner = cursor.nested(() => parseSteps(cursor, naming, attributes));
    cursor.expect(")", "a function pointer looks like `void (*name)(int)`");
  } else if (naming !== "none" && isIdentifier(cursor.peek())) {
    const { text, span } = cursor.next();
    inner.name = { text, span };
  } else if (naming === "required" && !cursor.at("@")) {
    cursor.expected(
      "a name",
      "write a type and then a name, as in `int abs(int n);`; remove any macros around them",
    );
  }

  const suffixes: Step[] = [];
  while (["[", "(", "#("].includes(cursor.peek().text) && !atBrackets(cursor)) {
    cursor.deepen();
    suffixes.unshift(parseSuffix(cursor));
  }
  parseAttributes(cursor, attributes);
  // On a new line after a name, it starts the next declaration, and a `;` is missing.
  if (cursor.at("@") && !(inner.name && cursor.peek().startsLine)) {
    cursor.fail(
      cursor.peek().span,
      "an annotation stands before the type",
      "write, for example, `@out int *count` or `@nonnull String name(void)`",
    );
  }
  return { name: inner.name, steps: pointers.concat(suffixes, inner.steps) };
}

/** Whether a `(` groups a declarator, rather than opening parameters. */
function atGroup(cursor: Cursor, naming: Naming): boolean {
  if (!cursor.at("(")) return false;
  if (cursor.at("*", 1) || cursor.at("(", 1)) return true;
  if (isQualifier(cursor.peek(1).text)) {
    return cursor.at("*", 2) || cursor.at("(", 2);
  }
  // `int (abs)(int)` has a name in parentheses; `abs(n);` lacks its result type.
  const isName = isIdentifier(cursor.peek(1)) && cursor.at(")", 2);
  return naming !== "none" && isName &&
    (cursor.at("(", 3) || cursor.at("[", 3));
}

function parseSuffix(cursor: Cursor): Step {
  const open = cursor.next();
  if (open.text !== "[") {
    const parameters = parseParameters(cursor);
    return { kind: "function", parameters, span: cursor.spanFrom(open) };
  }
  let length: Expression | undefined;
  if (!cursor.quoteAfter()) parseQualifiers(cursor, []);
  if (cursor.quoteAfter() || !(cursor.accept("*") || cursor.at("]"))) {
    length = cursor.nested(() => parseExpression(cursor));
  }
  cursor.expect("]", "an array looks like `int name[4]`");
  return { kind: "array", length, span: cursor.spanFrom(open) };
}

/** Returns whether `const` was among them. */
function parseQualifiers(cursor: Cursor, attributes: Annotation[]): boolean {
  for (let isConst = false;; cursor.next()) {
    parseAttributes(cursor, attributes);
    const { text } = cursor.peek();
    if (CONST_WORDS.has(text)) isConst = true;
    else if (!IGNORED_WORDS.has(text)) return isConst;
  }
}

function applyStep(type: TypeNode, step: Step): TypeNode {
  const span = { ...type.span, end: Math.max(type.span.end, step.span.end) };
  switch (step.kind) {
    case "pointer":
      return { kind: "pointer", target: type, isConst: step.isConst, span };
    case "array": {
      const { length } = step;
      return { kind: "array", element: type, length, isConst: false, span };
    }
    case "function": {
      const parameters = step.parameters.map(withoutReceiver);
      const isConst = false;
      return { kind: "function", result: type, parameters, isConst, span };
    }
  }
}

/** A callback has no receiver, so in pasted C its `void *self` is a plain parameter. */
function withoutReceiver(parameter: ParameterNode): ParameterNode {
  if (parameter.kind !== "self" || !parameter.type) return parameter;
  const { type, span, annotations } = parameter;
  const start = span.end - "self".length;
  const name = { text: "self", span: { ...span, start } };
  return { kind: "value", type, name, annotations, span };
}
