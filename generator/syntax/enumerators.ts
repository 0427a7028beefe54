/** Parses the named values that start an enum's body. */

import { parseAnnotations, parseAttributes } from "./annotations.ts";
import { Abandon, type Cursor } from "./cursor.ts";
import { docOf } from "./docs.ts";
import { parseExpression } from "./expressions.ts";
import { ATTRIBUTE_WORDS, CONST_WORDS, isIdentifier } from "./keywords.ts";
import { atSelector } from "./selectors.ts";
import { atOmit, atSetting } from "./settings.ts";
import type { Enumerator } from "./tree.ts";

const HINT = "an enum's members look like `A, B = 4, C`";

/** More tokens than the annotations of a member need. */
const MAX_LOOKAHEAD = 32;

/** Parses `A, B = 4, C`, up to the body's functions or its end. */
export function parseEnumerators(cursor: Cursor): Enumerator[] {
  const enumerators: Enumerator[] = [];
  const level = cursor.braces;
  while (atEnumerator(cursor)) {
    try {
      enumerators.push(parseEnumerator(cursor));
      parseSeparator(cursor);
    } catch (error) {
      if (!(error instanceof Abandon)) throw error;
      skipEnumerator(cursor, level);
    }
  }
  return enumerators;
}

/** Anything that starts like no other member is taken for one, to be reported as one. */
function atEnumerator(cursor: Cursor): boolean {
  const token = cursor.peek();
  if (token.text === "@") return atAnnotatedEnumerator(cursor);
  if (token.kind === "end" || ["}", ";"].includes(token.text)) return false;
  if (token.kind !== "word") return true;
  if (!isIdentifier(token) || atSetting(cursor) || atOmit(cursor)) return false;
  const { text } = cursor.peek(1);
  if (text === "=" || text === ",") return true;
  if (text === "*" || CONST_WORDS.has(text) || atSelector(cursor)) return false;
  const isFunction = isIdentifier(cursor.peek(1)) &&
    (cursor.at("(", 2) || cursor.at("#(", 2));
  return !isFunction;
}

/** Annotations may start a function too, so what follows them has to tell. */
function atAnnotatedEnumerator(cursor: Cursor): boolean {
  let n = 0;
  while (cursor.at("@", n) && n < MAX_LOOKAHEAD) {
    n += 2;
    if (!cursor.at("(", n)) continue;
    while (n < MAX_LOOKAHEAD && !cursor.at(")", n++));
  }
  const { text } = cursor.peek(n + 1);
  return isIdentifier(cursor.peek(n)) &&
    (["=", ",", ";", "}"].includes(text) || ATTRIBUTE_WORDS.has(text));
}

function parseEnumerator(cursor: Cursor): Enumerator {
  const first = cursor.peek();
  const annotations = cursor.at("@") ? parseAnnotations(cursor) : [];
  const doc = docOf(first, cursor.peek());
  const name = cursor.name("a member's name", HINT);
  parseAttributes(cursor, []);
  const value = cursor.accept("=") ? parseExpression(cursor) : undefined;
  return { name, value, doc, annotations, span: cursor.spanFrom(name) };
}

function parseSeparator(cursor: Cursor): void {
  if (cursor.accept(",") || !atEnumerator(cursor)) return;
  if (cursor.peek().kind !== "word") cursor.expected("`,` or `}`", HINT);
  cursor.report(cursor.here(), "missing `,`", HINT);
}

function skipEnumerator(cursor: Cursor, level: number): void {
  while (cursor.peek().kind !== "end") {
    const isOwn = cursor.braces <= level;
    if (isOwn && (cursor.at("}") || cursor.at(";"))) return;
    if (cursor.next().text === "," && isOwn) return;
  }
}
