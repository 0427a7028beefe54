/** Parses the types that have a body: `class`, `struct`, `union`, `enum` and `flags`. */

import { parseAnnotations, parseAttributes } from "./annotations.ts";
import type { Cursor } from "./cursor.ts";
import { parseMember } from "./declarations.ts";
import { parseEnumerators } from "./enumerators.ts";
import { isIdentifier, isTagKeyword } from "./keywords.ts";
import { recovering } from "./recovery.ts";
import { atSetting } from "./settings.ts";
import { parseSpecifiers } from "./specifiers.ts";
import type { Token } from "./tokens.ts";
import type {
  Annotation,
  ClassDeclaration,
  CName,
  EnumDeclaration,
  Member,
  Name,
  TagKeyword,
  TypeNode,
} from "./tree.ts";

/** As in `const unsigned long long int`. */
const MAX_BASE_WORDS = 5;

/** What stands before a definition's base type or body. */
interface Head {
  readonly annotations: Annotation[];
  readonly name?: Name;
  readonly cName?: CName;
}

/** Whether a class starts here. */
export function atClass(cursor: Cursor): boolean {
  if (!cursor.at("class")) return false;
  return cursor.at("{", 1) ||
    (cursor.peek(1).kind === "word" &&
      ["{", "=", "extends", ";"].includes(cursor.peek(2).text));
}

/** Parses `class Name [= cName] [extends Parent] { members }`. */
export function parseClass(cursor: Cursor): ClassDeclaration {
  const hint =
    "write `class Name = c_name { … }` or `class Name extends Parent { … }`";
  const first = cursor.next();
  const name = cursor.name("the class's name", hint);
  const cName = parseCName(cursor);
  const parent = cursor.accept("extends")
    ? cursor.name("the parent class", hint)
    : undefined;
  const members = parseMembers(cursor, cursor.expect("{", hint));
  const span = cursor.spanFrom(first);
  return { kind: "class", name, cName, parent, members, annotations: [], span };
}

/** Whether a `flags` definition starts here. */
export function atFlags(cursor: Cursor): boolean {
  if (!cursor.at("flags")) return false;
  const n = cursor.peek(1).kind === "word" ? 2 : 1;
  return cursor.at("{", n) || cursor.at("=", n) || atEnumBase(cursor, n);
}

/** Parses `flags [Name] [= cName] [: base] { … }`. */
export function parseFlags(cursor: Cursor): EnumDeclaration {
  const first = cursor.next();
  return parseEnum(cursor, first, "flags", parseHead(cursor));
}

/** Whether `: type {` starts `n` tokens ahead. */
export function atEnumBase(cursor: Cursor, n: number): boolean {
  if (!cursor.at(":", n)) return false;
  let end = n + 1;
  while (end <= n + MAX_BASE_WORDS && cursor.peek(end).kind === "word") end++;
  return cursor.at("{", end);
}

/** Parses a type that starts with `struct`, `union` or `enum`: a tag or a definition. */
export function parseTaggedType(cursor: Cursor): TypeNode {
  const first = cursor.next();
  const keyword = first.text as TagKeyword;
  const head = parseHead(cursor);
  const isConst = false;
  const isDefinition = head.cName !== undefined || cursor.at("{") ||
    (keyword === "enum" && atEnumBase(cursor, 0));
  if (!isDefinition) {
    const tag = head.name ??
      cursor.expected("a name or `{`", `write \`${keyword} name { … }\``);
    const span = cursor.spanFrom(first);
    return { kind: "tagged", keyword, tag, isConst, span };
  }
  if (keyword === "enum") {
    const definition = parseEnum(cursor, first, keyword, head);
    return { kind: "inline", definition, isConst, span: definition.span };
  }
  const open = cursor.expect("{", "list the fields between `{` and `}`");
  const members = parseMembers(cursor, open);
  parseAttributes(cursor, head.annotations);
  const span = cursor.spanFrom(first);
  return {
    kind: "inline",
    definition: { kind: "record", keyword, ...head, members, span },
    isConst,
    span,
  };
}

/** Calls `parseItem` until the `}` that matches `open`, and consumes that. */
export function parseBody(
  cursor: Cursor,
  open: Token,
  parseItem: () => void,
): void {
  while (!cursor.accept("}")) {
    // Classes do not nest, so one shows that this body should have ended.
    if (cursor.peek().kind === "end" || atClass(cursor)) {
      if (cursor.peek().problems.length === 0) {
        cursor.report(open.span, "this `{` is never closed", "add its `}`");
      }
      cursor.braces--;
      return;
    }
    if (!cursor.accept(";")) recovering(cursor, parseItem);
  }
}

function parseHead(cursor: Cursor): Head {
  const annotations = parseAnnotations(cursor);
  if (!isIdentifier(cursor.peek())) return { annotations };
  const { text, span } = cursor.next();
  return { annotations, name: { text, span }, cName: parseCName(cursor) };
}

function parseCName(cursor: Cursor): CName | undefined {
  if (!cursor.accept("=")) return undefined;
  const { text } = cursor.peek();
  const keyword = isTagKeyword(text) ? text : undefined;
  if (keyword) cursor.next();
  const name = cursor.name(
    "the type's C name",
    "write a typedef's name or a tag, such as `struct stat`",
  );
  if (cursor.at("*")) {
    cursor.report(cursor.next().span, "a C name has no `*`", "remove it");
  }
  return { keyword, name };
}

function parseEnum(
  cursor: Cursor,
  first: Token,
  keyword: "enum" | "flags",
  head: Head,
): EnumDeclaration {
  const base = cursor.accept(":")
    ? cursor.nested(() => parseSpecifiers(cursor, "type").type)
    : undefined;
  const open = cursor.expect("{", "list the members between `{` and `}`");
  const members: Member[] = [];
  while (atSetting(cursor)) {
    recovering(cursor, () => parseMember(cursor, members));
  }
  const enumerators = cursor.nested(() => parseEnumerators(cursor));
  members.push(...parseMembers(cursor, open));
  parseAttributes(cursor, head.annotations);
  const span = cursor.spanFrom(first);
  return { kind: "enum", keyword, ...head, base, enumerators, members, span };
}

function parseMembers(cursor: Cursor, open: Token): Member[] {
  const members: Member[] = [];
  cursor.nested(() =>
    parseBody(cursor, open, () => parseMember(cursor, members))
  );
  return members;
}
