/** The parser's place in a spec: lookahead, nesting and the problems found so far. */

import type { Diagnostic, Source, Span } from "../source/source.ts";
import { scanToken, skipBlanks } from "./lexer.ts";
import { MAX_DIAGNOSTICS, MAX_NESTING } from "./limits.ts";
import { quoteOf, resolveEscapes, scanQuoted, unclosedHint } from "./quotes.ts";
import { describe, type Token } from "./tokens.ts";
import type { Name } from "./tree.ts";

/** Abandons the current declaration. Its problem has been reported. */
export class Abandon extends Error {}

/** Abandons the file, which has too many problems. */
export class GiveUp extends Error {}

/** A stream of tokens over one source. */
export class Cursor {
  /** The problems found so far. */
  readonly diagnostics: Diagnostic[] = [];
  /** The end of what has been consumed. */
  offset = 0;
  /** How many consumed `{` are still open. */
  braces = 0;
  /** The deepest level that the tree reaches in the current {@link measured} part. */
  deepest = 0;
  #depth = 0;
  readonly #ahead: Token[] = [];
  readonly #reported = new Set<number>();

  constructor(readonly source: Source) {}

  /** The token `n` places ahead. */
  peek(n = 0): Token {
    while (this.#ahead.length <= n) {
      const from = this.#ahead.at(-1)?.span.end ?? this.offset;
      this.#ahead.push(scanToken(this.source, from));
    }
    return this.#ahead[n];
  }

  /** Whether the token `n` places ahead is this word or mark. */
  at(text: string, n = 0): boolean {
    return this.peek(n).text === text;
  }

  /** Consumes a token. */
  next(): Token {
    const token = this.peek();
    this.#reportProblems(token);
    this.#ahead.shift();
    this.offset = token.span.end;
    if (token.text === "{") this.braces++;
    if (token.text === "}" && this.braces > 0) this.braces--;
    return token;
  }

  /** Consumes this word or mark if it is next. */
  accept(text: string): boolean {
    const isNext = this.at(text);
    if (isNext) this.next();
    return isNext;
  }

  /** Consumes this word or mark, or fails. */
  expect(text: string, hint: string): Token {
    return this.at(text) ? this.next() : this.expected(`\`${text}\``, hint);
  }

  /** Consumes a word, or fails. */
  name(what: string, hint: string): Name {
    if (this.peek().kind !== "word") this.expected(what, hint);
    const { text, span } = this.next();
    return { text, span };
  }

  /** Passes any `"…"` before the next token, so that it is not taken for a value. */
  skipComments(): void {
    this.offset = this.peek().span.start;
  }

  /** The quote that opens a text after the next `n` tokens, without reading that text. */
  quoteAfter(n = 0): "'" | '"' | undefined {
    const from = n === 0 ? this.offset : this.peek(n - 1).span.end;
    return quoteOf(this.source.text[skipBlanks(this.source, from)]);
  }

  /** Consumes a text in either quote as a value, or fails. */
  string(
    mode: "escaped" | "verbatim",
    hint: string,
  ): { value: string; span: Span } {
    if (!this.quoteAfter()) this.expected("a quoted text", hint);
    const { source } = this;
    const start = skipBlanks(source, this.offset);
    const { body, end, closed } = scanQuoted(source.text, start, mode);
    const span = { source, start, end };
    this.#ahead.length = 0;
    this.offset = end;
    if (!closed) {
      const advice = unclosedHint(source.text, start, end);
      this.fail(span, "this text is not closed on its line", advice);
    }
    if (mode === "verbatim") return { value: body, span };
    const value = resolveEscapes(body, (escape) => {
      const advice = "write `\\\\` for a backslash";
      this.report(span, `unknown escape \`${escape}\``, advice);
    });
    return { value, span };
  }

  /** The span from the start of `first` to the end of what has been consumed. */
  spanFrom(first: { readonly span: Span }): Span {
    const { start } = first.span;
    return { source: this.source, start, end: Math.max(start, this.offset) };
  }

  /** The empty span just after what has been consumed. */
  here(): Span {
    return { source: this.source, start: this.offset, end: this.offset };
  }

  /** Records a problem and carries on. A second one at the same place is an echo, and is dropped. */
  report(span: Span, message: string, hint: string): void {
    if (this.#reported.has(span.start)) return;
    this.#reported.add(span.start);
    if (this.diagnostics.length === MAX_DIAGNOSTICS) {
      this.diagnostics.push(tooManyProblems(span));
      throw new GiveUp();
    }
    this.diagnostics.push({ span, message, hint });
  }

  /** Records a problem and abandons the declaration. */
  fail(span: Span, message: string, hint: string): never {
    this.report(span, message, hint);
    throw new Abandon();
  }

  /** Fails at the next token, unless something stray before it explains the trouble. */
  expected(what: string, hint: string): never {
    const token = this.peek();
    this.#reportProblems(token);
    if (token.problems.length > 0) throw new Abandon();
    const span = token.kind === "end" ? this.here() : token.span;
    this.fail(span, `expected ${what}, found ${describe(token)}`, hint);
  }

  /** Parses a child, one level further down the tree. */
  nested<T>(parse: () => T): T {
    this.#depth++;
    try {
      return this.measured(parse);
    } finally {
      this.#depth--;
    }
  }

  /** Parses a part that {@link deepen} may push down as a whole. It starts at the level `floor`. */
  measured<T>(parse: () => T, floor: number = this.#depth): T {
    const outer = this.deepest;
    this.deepest = floor;
    try {
      this.#checkDepth();
      const result = parse();
      this.deepest = Math.max(outer, this.deepest);
      return result;
    } catch (error) {
      this.deepest = outer;
      throw error;
    }
  }

  /** Notes that the current part gains a parent, as `a + b` does in `a + b + c`. */
  deepen(): void {
    this.deepest++;
    this.#checkDepth();
  }

  #checkDepth(): void {
    if (this.deepest <= MAX_NESTING) return;
    this.fail(
      this.here(),
      `this nests more than ${MAX_NESTING} deep`,
      "name a part of it with a `typedef` or a `const`",
    );
  }

  #reportProblems(token: Token): void {
    for (const { span, message, hint } of token.problems) {
      this.report(span, message, hint);
    }
  }
}

/** The diagnostic that ends a list that was cut short. */
export function tooManyProblems(span: Span): Diagnostic {
  return {
    span,
    message: `more than ${MAX_DIAGNOSTICS} problems; stopping here`,
    hint: "fix those above and run again",
  };
}
