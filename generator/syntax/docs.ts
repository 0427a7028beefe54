/** Tidies doc texts. */

import type { Token } from "./tokens.ts";

/** Drops the leading `*`s from the inside of a doc comment. */
export function withoutStars(comment: string): string {
  const [first, ...rest] = comment.split("\n");
  const isStarred = rest.every((line) => /^(\*|$)/.test(line.trimStart()));
  if (!isStarred) return comment;
  return [first, ...rest.map((line) => line.trimStart().slice(1))].join("\n");
}

/** The doc texts before some tokens, as paragraphs. */
export function docOf(...tokens: Token[]): string | undefined {
  const paragraphs = [...new Set(tokens)].flatMap((token) => token.docs);
  return paragraphs.map(dedent).filter(Boolean).join("\n\n") || undefined;
}

/** The first line follows the quote, so it says nothing about the indentation. */
function dedent(text: string): string {
  const [first, ...rest] = text.split("\n").map((line) => line.trimEnd());
  const indent = rest.filter(Boolean).reduce(
    (least, line) => Math.min(least, line.length - line.trimStart().length),
    Infinity,
  );
  return [first, ...rest.map((line) => line.slice(indent))].join("\n").trim();
}
