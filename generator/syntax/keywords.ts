/** C's keywords. The spec's own words are never reserved, so they are not here. */

import type { Token } from "./tokens.ts";
import type { TagKeyword } from "./tree.ts";

const words = (list: string): ReadonlySet<string> =>
  new Set(list.trim().split(/\s+/));

/** The words that combine into C's basic types. */
export const BASIC_TYPE_WORDS = words(`
  void char short int long float double signed __signed __signed__ unsigned
  bool _Bool
`);

/** The spellings of `const`. */
export const CONST_WORDS = words("const __const __const__");

/** Qualifiers and storage classes that do not change how a value is passed. */
export const IGNORED_WORDS = words(`
  volatile __volatile __volatile__ restrict __restrict __restrict__
  extern static register inline __inline __inline__ _Noreturn __extension__
  _Nullable _Nonnull _Null_unspecified _Nullable_result __nullable __nonnull
  __cdecl __stdcall
`);

/** The words that start a compiler attribute. */
export const ATTRIBUTE_WORDS = words(
  "__attribute__ __attribute __declspec _Alignas alignas",
);

/** Whether a word is `struct`, `union` or `enum`. */
export function isTagKeyword(text: string): text is TagKeyword {
  return text === "struct" || text === "union" || text === "enum";
}

/** Whether a word qualifies a type without naming one. */
export function isQualifier(text: string): boolean {
  return CONST_WORDS.has(text) || IGNORED_WORDS.has(text) ||
    ATTRIBUTE_WORDS.has(text);
}

/** Whether a word can only be part of a type. */
export function isTypeKeyword(text: string): boolean {
  return BASIC_TYPE_WORDS.has(text) || isTagKeyword(text) || isQualifier(text);
}

/** Whether a token can name something in C. */
export function isIdentifier({ kind, text }: Token): boolean {
  return kind === "word" && !isTypeKeyword(text) && text !== "typedef" &&
    text !== "sizeof";
}
