/** The tokens of a spec. */

import type { Diagnostic, Span } from "../source/source.ts";

/** One word, number, single-quoted text or punctuation mark, with what preceded it. */
export interface Token {
  readonly kind: "word" | "number" | "string" | "punctuation" | "end";
  /** As written. */
  readonly text: string;
  readonly span: Span;
  /** Whether a line ends between the previous token and this one. */
  readonly startsLine: boolean;
  /** The doc texts since the previous token. Where no doc is wanted, they are comments. */
  readonly docs: readonly string[];
  /** What was skipped since the previous token because it has no place in a spec. */
  readonly problems: readonly Diagnostic[];
}

/** Names a token in a message. */
export function describe(token: Token): string {
  if (token.kind === "end") return "the end of the text";
  const { text } = token;
  return `\`${text.length > 40 ? `${text.slice(0, 40)}…` : text}\``;
}
