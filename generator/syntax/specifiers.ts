/** Parses the words that start a C declaration: `unsigned const short`, `struct stat`. */

import { parseAnnotations } from "./annotations.ts";
import type { Cursor } from "./cursor.ts";
import { parseTaggedType } from "./definitions.ts";
import {
  ATTRIBUTE_WORDS,
  BASIC_TYPE_WORDS,
  CONST_WORDS,
  IGNORED_WORDS,
  isIdentifier,
  isTagKeyword,
} from "./keywords.ts";
import type { Token } from "./tokens.ts";
import type { Annotation, TypeNode } from "./tree.ts";

/** What the declarators of one declaration share. */
export interface Specifiers {
  readonly type: TypeNode;
  readonly annotations: readonly Annotation[];
  readonly isTypedef: boolean;
  /** How deep the tree of `type` reaches; each declarator builds on top of it. */
  readonly depth: number;
}

/** Each canonical name, and the other ways that C spells it, without their underscores. */
const SPELLINGS: Readonly<Record<string, readonly string[]>> = {
  "void": [],
  "bool": ["_Bool"],
  "char": [],
  "signed char": ["signed int8"],
  "unsigned char": ["unsigned int8"],
  "short": ["short int", "signed short", "signed short int", "signed int16"],
  "unsigned short": ["unsigned short int", "unsigned int16"],
  "int": ["signed", "signed int", "signed int32"],
  "unsigned int": ["unsigned", "unsigned int32"],
  "long": ["long int", "signed long", "signed long int"],
  "unsigned long": ["unsigned long int"],
  "long long": [
    "long long int",
    "signed long long",
    "signed long long int",
    "signed int64",
  ],
  "unsigned long long": ["unsigned long long int", "unsigned int64"],
  "__int128": ["signed int128", "unsigned int128"],
  "float": [],
  "double": [],
  "long double": [],
};

const inAnyOrder = (words: string[]): string => words.toSorted().join(" ");

const CANONICAL_NAMES: ReadonlyMap<string, string> = new Map(
  Object.entries(SPELLINGS).flatMap(([name, others]) =>
    [name, ...others].map((each) => [inAnyOrder(each.split(" ")), name])
  ),
);

/**
 * Parses specifiers, and the annotations among them. In a `declaration` they may
 * include `typedef`, and a definition may be the whole of it.
 */
export function parseSpecifiers(
  cursor: Cursor,
  place: "declaration" | "type",
): Specifiers {
  return cursor.measured(() => {
    const annotations: Annotation[] = [];
    const words: Token[] = [];
    let type: TypeNode | undefined;
    let isConst = false;
    let isTypedef = false;
    for (;;) {
      const token = cursor.peek();
      const { text, span } = token;
      const hasType = type !== undefined || words.length > 0;
      if (ATTRIBUTE_WORDS.has(text) || (text === "@" && !hasType)) {
        parseAnnotations(cursor, annotations);
        continue;
      }
      if (isTagKeyword(text) && !hasType) {
        type = parseTaggedType(cursor);
        const mayEnd = type.kind === "inline" && place === "declaration";
        if (mayEnd && !isTypedef && !atDeclarator(cursor)) break;
        continue;
      }
      if (CONST_WORDS.has(text)) isConst = true;
      else if (text === "typedef" && place === "declaration") isTypedef = true;
      else if (BASIC_TYPE_WORDS.has(text) && !type) words.push(token);
      else if (!type && atSizedInteger(cursor, words, isTypedef)) {
        words.push(token);
      } else if (isIdentifier(token) && !hasType) {
        type = { kind: "named", name: text, isConst, span };
      } else if (!IGNORED_WORDS.has(text)) break;
      cursor.next();
    }
    type = { ...(type ?? basicType(cursor, words)), isConst };
    return { type, annotations, isTypedef, depth: cursor.deepest };
  });
}

/** Whether Microsoft's `__int64`, or its kin, stands here beside `signed` or `unsigned`. Alone, it is a name. */
function atSizedInteger(
  cursor: Cursor,
  words: readonly Token[],
  isTypedef: boolean,
): boolean {
  if (!/^__int(8|16|32|64|128)$/.test(cursor.peek().text)) return false;
  const isDefined = isTypedef && cursor.at(";", 1);
  const sign = words[0] ?? cursor.peek(1);
  return !isDefined && words.length < 2 && /^(un)?signed$/.test(sign.text);
}

/** After a definition's `}`: whether a declarator follows, rather than a new declaration. */
export function atDeclarator(cursor: Cursor): boolean {
  const qualifier = cursor.peek().text;
  const n = CONST_WORDS.has(qualifier) || IGNORED_WORDS.has(qualifier) ? 1 : 0;
  if (cursor.at("*", n) || cursor.at("(", n)) return true;
  if (!isIdentifier(cursor.peek(n))) return false;
  if (cursor.peek(n).startsLine && cursor.quoteAfter(n + 1)) return false;
  const { text, kind } = cursor.peek(n + 1);
  // A word and a colon start a bit-field on the same line, a selector on a new one.
  if (text === ":") return cursor.braces > 0 && !cursor.peek(n).startsLine;
  if (text === ";") return !cursor.quoteAfter(n + 1);
  return [",", "[", "=", "(", "}"].includes(text) || kind === "end" ||
    ATTRIBUTE_WORDS.has(text);
}

function basicType(cursor: Cursor, words: readonly Token[]): TypeNode {
  if (words.length === 0) {
    cursor.expected("a type", "write a type, such as `int` or `const char *`");
  }
  const span = { ...words[0].span, end: words.at(-1)!.span.end };
  const texts = words.map(({ text }) => text.replace(/^__|__$/g, ""));
  const name = CANONICAL_NAMES.get(inAnyOrder(texts)) ?? cursor.fail(
    span,
    `\`${texts.join(" ")}\` is not a C type`,
    "remove a word, or add the name or `,` that is missing between them",
  );
  return { kind: "named", name, isConst: false, span };
}
