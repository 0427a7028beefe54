/**
 * Cuts a spec into tokens, one at a time from any offset.
 *
 * Only the parser knows whether `"…"` is a doc or a value, and the two end by
 * different rules. So the lexer takes each for a doc, and the parser asks for
 * a value before it asks for the next token.
 */

import type { Diagnostic, Source } from "../source/source.ts";
import { withoutStars } from "./docs.ts";
import { MAX_DIAGNOSTICS } from "./limits.ts";
import { quoteOf, scanQuoted, unclosedHint } from "./quotes.ts";
import { stray } from "./strays.ts";
import type { Token } from "./tokens.ts";

const SPACE = /[\s\u200B-\u200F\u2060\u00AD]+/y;
const SPLIT_WORD = /(?<=\w)[\u200B-\u200F\u2060\u00AD\uFEFF]+\w/y;
const WORD = /[A-Za-z_$][\w$]*/y;
const NUMBER = /\.?\d[\w.]*/y;
const EXPONENT = /(?<=[eEpP])[+-]\d\w*/y;
const PUNCTUATION =
  /\.\.\.|#\(|->|<<|>>|[<>=!]=|&&|\|\||[-+*/%&|^~!<>=?:;,.@(){}[\]]/y;

/** What stands between two tokens. */
interface Gap {
  startsLine: boolean;
  readonly docs: string[];
  readonly problems: Diagnostic[];
}

/** The first token at or after `offset`. */
export function scanToken(source: Source, offset: number): Token {
  const { text } = source;
  const gap: Gap = { startsLine: offset === 0, docs: [], problems: [] };
  const token = (kind: Token["kind"], start: number, end: number): Token => ({
    kind,
    text: text.slice(start, end),
    span: { source, start, end },
    startsLine: gap.startsLine,
    docs: gap.docs,
    problems: gap.problems,
  });

  let at = offset;
  while (gap.problems.length <= MAX_DIAGNOSTICS) {
    at = skipBlanks(source, at, gap);
    if (at >= text.length) break;
    const quote = quoteOf(text[at]);
    if (quote === '"') {
      at = skipDocText(source, at, gap);
      continue;
    }
    if (quote) return token("string", at, scanQuoted(text, at, "escaped").end);

    let end: number;
    if ((end = match(WORD, text, at)) > at) return token("word", at, end);
    if ((end = numberEnd(text, at)) > at) return token("number", at, end);
    if ((end = match(PUNCTUATION, text, at)) > at) {
      return token("punctuation", at, end);
    }
    const problem = stray(source, at);
    gap.problems.push(problem);
    at = problem.span.end;
  }
  return token("end", text.length, text.length);
}

/** The first offset at or after `offset` that is neither space nor comment. */
export function skipBlanks(source: Source, offset: number, gap?: Gap): number {
  const { text } = source;
  if (gap && match(SPLIT_WORD, text, offset) > offset) {
    gap.problems.push(stray(source, offset));
  }
  for (let at = offset;;) {
    const from = at;
    at = match(SPACE, text, at);
    if (text.startsWith("//", at)) {
      const end = text.indexOf("\n", at);
      at = end < 0 ? text.length : end;
    } else if (text.startsWith("/*", at)) {
      at = skipComment(source, at, gap);
    }
    if (at === from) return at;
    if (gap) gap.startsLine ||= text.slice(from, at).includes("\n");
  }
}

function skipComment(source: Source, start: number, gap?: Gap): number {
  const close = source.text.indexOf("*/", start + 2);
  if (close < 0) {
    gap?.problems.push({
      span: { source, start, end: start + 2 },
      message: "this comment is never closed",
      hint: "end it with `*/`",
    });
    return source.text.length;
  }
  // A row of stars is a banner, and Doxygen's `<` documents what came before.
  const inside = source.text.slice(start + 2, close);
  if (/^\*[^*<]/.test(inside)) gap?.docs.push(withoutStars(inside.slice(1)));
  return close + 2;
}

function skipDocText(source: Source, start: number, gap: Gap): number {
  const { body, end, closed } = scanQuoted(source.text, start, "doc");
  if (closed) gap.docs.push(body);
  else {
    gap.problems.push({
      span: { source, start, end: start + 1 },
      message: "this text is never closed",
      hint: unclosedHint(source.text, start, end),
    });
  }
  return end;
}

function numberEnd(text: string, start: number): number {
  const end = match(NUMBER, text, start);
  if (end === start) return start;
  // In 0x1E+2 the E is a digit.
  const isHexInteger = /^(0x[^p]*|\d+r.*)$/i.test(text.slice(start, end));
  return isHexInteger ? end : match(EXPONENT, text, end);
}

/** Where a sticky pattern's match ends, or `at` if there is none. */
function match(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : at;
}
