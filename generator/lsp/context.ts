/** Reads the tokens around the cursor, which works where a half-typed line does not parse. */

import type { Span } from "../source/source.ts";
import { scanToken } from "../syntax/lexer.ts";
import type { Token } from "../syntax/tokens.ts";

/** What stands around a place in code. */
export interface Context {
  /** The tokens that end before the word, or before the place if there is no word. */
  readonly before: readonly Token[];
  /** The word that the place is in, or touches. */
  readonly word?: Token;
  readonly after: readonly Token[];
}

/** The context of a place; `undefined` in a comment, a doc text or a quoted text. */
export function contextAt({ source, start }: Span): Context | undefined {
  const tokens: Token[] = [];
  let next = scanToken(source, 0);
  for (; next.kind !== "end"; next = scanToken(source, next.span.end)) {
    tokens.push(next);
  }
  const word = tokens.find(({ kind, span }) =>
    kind === "word" && span.start <= start && start <= span.end
  );
  const before = tokens.filter(({ span }) =>
    span.end <= (word?.span.start ?? start)
  );
  const after = tokens.slice(before.length + (word ? 1 : 0));
  if (word) return { before, word, after };

  // A word that is typed here would be a token, unless something quotes it.
  const typed = { ...source, text: `${source.text.slice(0, start)} x` };
  const first = scanToken(typed, before.at(-1)?.span.end ?? 0);
  return first.span.start === start + 1 ? { before, after } : undefined;
}

/** Whether the place follows `.` or `->`. */
export function isMember({ before }: Context): boolean {
  return [".", "->"].includes(before.at(-1)?.text ?? "");
}
