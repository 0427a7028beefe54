/** Parses what stands before a signature: `selector:`, or the start of a Pharo method. */

import { parseAnnotations } from "./annotations.ts";
import type { Cursor } from "./cursor.ts";
import { atEnumBase } from "./definitions.ts";
import { isBinaryOperator } from "./expressions.ts";
import { isIdentifier } from "./keywords.ts";
import type { Token } from "./tokens.ts";
import type { Annotation, Name } from "./tree.ts";

/** Pharo allows a method 15 arguments. */
const MAX_KEYWORDS = 15;

/** The start of a declaration. */
export interface Heading {
  readonly first: Token;
  readonly selector?: Name;
  readonly annotations: readonly Annotation[];
  /** The tokens that the declaration's doc texts may stand before. */
  readonly documented: readonly Token[];
  /** Whether `#( signature )` follows. */
  readonly isPharo: boolean;
}

/** Parses the annotations and selector of a declaration, and Pharo's `^ self ffiCall:`. */
export function parseHeading(cursor: Cursor): Heading {
  const first = cursor.peek();
  const documented = [first];
  const annotations: Annotation[] = [];
  const parseNotes = (): void => {
    documented.push(cursor.peek());
    parseAnnotations(cursor, annotations);
    documented.push(cursor.peek());
  };

  parseNotes();
  const selector = parseSelector(cursor);
  parseNotes();
  const isPharo = atCall(cursor, 0);
  if (isPharo && !cursor.at("#(")) {
    cursor.accept("^");
    cursor.accept("self");
    const hint = "Pharo's spelling is `selector ffiCall: #( signature )`";
    cursor.expect("ffiCall", hint);
    cursor.expect(":", hint);
    parseAnnotations(cursor, annotations);
  }
  return { first, selector, annotations, documented, isPharo };
}

/** Whether a selector, in either spelling, starts here. */
export function atSelector(cursor: Cursor): boolean {
  return cursor.peek().kind === "word" &&
    (cursor.at(":", 1) || atCall(cursor, 1));
}

function parseSelector(cursor: Cursor): Name | undefined {
  if (cursor.peek().kind !== "word" || atCall(cursor, 0)) return undefined;
  const keywords = countKeywords(cursor);
  if (keywords > 0) return parseKeywords(cursor, keywords);

  const isUnary = atCall(cursor, 1) ||
    (isIdentifier(cursor.peek()) && cursor.at("@", 1));
  if (!isUnary && !atPlainSelector(cursor)) return undefined;
  const { text, span } = cursor.next();
  if (!isUnary) cursor.next();
  return { text, span };
}

/** Whether Pharo's call starts `n` tokens ahead. */
function atCall(cursor: Cursor, n: number): boolean {
  if (cursor.at("^", n) || (n === 0 && cursor.at("#("))) return true;
  const word = cursor.at("self", n) ? n + 1 : n;
  return cursor.at("ffiCall", word) &&
    (cursor.at(":", word + 1) || cursor.at("#(", word + 1));
}

/** Counts the `keyword: argument` pairs that lead up to a Pharo call. */
function countKeywords(cursor: Cursor): number {
  for (let count = 1; count <= MAX_KEYWORDS; count++) {
    const end = count * 3;
    const isPair = cursor.peek(end - 3).kind === "word" &&
      cursor.at(":", end - 2) && cursor.peek(end - 1).kind === "word";
    if (!isPair) break;
    if (atCall(cursor, end) || cursor.at("@", end)) return count;
  }
  return 0;
}

/** Joins `moveToX: x y: y` into `moveToXY`. */
function parseKeywords(cursor: Cursor, count: number): Name {
  const first = cursor.peek();
  let text = "";
  for (let i = 0; i < count; i++) {
    const keyword = cursor.next().text;
    text += i === 0 ? keyword : keyword[0].toUpperCase() + keyword.slice(1);
    cursor.next();
    cursor.next();
  }
  return { text, span: cursor.spanFrom(first) };
}

/** Tells `word: declaration` from the padding `int : 3;` and from `enum : short {`. */
function atPlainSelector(cursor: Cursor): boolean {
  if (!cursor.at(":", 1)) return false;
  if (cursor.at("enum") || cursor.at("flags")) return !atEnumBase(cursor, 1);
  if (cursor.at("@", 2) || cursor.at("#(", 2) || cursor.at("^", 2)) return true;
  if (cursor.peek(2).kind !== "word" || cursor.at("sizeof", 2)) return false;
  const { text } = cursor.peek(3);
  if (text === "*") return cursor.peek(4).kind !== "number";
  return text !== ";" && text !== "," && !isBinaryOperator(text);
}
