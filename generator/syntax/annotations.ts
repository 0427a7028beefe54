/** Parses annotations, and the compiler attributes that mean the same. */

import type { Cursor } from "./cursor.ts";
import { parseArguments } from "./expressions.ts";
import { ATTRIBUTE_WORDS, isTypeKeyword } from "./keywords.ts";
import { MAX_ANNOTATIONS } from "./limits.ts";
import type { Annotation, Expression, Name } from "./tree.ts";

/** What a bare `aligned` means to GCC on the 64-bit targets. */
const LARGEST_ALIGNMENT = 16n;

/** Skipping these would silently give a type the wrong size. */
const SIZE_ATTRIBUTES = new Set(["mode", "vector_size"]);

const ATTRIBUTE_HINT = "an attribute looks like `__attribute__((packed))`";

/** Parses any run of `@name(arguments)` and attributes, and adds them to `list`. */
export function parseAnnotations(
  cursor: Cursor,
  list: Annotation[] = [],
): Annotation[] {
  parseAttributes(cursor, list);
  while (cursor.at("@")) {
    const first = cursor.next();
    const name = cursor.name(
      "an annotation's name",
      "an annotation looks like `@out` or `@length(data)`",
    );
    const values = cursor.at("(") ? parseArguments(cursor) : [];
    add(cursor, list, {
      name,
      arguments: values,
      span: cursor.spanFrom(first),
    });
    parseAttributes(cursor, list);
  }
  return list;
}

/** Parses any run of attributes, and adds those that change a layout to `list`. */
export function parseAttributes(cursor: Cursor, list: Annotation[]): void {
  while (ATTRIBUTE_WORDS.has(cursor.peek().text) || atBrackets(cursor)) {
    const { text, span } = cursor.next();
    if (text === "_Alignas" || text === "alignas") {
      add(cursor, list, parseAlignment(cursor, { text: "aligned", span }));
      continue;
    }
    const [open, close] = text === "[" ? "[]" : "()";
    const isDouble = text !== "__declspec";
    cursor.expect(open, ATTRIBUTE_HINT);
    if (isDouble && text !== "[") cursor.expect(open, ATTRIBUTE_HINT);
    while (!cursor.accept(close)) {
      if (!cursor.accept(",")) parseAttribute(cursor, list);
    }
    if (isDouble) cursor.expect(close, ATTRIBUTE_HINT);
  }
}

/** Whether an attribute in C23's spelling, `[[nodiscard]]`, starts here. */
export function atBrackets(cursor: Cursor): boolean {
  return cursor.at("[") && cursor.at("[", 1);
}

function add(cursor: Cursor, list: Annotation[], annotation: Annotation): void {
  if (list.push(annotation) <= MAX_ANNOTATIONS) return;
  const message = `more than ${MAX_ANNOTATIONS} annotations in one place`;
  cursor.fail(annotation.span, message, "remove those that repeat");
}

function parseAttribute(cursor: Cursor, list: Annotation[]): void {
  // The vendor in `gnu::packed`.
  if (cursor.at(":", 1) && cursor.at(":", 2)) {
    for (let i = 0; i < 3; i++) cursor.next();
  }
  const { text: written, span } = cursor.name("an attribute", ATTRIBUTE_HINT);
  const text = written.replace(/^__|__$/g, "");
  if (text === "packed") {
    add(cursor, list, { name: { text, span }, arguments: [], span });
  } else if (text === "aligned" || text === "align") {
    add(cursor, list, parseAlignment(cursor, { text: "aligned", span }));
  } else if (SIZE_ATTRIBUTES.has(text)) {
    cursor.fail(
      span,
      `the attribute \`${text}\` is not supported`,
      "write a type of the right size instead, such as `int64_t`",
    );
  } else if (cursor.at("(")) skipParentheses(cursor);
}

function parseAlignment(cursor: Cursor, name: Name): Annotation {
  if (!cursor.at("(")) {
    const { span } = name;
    const largest: Expression = {
      kind: "integer",
      value: LARGEST_ALIGNMENT,
      suffix: "",
      decimal: true,
      span,
    };
    return { name, arguments: [largest], span };
  }
  if (!cursor.quoteAfter(1) && isTypeKeyword(cursor.peek(1).text)) {
    cursor.next();
    cursor.expected("a number", "give the alignment in bytes");
  }
  const values = parseArguments(cursor);
  return { name, arguments: values, span: cursor.spanFrom(name) };
}

function skipParentheses(cursor: Cursor): void {
  let open = 0;
  do {
    if (cursor.quoteAfter()) cursor.string("escaped", ATTRIBUTE_HINT);
    else if (cursor.peek().kind === "end" || cursor.at(";")) {
      cursor.expected("`)`", ATTRIBUTE_HINT);
    } else {
      const { text } = cursor.next();
      open += text === "(" ? 1 : text === ")" ? -1 : 0;
    }
  } while (open > 0);
}
